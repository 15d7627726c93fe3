# The pictures in the README and the manual, from the program as it is now.
.PHONY: screenshot sheet

screenshot: all
	@$(NEED) python3 tmux
	python3 docs/screenshot.py build/warren >build/editor.svg && mv build/editor.svg docs/

# The first seeds of each look, as they come: the picture's name, how many, how wide, and of what.
define sheet
	for look in rooms caves tunnels; do \
		build/warren generate $(4) --look $$look --seed 1 --count $(2) -o "build/sheet/$(1)-$$look-%d.png"; \
	done
	montage $(foreach look,rooms caves tunnels,build/sheet/$(1)-$(look)-*) -tile $(2)x -geometry $(3)x+6+6 \
		-depth 8 +dither -colors 64 -strip docs/$(1).png
endef

sheet: all
	@$(NEED) imagemagick:montage
	@rm -rf build/sheet && mkdir build/sheet
	$(call sheet,looks,4,384,--size 32x20)
	$(call sheet,temples,3,576,--preset temple)
