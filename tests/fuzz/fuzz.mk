# make fuzz runs libFuzzer on each target for FUZZ_SECONDS; make fuzz-ldtk on one. A target starts from
# the tests' own files with these endings. What it finds is left in build/fuzz.
FUZZ_SECONDS ?= 600
SEEDS_grid := txt csv
SEEDS_warren := warren
SEEDS_json := json
SEEDS_xp := xp
SEEDS_movingai := map
SEEDS_lp := lp out
SEEDS_xsb := xsb sok
SEEDS_tmx := tmx
SEEDS_tmj := tmj
SEEDS_ldtk := ldtk
SEEDS_numbers := csv
SEEDS_legend := legend
SEEDS_program := lp
SEEDS_write-back := tmx tmj ldtk xp xsb
FUZZ_TARGETS := $(patsubst SEEDS_%,fuzz-%,$(sort $(filter SEEDS_%,$(.VARIABLES))))

.PHONY: fuzz fuzzer $(FUZZ_TARGETS)

fuzz: $(FUZZ_TARGETS)

fuzzer:
	@$(NEED) clang
	@$(MAKE) VARIANT=fuzz CC=clang build/fuzz/fuzzer
	@printf 'value 1..3 wall\nvalue 7 start\nvalue 9 exit\n' >build/fuzz/numbers.legend

$(FUZZ_TARGETS): fuzz-%: fuzzer
	@mkdir -p build/fuzz/$*
	@cp $(foreach ending,$(SEEDS_$*),$(call sources,levels tests/cases,*.$(ending))) build/fuzz/$*/ 2>/dev/null || true
	cd build/fuzz && FUZZ_TARGET=$* ./fuzzer -max_total_time=$(FUZZ_SECONDS) -max_len=6000 -timeout=20 \
		-artifact_prefix=$*- $* 2>$*.log || { tail -n 60 $*.log; false; }

build/fuzz/fuzzer: $(call objects,tests/fuzz/fuzz.c) $(OUT)/core.a
	@$(LINK) -fsanitize=fuzzer -o $@ $^ $(CORE_LIBS)
