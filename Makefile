# make          build/warren          make test     every test, also under the sanitizers
# make run      the editor            make bench    speed, beside clingo

VERSION := 1.0.0

# Each variant is built in a folder of its own: make VARIANT=asan.
VARIANT ?= release
OUT := $(if $(filter release,$(VARIANT)),build,build/$(VARIANT))
FLAGS_release := -O2 -g
FLAGS_asan := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
FLAGS_tsan := -O1 -g -fsanitize=thread

WARNINGS := -Wall -Wextra -Wconversion -Wshadow
LANGUAGE := -std=c11 -D_DEFAULT_SOURCE -D_XOPEN_SOURCE=700 -DWARREN_VERSION='"$(VERSION)"' -I.
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(FLAGS_$(VARIANT)) -pthread $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) $(FLAGS_$(VARIANT)) -pthread -Wl,--as-needed $(LDFLAGS)
CORE_LIBS := -ljansson -lexpat -lpng -lzstd -lz -lgmp -lm
UI_LIBS := -lreadline -lncursesw -ltinfo

sources = $(sort $(shell find $(1) -name '$(or $(2),*.c)'))
objects = $(patsubst %.c,$(OUT)/obj/%.o,$(1))
CORE_SOURCES := $(call sources,src solver)
UI_SOURCES := $(filter-out ui/main.c,$(call sources,ui))
BUNDLED := $(sort $(wildcard levels/legends/*.legend levels/spaces/*.lp))
CORE_OBJECTS := $(call objects,$(CORE_SOURCES) build/bundle.c)
ARCHIVES := $(OUT)/ui.a $(OUT)/core.a

.PHONY: all run clean
.DELETE_ON_ERROR:
.SECONDARY:

all: $(OUT)/warren

run: all
	@$(OUT)/warren

clean:
	rm -rf build

$(OUT)/warren: $(call objects,ui/main.c) $(ARCHIVES)
	$(LINK) -o $@ $^ $(UI_LIBS) $(CORE_LIBS)

$(OUT)/core.a: $(CORE_OBJECTS)
$(OUT)/ui.a: $(call objects,$(UI_SOURCES))
$(OUT)/%.a:
	@mkdir -p $(@D) && rm -f $@
	@$(AR) qcsT $@ $^

$(OUT)/obj/%.o: %.c
	@mkdir -p $(@D)
	@echo "  CC  $<"
	@$(COMPILE) -MMD -MP -c -o $@ $<

build/bundle.c: src/bundle.sh $(BUNDLED)
	@mkdir -p $(@D)
	@sh $^ >$@

include $(call sources,docs tests ui,*.mk)
-include $(if $(wildcard $(OUT)/obj),$(call sources,$(OUT)/obj,*.d))
