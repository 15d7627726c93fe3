# Each test_*.c is a cmocka program. The other C files under tests/unit and tests/support are
# helpers, which any of them may use. `make build/tests/unit/sat/test_sat` builds just one.
UNIT_SOURCES := $(call sources,tests/unit,test_*.c)
UNIT_PROGRAMS := $(UNIT_SOURCES:%.c=$(OUT)/%)
TEST_PACKAGES := libcmocka-dev python3 tmux gringo pkg-config git dpkg-dev tiled lintian \
	locales clang clang-format clang-tidy

.PHONY: test test-programs

test:
	@$(INSTALL_PACKAGES) $(call packages,$(BUILD_NEEDS)) $(TEST_PACKAGES)
	@$(MAKE) VARIANT=release test-programs
	@$(MAKE) VARIANT=asan test-programs
	@$(MAKE) VARIANT=tsan build/tsan/tests/unit/test_threads build/tsan/tests/unit/engine/test_race
	@python3 tests/run.py build build/asan build/tsan

test-programs: all $(UNIT_PROGRAMS)

$(OUT)/support.a: $(call objects,$(filter-out $(UNIT_SOURCES),$(call sources,tests/support tests/unit)))

$(OUT)/tests/unit/%: $(OUT)/obj/tests/unit/%.o $(OUT)/support.a $(ARCHIVES)
	@mkdir -p $(@D)
	@$(LINK) -o $@ $^ -lcmocka $(UI_LIBS) $(CORE_LIBS)
