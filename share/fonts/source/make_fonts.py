#!/usr/bin/env python3
"""Write the four BDF fonts from the two sheets beside this file.

Usage: make_fonts.py [FOLDER]   (default: share/fonts)
"""

import sys
import unicodedata
from pathlib import Path

Glyph = list[str]  # Rows of '#' and '.'.
Font = dict[str, Glyph]

HERE = Path(__file__).resolve().parent
BLANK = "....."

# Each character of the first string looks like the one below it.
SAME_SHAPE = dict(zip(
    "АВГЕКМНОРСТФХІЅЈаеорсухіѕј" "Đμ–—‚∙\u00a0\u00ad",
    "ABΓEKMHOPCTΦXISJaeopcyxisj" "Ðµ--,• -",
))

MARKS_ABOVE = {
    "\u0300": [".#...", "..#.."],
    "\u0301": ["...#.", "..#.."],
    "\u0302": ["..#..", ".#.#."],
    "\u0303": [".##.#", "#..#."],
    "\u0304": [".###.", BLANK],
    "\u0306": ["#...#", ".###."],
    "\u0307": ["..#..", BLANK],
    "\u0308": [".#.#.", BLANK],
    "\u030a": [".###.", ".#.#."],
    "\u030b": [".#..#", "#..#."],
    "\u030c": [".#.#.", "..#.."],
}
MARKS_BELOW = {"\u0326": "..#..", "\u0327": ".##..", "\u0328": "...##"}

# Capitals that dropping rows would spoil.
SHORT_CAPITALS = {
    "A": [".###.", "#...#", "#####", "#...#", "#...#"],
    "G": [".####", "#....", "#..##", "#...#", ".####"],
    "K": ["#...#", "#..#.", "###..", "#..#.", "#...#"],
    "S": [".####", "#....", ".###.", "....#", "####."],
    "Z": ["#####", "...#.", "..#..", ".#...", "#####"],
}


def read_sheet(name: str) -> Font:
    font: Font = {}
    for block in (HERE / name).read_text("utf-8").strip().split("\n\n")[1:]:
        characters, *rows = (line.split() for line in block.split("\n"))
        for index, character in enumerate(characters):
            font[character] = [row[index] for row in rows]
    return font


def shortened(glyph: Glyph, height: int) -> Glyph:
    """Drop blank rows at the top, then the rows most like a neighbour."""
    rows = list(glyph)
    while len(rows) > height and rows[0] == BLANK:
        del rows[0]
    while len(rows) > height:
        def change(y: int) -> int:
            return sum(a != b for a, b in zip(rows[y], rows[y - 1]))
        del rows[min(range(1, len(rows) - 1), key=change)]
    return rows


def accented(font: Font) -> Font:
    made: Font = {}
    for code in [*range(0xC0, 0x180), *range(0x218, 0x21C), *range(0x400, 0x460)]:
        parts = unicodedata.normalize("NFD", chr(code))
        if len(parts) != 2 or parts[0] not in font or chr(code) in font:
            continue
        base, mark = parts[0], parts[1]
        if mark in MARKS_BELOW:
            made[chr(code)] = shortened(font[base], 6) + [MARKS_BELOW[mark]]
        elif mark in MARKS_ABOVE:
            body = font[base][2:] if base in "ijі" else shortened(font[base], 5)
            made[chr(code)] = MARKS_ABOVE[mark] + SHORT_CAPITALS.get(base, body)
    return made


def from_dots(dots: set[tuple[int, int]], width: int = 5, height: int = 7) -> Glyph:
    return ["".join("#" if (x, y) in dots else "." for x in range(width))
            for y in range(height)]


def box_arms(name: str) -> dict[str, int]:
    """How many strokes go up, down, left and right, from the Unicode name."""
    words = name.removeprefix("BOX DRAWINGS ")
    directions = {"UP": "u", "DOWN": "d", "LEFT": "l", "RIGHT": "r",
                  "VERTICAL": "ud", "HORIZONTAL": "lr"}
    arms = dict.fromkeys("udlr", 0)
    for part in words.split(" AND "):
        strokes = 2 if words.startswith("DOUBLE") or "DOUBLE" in part else 1
        for word in part.split():
            arms.update(dict.fromkeys(directions.get(word, ""), strokes))
    return arms


