# make          build/warren          make test      every test, also under the sanitizers
# make run      the editor            make bench     speed, beside clingo
# make install  see ui/install.mk     make fuzz      libFuzzer on every parser

VERSION := 1.1.0
MAKEFLAGS += --no-print-directory $(if $(filter 0,$(MAKELEVEL)),-j$(shell getconf _NPROCESSORS_ONLN))

# Each variant is built in a folder of its own: make VARIANT=asan.
VARIANT ?= release
OUT := $(if $(filter release,$(VARIANT)),build,build/$(VARIANT))
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
FLAGS_release := -O2 -g -fPIC -fvisibility=hidden
FLAGS_asan := -O1 -g1 $(SANITIZE)
FLAGS_tsan := -O1 -g1 -fsanitize=thread
FLAGS_fuzz := -O1 -g $(SANITIZE) -fsanitize=fuzzer-no-link

WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wno-psabi
LANGUAGE := -std=c11 -D_DEFAULT_SOURCE -D_XOPEN_SOURCE=700 -DWARREN_VERSION='"$(VERSION)"' -I.
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(FLAGS_$(VARIANT)) -pthread $(CPPFLAGS) $(CFLAGS)
LINK = $(CC) $(FLAGS_$(VARIANT)) -pthread $(CFLAGS) -Wl,--as-needed $(LDFLAGS)
CORE_LIBS := -ljansson -lexpat -lyajl -lpng -lzstd -lz -lgmp -lm
UI_LIBS := -lreadline -lncursesw -ltinfo

# Only `make run` and `make test` install packages. All else says what is missing, and stops.
INSTALL_PACKAGES := .setup/install
NEED := CC='$(CC)' CPPFLAGS='$(CPPFLAGS)' .setup/require
BUILD_NEEDS := gcc:$(firstword $(CC)) libc6-dev:stdio.h libncurses-dev:curses.h \
	libreadline-dev:readline/readline.h libjansson-dev:jansson.h libexpat1-dev:expat.h \
	libyajl-dev:yajl/yajl_parse.h libpng-dev:png.h libzstd-dev:zstd.h zlib1g-dev:zlib.h \
	libgmp-dev:gmp.h
packages = $(foreach need,$(1),$(firstword $(subst :, ,$(need))))

sources = $(sort $(shell find $(1) -name '$(or $(2),*.c)'))
objects = $(patsubst %.c,$(OUT)/obj/%.o,$(1))
CORE_SOURCES := $(call sources,src solver)
UI_SOURCES := $(filter-out ui/main.c ui/library/%,$(call sources,ui))
BUNDLED := $(sort $(wildcard levels/legends/*.legend levels/spaces/*.lp))
CORE_OBJECTS := $(call objects,$(CORE_SOURCES) build/bundle.c)
ARCHIVES := $(OUT)/ui.a $(OUT)/core.a

.PHONY: all run clean build-needs
.DELETE_ON_ERROR:
.SECONDARY:

all: $(OUT)/warren

run:
	@$(INSTALL_PACKAGES) $(call packages,$(BUILD_NEEDS))
	@$(INSTALL_PACKAGES) gringo || echo "Without clingo, everything but the asp kind works." >&2
	@$(MAKE) all
	@$(OUT)/warren

clean:
	rm -rf build

build-needs:
	@$(NEED) $(BUILD_NEEDS)

$(OUT)/warren: $(call objects,ui/main.c) $(ARCHIVES)
	@echo "  LD  $@"
	@$(LINK) -o $@ $^ $(UI_LIBS) $(CORE_LIBS)

$(OUT)/core.a: $(CORE_OBJECTS)
$(OUT)/ui.a: $(call objects,$(UI_SOURCES))
$(OUT)/%.a:
	@mkdir -p $(@D) && rm -f $@
	@$(AR) qcsT $@ $^

$(OUT)/obj/%.o: %.c Makefile | build-needs
	@mkdir -p $(@D)
	@$(if $(filter release,$(VARIANT)),echo "  CC  $<")
	@$(COMPILE) -MMD -MP -c -o $@ $<

build/bundle.c: src/bundle.sh $(BUNDLED)
	@mkdir -p $(@D)
	@sh $^ >$@

include $(call sources,docs tests ui,*.mk)
-include $(if $(wildcard $(OUT)/obj),$(call sources,$(OUT)/obj,*.d))
