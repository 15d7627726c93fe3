"""Playing the mechanics."""
from tests.terminal import EditorTest


class Playing(EditorTest):
    def play(self, header, rows):
        self.write("a.warren", f"warren 1\nstock all\n{header}\nmap\n{rows}\n")
        self.start("play a.warren", see="steps 0")

    def test_a_ride_is_one_step_and_a_portal_leads_on(self):
        self.play("", "SIIKO.W.O.E")
        self.press("l", see="S I I @ O .*steps 1.*holding key")
        self.press("l", see=r"S I I \. O \. W \. @ ")
        self.press("u", "u", see="@ I I K")

    def test_blocks_move_and_goals_win(self):
        self.play("win goals", "SX.o.\n.XU..")
        self.press("l", see=r"S @ X o .*goals 0 of 1")
        self.press("h", "j", "l", see=r"\. @ \. \. \. ")
        self.press("k", "l", see=r"S \. @ X .*goals 1 of 1.*You won")

    def test_diagonals_and_a_level_with_nothing_to_win(self):
        self.play("moves 8\nwin none", "S..\n...\n...")
        self.press("3", "3", "7", "9", see=r"S \. @ .*steps 4.*nothing to win")