def box_glyph(arms: dict[str, int]) -> Glyph:
    """A double line is a thick line with its middle taken out."""
    middles = {"u": {(2, y) for y in range(4)}, "d": {(2, y) for y in range(3, 7)},
               "l": {(x, 3) for x in range(3)}, "r": {(x, 3) for x in range(2, 5)}}
    single = {dot for arm in arms if arms[arm] == 1 for dot in middles[arm]}
    hollow = {dot for arm in arms if arms[arm] == 2 for dot in middles[arm]}
    thick = {(x + dx, y + dy) for x, y in hollow for dx in (-1, 0, 1) for dy in (-1, 0, 1)}
    return from_dots((thick | single) - hollow)


def box_drawing() -> Font:
    characters = "─│┌┐└┘├┤┬┴┼╭╮╯╰" + "".join(map(chr, range(0x2550, 0x256D)))
    return {c: box_glyph(box_arms(unicodedata.name(c))) for c in characters}


def blocks() -> Font:
    every = {(x, y) for x in range(5) for y in range(7)}
    dots = {"░": {(x, y) for x, y in every if (x + 2 * y) % 4 == 0},
            "▒": {(x, y) for x, y in every if (x + y) % 2 == 0},
            "▓": {(x, y) for x, y in every if (x + 2 * y) % 4 != 0},
            "\U0001FB95": {(x, y) for x, y in every if (x + y) % 2 == 0},
            "\U0001FB96": {(x, y) for x, y in every if (x + y) % 2 == 1}}
    for c, rows in zip("▁▂▃▄▅▆▇█", (1, 2, 3, 4, 4, 5, 6, 7)):
        dots[c] = {(x, y) for x, y in every if y >= 7 - rows}
    for c, rows in zip("▔\U0001FB82\U0001FB83▀\U0001FB84\U0001FB85\U0001FB86",
                       (1, 2, 3, 3, 4, 5, 6)):
        dots[c] = {(x, y) for x, y in every if y < rows}
    for c, columns in zip("▏▎▍▌▋▊▉", (1, 1, 2, 3, 3, 4, 4)):
        dots[c] = {(x, y) for x, y in every if x < columns}
    for c, columns in zip("▕\U0001FB87\U0001FB88▐\U0001FB89\U0001FB8A", (1, 1, 2, 2, 3, 4)):
        dots[c] = {(x, y) for x, y in every if x >= 5 - columns}
    return {c: from_dots(lit) for c, lit in dots.items()}


def lit_dots(glyph: Glyph) -> set[tuple[int, int]]:
    return {(x, y) for y, row in enumerate(glyph) for x, dot in enumerate(row) if dot == "#"}


def doubled(glyph: Glyph, smooth: bool) -> Glyph:
    """Twice the size, with the steps of diagonal strokes filled in."""
    lit = lit_dots(glyph)
    dots = {(2 * x + i, 2 * y + j) for x, y in lit for i in (0, 1) for j in (0, 1)}
    for x, y in lit if smooth else ():
        for dx in (-1, 1):
            if (x + dx, y + 1) in lit and not {(x + dx, y), (x, y + 1)} & lit:
                edge = 2 * x + (dx > 0)
                dots |= {(edge + dx, 2 * y + 1), (edge, 2 * y + 2)}
    return from_dots(dots, 10, 14)


