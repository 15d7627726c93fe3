# make fuzz runs libFuzzer for FUZZ_SECONDS, from a corpus of the examples in every format.
FUZZ_SECONDS ?= 180

.PHONY: fuzz

fuzz: all
	@$(NEED) clang
	@$(MAKE) VARIANT=fuzz CC=clang build/fuzz/fuzzer
	@mkdir -p build/fuzz/corpus
	@cp levels/spaces/*.lp tests/cases/formats/* build/fuzz/corpus/
	@for level in levels/examples/*.warren; do for format in warren txt csv json tmx tmj xp lp; do \
		build/warren convert $$level -o build/fuzz/corpus/$$(basename $$level).$$format 2>/dev/null; \
	done; done; rm -f build/fuzz/corpus/*.png
	cd build/fuzz && ./fuzzer -max_total_time=$(FUZZ_SECONDS) -max_len=3000 -timeout=20 corpus

build/fuzz/fuzzer: $(call objects,tests/fuzz/fuzz_readers.c) $(OUT)/core.a
	@$(LINK) -fsanitize=fuzzer -o $@ $^ $(CORE_LIBS)
