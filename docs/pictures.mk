# The pictures in the README and the manual, from the program as it is now.
.PHONY: screenshot sheet

screenshot: all
	@$(NEED) python3 tmux
	python3 docs/screenshot.py build/warren >build/editor.svg && mv build/editor.svg docs/

# Seeds 1 to 4 of each look, as they come.
sheet: all
	@$(NEED) imagemagick
	@rm -rf build/sheet && mkdir build/sheet
	for look in rooms caves tunnels; do \
		build/warren generate --size 32x20 --look $$look --seed 1 --count 4 -o "build/sheet/$$look-%d.png"; \
	done
	cd build/sheet && montage rooms-* caves-* tunnels-* -tile 4x -geometry 384x+6+6 -depth 8 +dither -colors 64 -strip ../../docs/looks.png