def tall(glyph: Glyph, smooth: bool) -> Glyph:
    """7x15: the dots move apart, and strokes join those that touched."""
    lit = lit_dots(glyph)
    if not smooth:
        return from_dots({(x, y) for x in range(7) for y in range(15)
                          if ((2 * x + 1) * 5 // 14, (2 * y + 1) * 7 // 30) in lit}, 7, 15)
    xs, ys = (0, 1, 3, 5, 6), (0, 2, 5, 7, 9, 12, 14)
    dots = {(xs[x], ys[y]) for x, y in lit}
    for x, y in lit:
        if {(x + 1, y), (x, y + 1), (x + 1, y + 1)} <= lit:
            dots |= {(i, j) for i in range(xs[x], xs[x + 1]) for j in range(ys[y], ys[y + 1])}
        for dx, dy in ((1, 0), (0, 1), (1, 1), (-1, 1)):
            cuts_corner = dx and dy and {(x + dx, y), (x, y + dy)} & lit
            if (x + dx, y + dy) in lit and not cuts_corner:
                dots |= stroke((xs[x], ys[y]), (xs[x + dx], ys[y + dy]))
    return from_dots(dots, 7, 15)


def stroke(start: tuple[int, int], end: tuple[int, int]) -> set[tuple[int, int]]:
    """Ties go away from the middle column, so that bowls are round and symmetrical."""
    steps = max(abs(end[0] - start[0]), abs(end[1] - start[1]))
    dots = set()
    for step in range(steps + 1):
        x = start[0] + (end[0] - start[0]) * step / steps
        y = start[1] + (end[1] - start[1]) * step // steps
        dots.add((round(x + (x - 3) / 100), y))
    return dots


def bdf(name: str, font: Font, line_pitch: int) -> str:
    height = len(font["A"])
    widest = max(len(glyph[0]) for glyph in font.values())
    spacing = "C" if all(len(glyph[0]) == widest for glyph in font.values()) else "P"
    lines = ["STARTFONT 2.1",
             "COMMENT Written by source/make_fonts.py: change the sheets there, not this file.",
             f"FONT -vfd-{name}-Medium-R-Normal--{line_pitch}-{line_pitch}0-72-72-{spacing}"
             f"-{widest + 1}0-ISO10646-1",
             f"SIZE {line_pitch} 72 72", f"FONTBOUNDINGBOX {widest} {height} 0 0",
             "STARTPROPERTIES 6", f'FAMILY_NAME "vfd {name}"', f"PIXEL_SIZE {line_pitch}",
             f"FONT_ASCENT {height}", f"FONT_DESCENT {line_pitch - height}",
             'CHARSET_REGISTRY "ISO10646"', 'CHARSET_ENCODING "1"', "ENDPROPERTIES",
             f"CHARS {len(font)}"]
    for character, glyph in sorted(font.items()):
        width = len(glyph[0])
        bits = (width + 7) // 8 * 8
        lines += [f"STARTCHAR U+{ord(character):04X}", f"ENCODING {ord(character)}",
                  f"SWIDTH {(width + 1) * 1000 // line_pitch} 0", f"DWIDTH {width + 1} 0",
                  f"BBX {width} {height} 0 0", "BITMAP"]
        for row in glyph:
            value = int(row.replace("#", "1").replace(".", "0").ljust(bits, "0"), 2)
            lines.append(f"{value:0{bits // 4}X}")
        lines.append("ENDCHAR")
    return "\n".join([*lines, "ENDFONT", ""])


def main() -> None:
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else HERE.parent
    small = read_sheet("5x7.txt") | {" ": [BLANK] * 7}
    small |= {character: small[like] for character, like in SAME_SHAPE.items()}
    small |= accented(small) | box_drawing() | blocks()
    patterns = {*blocks(), *"«»®"}  # Smoothing would fill their gaps.
    fonts = {"mini": (read_sheet("mini.txt") | {" ": [".."] * 5}, 6),
             "5x7": (small, 8),
             "10x14": ({c: doubled(g, c not in patterns) for c, g in small.items()}, 16),
             "7x15": ({c: tall(g, c not in patterns) for c, g in small.items()}, 16)}
    for name, (font, line_pitch) in fonts.items():
        (folder / f"{name}.bdf").write_text(bdf(name, font, line_pitch), "ascii")


if __name__ == "__main__":
    main()
