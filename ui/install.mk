# make install, make uninstall and make deb. PREFIX and DESTDIR are as usual.
PREFIX ?= /usr/local
ROOT = $(DESTDIR)$(PREFIX)
SONAME := libwarren.so.1
INSTALLED := bin/warren include/warren.h lib/$(SONAME) lib/libwarren.so lib/pkgconfig/warren.pc \
	share/man/man1/warren.1 share/bash-completion/completions/warren

.PHONY: library install uninstall deb

all: $(if $(filter release,$(VARIANT)),library)
library: $(OUT)/$(SONAME)

$(OUT)/$(SONAME): $(call objects,ui/library/warren.c) $(OUT)/core.a
	@echo "  LD  $@"
	@$(LINK) -shared -Wl,-soname,$(SONAME),--no-undefined -o $@ $^ $(CORE_LIBS)

# The loader's cache is refreshed only where it is ours to refresh.
install: all
	install -D build/warren "$(ROOT)/bin/warren"
	install -Dm644 build/$(SONAME) "$(ROOT)/lib/$(SONAME)"
	ln -sf $(SONAME) "$(ROOT)/lib/libwarren.so"
	install -Dm644 ui/library/warren.h "$(ROOT)/include/warren.h"
	install -Dm644 docs/warren.1 "$(ROOT)/share/man/man1/warren.1"
	install -Dm644 ui/cli/completion.bash "$(ROOT)/share/bash-completion/completions/warren"
	install -d "$(ROOT)/lib/pkgconfig" "$(ROOT)/share/warren"
	sed 's|@PREFIX@|$(PREFIX)|; s|@VERSION@|$(VERSION)|' ui/library/warren.pc.in >"$(ROOT)/lib/pkgconfig/warren.pc"
	cp -R levels/. "$(ROOT)/share/warren/"
	chmod -R a+rX "$(ROOT)/share/warren" "$(ROOT)/lib/pkgconfig/warren.pc"
	@if [ -z "$(DESTDIR)" ] && [ "$(PREFIX)" = /usr/local ] && [ -w /etc ]; then ldconfig; fi

# Files that the user has put among the examples stay.
uninstall:
	rm -f $(INSTALLED:%="$(ROOT)/%")
	@cd levels && find . -type f -exec rm -f "$(abspath $(ROOT))/share/warren/{}" \;
	@[ ! -d "$(ROOT)/share/warren" ] || find "$(ROOT)/share/warren" -type d -empty -delete

deb: all
	@$(NEED) dpkg-dev
	@rm -rf build/deb
	@$(MAKE) -s install PREFIX=/usr DESTDIR=build/deb/debian/warren
	@sh ui/package.sh build/deb $(VERSION)
