# Each test_*.c is a cmocka program. The other C files under tests/unit and tests/support are
# helpers, which any of them may use. `make build/tests/unit/src/test_rule` builds just one.
UNIT_SOURCES := $(call sources,tests/unit,test_*.c)
UNIT_PROGRAMS := $(UNIT_SOURCES:%.c=$(OUT)/%)

.PHONY: test test-programs

test:
	@$(MAKE) --no-print-directory VARIANT=release test-programs
	@$(MAKE) --no-print-directory VARIANT=asan test-programs
	@python3 tests/run.py build build/asan

test-programs: all $(UNIT_PROGRAMS)

$(OUT)/support.a: $(call objects,$(filter-out $(UNIT_SOURCES),$(call sources,tests/support tests/unit)))

$(OUT)/tests/unit/%: $(OUT)/obj/tests/unit/%.o $(OUT)/support.a $(ARCHIVES)
	@mkdir -p $(@D)
	@$(LINK) -o $@ $^ -lcmocka $(UI_LIBS) $(CORE_LIBS)
