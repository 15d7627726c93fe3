"""Fixes, live mode and refusals in the editor."""
from tests.terminal import EXAMPLES, EditorTest


class Repairs(EditorTest):
    def test_f_moves_the_key_first_and_steps_through_the_others(self):
        self.start(EXAMPLES / "key-behind-door.txt", see="unwinnable")
        self.press("f", see="It is clean.*7,3 key moves to")
        self.wait(r"1 of \d")
        self.press("F", see="But it .*digs round the door")
        self.press("Escape", "f", see="It is clean")
        self.press("Enter", see="no flaws")
        rows = self.rows()
        self.assertEqual([row.replace("K", ".") for row in rows], (EXAMPLES / "key-behind-door.txt").read_text().replace("K", ".").split())

    def test_live_mode_does_not_dig_round_a_door(self):
        self.start(EXAMPLES / "key-behind-door.txt", see="unwinnable")
        self.press("i", see="txt   dungeon.*left the map alone.*digs round the door")
        self.press("f", see="key moves to")

    def test_live_mode_repairs_without_opening_the_outer_wall(self):
        self.start(self.write("a.txt", "WWWWWWW\nWS...EW\nWWWWWWW\nWWWWWWW\n"), see="no flaws")
        self.press("i", see="live mode")
        self.press("llljW", see="route 6")
        self.assertEqual(self.rows(), ["WWWWWWW", "WS.W.EW", "WW...WW", "WWWWWWW"])

    def test_a_missing_key_is_named_and_added(self):
        self.start(self.write("a.txt", "S..D..E\n"), see=r"nothing\s+on\s+the\s+map\s+gives")
        self.press("f", see="floor to key")
        self.press("Enter", see="no flaws")

    def test_f_fixes_the_warning_that_is_shown(self):
        self.start(self.write("a.txt", "WWWWWWW\nWSK.D.E\nWWW...W\nW$WWWWW\nWWWWWWW\n"), see="f fixes.*skippable.*unreachable")
        self.press("N", "f", see="for the unreachable warning.*2,3 wall to floor")
        self.press("Enter", see="- skippable")
        self.press("f", see="for the skippable warning.*floor to wall")
        self.press("Enter", see="no flaws")
        self.press("f", see="nothing to fix")

    def test_one_key_turns_off_the_rule_that_fights_a_pin(self):
        self.start("--seed 1", see="no flaws")
        self.press("jjjA", see="Enter turns altar-room off")
        self.press("Enter", see=r"\[ \] altar-room")
        self.write("a.txt", "S???????\n??...???\n??.?.???\n??...???\n" + "????????\n" * 5)
        self.command("edit! a.txt", see="incomplete")
        self.press("llljjG", see="gem-nook refuses this.*Enter turns gem-nook off")
        self.press("g", see="Impossible.*Enter turns gem-nook off")
        self.press("Enter", see=r"\[ \] gem-nook")
