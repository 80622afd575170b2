"""Turns a terminal's screen, as `tmux capture-pane -e` prints it, into a picture."""

import re
import sys
from html import escape

CELL_WIDTH, LINE_HEIGHT, MARGIN = 8.4, 19, 14
COLOURS = {"31": "#f38b8b", "32": "#9bd88f", "33": "#ecd08a", "34": "#8fb4f5", "35": "#d7a4ec", "36": "#85d6e0"}
STYLE = re.compile(r"\x1b\[([\d;]*)m")


def restyled(style: dict[str, str], codes: str) -> dict[str, str]:
    for code in codes.split(";"):
        if code in ("", "0"):
            style = {}
        elif code == "1":
            style = {**style, "font-weight": "bold"}
        elif code == "2":
            style = {**style, "fill-opacity": "0.6"}
        elif code == "39":
            style = {name: value for name, value in style.items() if name != "fill"}
        elif code in COLOURS:
            style = {**style, "fill": COLOURS[code]}
    return style


def main() -> None:
    lines = sys.stdin.read().rstrip().split("\n")
    width = round(max(len(STYLE.sub("", line)) for line in lines) * CELL_WIDTH) + 2 * MARGIN
    height = len(lines) * LINE_HEIGHT + 2 * MARGIN
    print(f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" xml:space="preserve">')
    print('<rect width="100%" height="100%" rx="8" fill="#1e2127"/>')
    print('<g font-family="Menlo, Consolas, DejaVu Sans Mono, monospace" font-size="14" fill="#dfe3ea">')
    style: dict[str, str] = {}
    for row, line in enumerate(lines):
        spans = ""
        for index, part in enumerate(STYLE.split(line)):
            if index % 2:
                style = restyled(style, part)
            elif part:
                attributes = "".join(f' {name}="{value}"' for name, value in style.items())
                spans += f"<tspan{attributes}>{escape(part)}</tspan>"
        print(f'<text x="{MARGIN}" y="{MARGIN + 14 + row * LINE_HEIGHT}" style="white-space:pre">{spans}</text>')
    print("</g></svg>")


if __name__ == "__main__":
    main()
