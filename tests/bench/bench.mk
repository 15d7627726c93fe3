# make bench; or make bench ONLY=classic for the sections with that in their name.
MEASURES := $(patsubst tests/%.c,build/%,$(wildcard tests/bench/measure_*.c))

.PHONY: bench

bench: all $(MEASURES)
	@$(NEED) gringo:clingo python3 time
	@python3 tests/bench/bench.py $(ONLY)

build/bench/%: $(call objects,tests/bench/%.c tests/bench/harness.c) $(OUT)/core.a
	@mkdir -p $(@D)
	@$(LINK) -o $@ $^ $(CORE_LIBS)
