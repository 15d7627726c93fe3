# make          build/warren          make test      every test, also under the sanitizers
# make run      the editor            make bench     speed, beside clingo
# make install  see ui/install.mk     make fuzz      libFuzzer on every parser

VERSION := 1.0.0
MAKEFLAGS += --no-print-directory $(if $(filter 0,$(MAKELEVEL)),-j$(shell nproc))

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
LINK = $(CC) $(FLAGS_$(VARIANT)) -pthread -Wl,--as-needed $(LDFLAGS)
CORE_LIBS := -ljansson -lexpat -lyajl -lpng -lzstd -lz -lgmp -lm
UI_LIBS := -lreadline -lncursesw -ltinfo

NEED := .setup/need
BUILD_PACKAGES := gcc libc6-dev libncurses-dev libreadline-dev libjansson-dev libexpat1-dev \
	libyajl-dev libpng-dev libzstd-dev zlib1g-dev libgmp-dev

sources = $(sort $(shell find $(1) -name '$(or $(2),*.c)'))
objects = $(patsubst %.c,$(OUT)/obj/%.o,$(1))
CORE_SOURCES := $(call sources,src solver)
UI_SOURCES := $(filter-out ui/main.c ui/library/%,$(call sources,ui))
BUNDLED := $(sort $(wildcard levels/legends/*.legend levels/spaces/*.lp))
CORE_OBJECTS := $(call objects,$(CORE_SOURCES) build/bundle.c)
ARCHIVES := $(OUT)/ui.a $(OUT)/core.a

.PHONY: all run clean build-packages
.DELETE_ON_ERROR:
.SECONDARY:

all: $(OUT)/warren

run: all
	@$(NEED) gringo || echo "Without clingo, everything but the asp kind works." >&2
	@$(OUT)/warren

clean:
	rm -rf build

build-packages:
	@$(NEED) $(BUILD_PACKAGES)

$(OUT)/warren: $(call objects,ui/main.c) $(ARCHIVES)
	@echo "  LD  $@"
	@$(LINK) -o $@ $^ $(UI_LIBS) $(CORE_LIBS)

$(OUT)/core.a: $(CORE_OBJECTS)
$(OUT)/ui.a: $(call objects,$(UI_SOURCES))
$(OUT)/%.a:
	@mkdir -p $(@D) && rm -f $@
	@$(AR) qcsT $@ $^

$(OUT)/obj/%.o: %.c Makefile | build-packages
	@mkdir -p $(@D)
	@$(if $(filter release,$(VARIANT)),echo "  CC  $<")
	@$(COMPILE) -MMD -MP -c -o $@ $<

build/bundle.c: src/bundle.sh $(BUNDLED)
	@mkdir -p $(@D)
	@sh $^ >$@

include $(call sources,docs tests ui,*.mk)
-include $(if $(wildcard $(OUT)/obj),$(call sources,$(OUT)/obj,*.d))
