# The checks that .ci/run makes after the tests.
ALL_C := $(filter-out tests/cases/%,$(call sources,src solver ui tests levels docs))
ALL_H := $(call sources,src solver ui tests,*.h)

.PHONY: format tidy strict lint-needs

lint-needs:
	@$(NEED) $(BUILD_NEEDS) libcmocka-dev:cmocka.h clang clang-format clang-tidy

format: lint-needs
	@clang-format --dry-run --Werror $(ALL_C) $(ALL_H)

tidy: $(ALL_C:%.c=build/tidy/%.ok)

# This also gives clang's own warnings.
build/tidy/%.ok: %.c $(ALL_H) .clang-tidy | lint-needs
	@mkdir -p $(@D)
	@clang-tidy --quiet $< -- $(LANGUAGE) $(WARNINGS) -Iui/library 2>$@.log || { cat $@.log; false; }
	@touch $@

strict: $(patsubst %.c,build/strict/%.s,$(call sources,src solver ui))

build/strict/%.s: %.c $(ALL_H) | lint-needs
	@mkdir -p $(@D)
	@$(CC) $(LANGUAGE) $(WARNINGS) -Werror -S -o $@ $<
