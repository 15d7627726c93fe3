# The checks that .ci/run makes after the tests.
ALL_C := $(call sources,src solver ui tests levels docs)
ALL_H := $(call sources,src solver ui tests,*.h)

.PHONY: format tidy strict lint-packages

lint-packages:
	@$(NEED) $(BUILD_PACKAGES) libcmocka-dev clang-format clang-tidy

format: lint-packages
	@clang-format --dry-run --Werror $(ALL_C) $(ALL_H)

tidy: $(ALL_C:%.c=build/tidy/%.ok)

build/tidy/%.ok: %.c $(ALL_H) .clang-tidy | lint-packages
	@mkdir -p $(@D)
	@clang-tidy --quiet $< -- $(LANGUAGE) -Iui/library 2>$@.log || { cat $@.log; false; }
	@touch $@

strict: $(patsubst %.c,build/strict/%.o,$(call sources,src solver ui))

build/strict/%.o: %.c $(ALL_H) | build-packages
	@mkdir -p $(@D)
	@$(CC) $(LANGUAGE) $(WARNINGS) -Werror -c -o $@ $<
