"""Zoom, the minimap, the panels and the galleries."""
import re

from tests.terminal import EditorTest


class Seeing(EditorTest):
    def test_a_large_map_can_be_seen_whole(self):
        self.start("--size 160x96 --seed 1", see="no flaws.*┌━+─+", size=(200, 50))
        self.press("-", see=r"│S[.W]{159}│")
        self.press("-", "`", see=r"` shows the panels\nS([^\n]*\n){47}[^\n]{159}E\n")
        self.tmux("resize-window", "-x80", "-y24")
        self.wait("┌━+─+")
        self.press("`", *"-" * 9, see=r"│S.*E│.*\+ zooms in")
        self.press("+", "+", "+", "+", "+", see="│S [.W] ")

    def test_zoom_works_in_ascii_without_colour(self):
        self.start("--size 40x30 --seed 1", "LC_ALL=C NO_COLOR=1", see="no flaws")
        self.press("-", "-", see=r"\[S\].*####.*E\|")

    def test_the_rule_panel_lists_what_is_on_and_finds_the_rest(self):
        screen = self.start("--preset bare --seed 1", see=r"playable.*\d+ more, off.*no flaws", size=(90, 24))
        self.assertNotIn("[ ]", screen)
        self.press("Tab", "jjj", see=r"more, off:.*>\[ \] ")
        self.press("/", "mirror", see=r">\[ \] symmetry x.*find: mirror")
        self.press("Enter", "Space", see=r">\[x\] symmetry x.*more below")
        self.press("Space", "Space", "Tab", "g", see=r"\[x\] symmetry x.*no flaws")

    def test_the_lines_fit_the_smallest_terminal_and_tell_no_old_news(self):
        self.start("a-level-with-a-long-name.warren --seed 123456789", see="solved in", size=(60, 16))
        for keys, place in (("l", "j", "$"), r"2,2  treasure, pinned"), (("v", "S-Right"), "7,2  6x1 selected"), (("Escape", "Tab"), ""):
            lines = self.press(*keys, see=f"\n {place} .*(help|back)").splitlines()
            self.assertRegex(lines[15], rf"^ {place}( +(g generate|p pin|x free|O outline|Tab \w+|Space toggle|\+ - adjust))+  (\? help|Esc back)$")
            self.assertRegex(lines[0], r"^ a-level-with-a-long- \*   dungeon 14x10   seed 123456789$")
        self.press("Tab", "u", "g", see="solved in")
        self.command("rule walls 99..")
        self.assertNotIn("solved in", self.press("g", see="Impossible"))

    def test_the_gallery_draws_rooms_with_their_doors(self):
        self.start("--kind rooms --seed 1", see="no flaws")
        screen = self.press("z", see="6 route.*Esc back")
        self.assertEqual([len(re.findall(f"(?<![A-Za-z]){letter}(?![a-z])", screen)) for letter in "IB"], [6, 6])
        self.assertIn("━", screen)

    def test_variations_keep_most_of_the_level(self):
        self.start("--size 20x16 --seed 1", see="no flaws")
        before = self.rows()
        self.press("&", see="varying 20%")
        self.press("+", see="varying 35%")
        self.press("Enter", see=r"\*   dungeon 20x16   seed 1 .*no flaws")
        changed = sum(a != b for a, b in zip("".join(before), "".join(self.rows())))
        self.assertTrue(0 < changed <= 20 * 16 * 0.4, changed)

    def test_zones_are_numbered_in_the_order_of_play(self):
        self.start(self.write("a.txt", "S.KD..v.E\n"))
        self.command("overlay zones", see=r"S1\.1K1D'\.2\.2v'\.3E3")

    def test_a_space_has_its_labels_words_and_palette(self):
        self.write("a.lp", """tile((1..3,1..2)). 1 {sprite(T,sun); sprite(T,rain)} 1 :- tile(T). glyph(sun,"☼").
            label(row(1),"north"). label(row(2),"south"). label(column(2),"b").
            say(1,"There are",N,"suns.") :- N = #count{T : sprite(T,sun)}.
            #minimize{1,T : sprite(T,rain)}.
            #show tile/1. #show sprite/2. #show label/2. #show say/4. #show glyph/2.""")
        self.start("--space a.lp", see=r" b .*north +│☼ ☼ ☼ .*south.*cost 0.*There are 6 suns")
        self.assertNotIn("wall", self.press("l", see="(?i)r rain  s ☼ sun"))
        self.command("brush rain")
        self.press("Space", see="cost 1.*There are 5 suns")
