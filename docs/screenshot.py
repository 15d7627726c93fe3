"""Runs the editor in tmux, types a little, and prints the screen as SVG."""
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace
from html import escape

COLUMNS, ROWS = 132, 34
CELL_WIDTH, CELL_HEIGHT, MARGIN = 9, 18, 10
INK, PAPER = "#d8d8d8", "#16181d"
BASIC = ["#000000", "#cd3131", "#0dbc79", "#e5e510", "#2472c8", "#bc3fbc", "#11a8cd", "#e5e5e5"]
LEVEL = ["temple.warren", "--size", "48x28", "--preset", "temple"]
KEYS = [":generate 2", "Enter", "o"]


@dataclass(frozen=True)
class Style:
    ink: str = INK
    paper: str = PAPER
    bold: bool = False
    dim: bool = False
    reverse: bool = False


def capture(program: str) -> str:
    with tempfile.TemporaryDirectory() as folder:
        def tmux(*words: str) -> str:
            return subprocess.check_output(["tmux", "-u", "-S", f"{folder}/tmux", "-f", os.devnull, *words], text=True)

        tmux("new-session", "-d", f"-x{COLUMNS}", f"-y{ROWS}", "-c", folder, "env", "-u", "NO_COLOR",
             "LC_ALL=C.UTF-8", "TERM=tmux-256color", f"XDG_STATE_HOME={folder}", program, *LEVEL)
        for key in KEYS:
            time.sleep(0.3)
            tmux("send-keys", key)
        time.sleep(0.3)
        screen = tmux("capture-pane", "-peN")
        tmux("send-keys", ":q!", "Enter")
        time.sleep(0.3)
        return screen


def xterm_colour(index: int) -> str:
    if index < 16:
        return BASIC[index % 8]
    if index >= 232:
        return "#" + f"{8 + 10 * (index - 232):02x}" * 3
    levels = ((index - 16) // step % 6 for step in (36, 6, 1))
    return "#" + "".join(f"{55 + 40 * level if level else 0:02x}" for level in levels)


def restyle(style: Style, sequence: str) -> Style:
    codes = (int(code or 0) for code in sequence.split(";"))
    for code in codes:
        if code in (38, 48):
            _, colour = next(codes), xterm_colour(next(codes))
            style = replace(style, ink=colour) if code == 38 else replace(style, paper=colour)
        else:
            style = {0: Style(), 1: replace(style, bold=True), 2: replace(style, dim=True), 7: replace(style, reverse=True),
                     39: replace(style, ink=INK), 49: replace(style, paper=PAPER)}.get(code, style)
    return style


def cells(screen: str) -> Iterator[tuple[int, int, str, Style]]:
    style = Style()
    for row, line in enumerate(screen.splitlines()):
        column = 0
        for sequence, glyph in re.findall(r"\x1b\[([0-9;]*)m|(.)", line):
            if glyph:
                yield MARGIN + column * CELL_WIDTH, MARGIN + row * CELL_HEIGHT, glyph, style
                column += 1
            else:
                style = restyle(style, sequence)


def svg(screen: str) -> str:
    """One path for each background and one text for each row and style, which keeps it small."""
    backgrounds: dict[str, str] = {}
    texts: dict[str, str] = {}
    for x, y, glyph, style in cells(screen):
        ink, paper = (style.paper, style.ink) if style.reverse else (style.ink, style.paper)
        if paper != PAPER:
            backgrounds[paper] = backgrounds.get(paper, "") + f"M{x} {y}h{CELL_WIDTH}v{CELL_HEIGHT}H{x}z"
        if glyph != " ":
            look = f'y="{y + 14}" fill="{ink}"' + ' font-weight="bold"' * style.bold + ' opacity=".6"' * style.dim
            texts[look] = texts.get(look, "") + f'<tspan x="{x}">{escape(glyph)}</tspan>'
    size = f'width="{COLUMNS * CELL_WIDTH + 2 * MARGIN}" height="{ROWS * CELL_HEIGHT + 2 * MARGIN}"'
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="DejaVu Sans Mono, Menlo, monospace" font-size="15">',
        f'<rect {size} rx="6" fill="{PAPER}"/>',
        *(f'<path fill="{paper}" d="{path}"/>' for paper, path in backgrounds.items()),
        *(f"<text {look}>{spans}</text>" for look, spans in texts.items()),
        "</svg>"])


if __name__ == "__main__":
    print(svg(capture(os.path.abspath(sys.argv[1]))))
