# make install, make uninstall and make deb. PREFIX and DESTDIR are as usual.
PREFIX ?= /usr/local
LIBDIR ?= lib

# sh leaves the ~ of PREFIX=~/.local as it is. Make's path functions would split at a space.
home = $(subst ^,,$(subst ^~/,$(HOME)/,^$(if $(filter ~,$(1)),~/,$(1))))
INSTALL_PREFIX = $(call home,$(PREFIX))
ROOT = $(call home,$(DESTDIR))$(INSTALL_PREFIX)
SONAME := libwarren.so.1
INSTALLED := bin/warren include/warren.h $(LIBDIR)/$(SONAME) $(LIBDIR)/libwarren.so \
	$(LIBDIR)/pkgconfig/warren.pc share/man/man1/warren.1 share/bash-completion/completions/warren

# See ui/library/recovery.h. The library stays loaded, since jansson keeps pointers into it.
LIBRARY_FLAGS := -shared -Wl,-soname,$(SONAME),--no-undefined,-z,nodelete \
	-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free,--wrap=threads_start

.PHONY: library install uninstall deb

all: $(if $(filter release,$(VARIANT)),library)
library: $(OUT)/$(SONAME)

$(OUT)/$(SONAME): $(call objects,$(call sources,ui/library)) $(OUT)/core.a
	@echo "  LD  $@"
	@$(LINK) $(LIBRARY_FLAGS) -o $@ $^ $(CORE_LIBS)

# The loader's cache is refreshed only where it is ours to refresh.
install: all
	mkdir -p $(foreach folder,$(sort $(dir $(INSTALLED))) share/warren,"$(ROOT)/$(folder)")
	install build/warren "$(ROOT)/bin/warren"
	install -m 644 build/$(SONAME) "$(ROOT)/$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(ROOT)/$(LIBDIR)/libwarren.so"
	install -m 644 ui/library/warren.h "$(ROOT)/include/warren.h"
	install -m 644 docs/warren.1 "$(ROOT)/share/man/man1/warren.1"
	install -m 644 ui/cli/completion.bash "$(ROOT)/share/bash-completion/completions/warren"
	{ printf 'prefix=%s\n' "$(INSTALL_PREFIX)" | sed 's/ /\\ /g'; \
		sed 's|@LIBDIR@|$(LIBDIR)|; s|@VERSION@|$(VERSION)|' ui/library/warren.pc.in; \
	} >"$(ROOT)/$(LIBDIR)/pkgconfig/warren.pc"
	cp -R levels/. "$(ROOT)/share/warren/"
	chmod -R a+rX "$(ROOT)/share/warren" "$(ROOT)/$(LIBDIR)/pkgconfig/warren.pc"
	@if [ "$(ROOT)" = /usr/local ] && [ -w /etc ] && command -v ldconfig >/dev/null; then ldconfig; fi

# Files that the user has put among the examples stay.
uninstall:
	rm -f $(INSTALLED:%="$(ROOT)/%")
	@(cd levels && find . -type f) | while IFS= read -r file; do rm -f "$(ROOT)/share/warren/$$file"; done
	@[ ! -d "$(ROOT)/share/warren" ] || find "$(ROOT)/share/warren" -depth -type d -exec rmdir {} + 2>/dev/null || true

deb: all
	@$(NEED) dpkg-dev:dpkg-shlibdeps
	@rm -rf build/deb
	@$(MAKE) -s install PREFIX=/usr DESTDIR=build/deb/debian/warren \
		LIBDIR=lib/$$(dpkg-architecture -qDEB_HOST_MULTIARCH)
	@sh ui/package.sh build/deb $(VERSION)
