# make bench; or make bench ONLY=classic for the sections with that in their name.
.PHONY: bench

bench: all build/measure
	@$(NEED) gringo python3 time
	@python3 tests/bench/bench.py $(ONLY)

build/measure: $(call objects,tests/bench/measure.c) $(OUT)/core.a
	@$(LINK) -o $@ $^ $(CORE_LIBS)
