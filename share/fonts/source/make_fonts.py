#!/usr/bin/env python3
"""Write the four BDF fonts from the sheets beside this file.

Usage: make_fonts.py [FOLDER]   (default: share/fonts)

After each blank line of a sheet comes a row of names, then their dots. A name is a character, or
one of the parts that accented letters are made from:

  ◌́    an accent, where it stands on a small letter
  ◌̂|   the accent for a letter that is centred in its cell, where most small letters are not
  A-   a capital that is short enough to take an accent, where dropping rows would spoil it
"""

import sys
from dataclasses import dataclass
from pathlib import Path

from accents import accented_letters, spacing_accents
from module_graphics import blocks, box_drawing
from sheet import Font, read_sheet

HERE = Path(__file__).resolve().parent


@dataclass(frozen=True)
class Design:
    name: str
    ascent: int
    line_pitch: int


MINI = Design("mini", ascent=5, line_pitch=6)
SMALL = Design("5x7", ascent=7, line_pitch=8)
LARGE = Design("10x14", ascent=14, line_pitch=16)
TALL = Design("7x15", ascent=12, line_pitch=16)

# Each character of the first string looks like the one below it.
SAME_SHAPE = dict(zip(
    "АВГЕКМНОРСТФХІЅЈаеорсухіѕј" "Đμο⏺–—‚∙\u00a0\u00ad" "Әә",
    "ABΓEKMHOPCTΦXISJaeopcyxisj" "Ðµo●--,• -" "Əə",
))
MINI_SAME_SHAPE = {"Γ": "Г", "Φ": "Ф", "Ѕ": "S", "Ј": "J", "Ә": "Ə"}

# These Greek capitals only carry accents here. Alone they are shown as their Latin twins, which a
# module can write with one byte.
LATIN_TWINS = dict(zip("ΑΕΗΙΟΥ", "AEHIOY"))


def complete_font(design: Design) -> Font:
    sheet = read_sheet(HERE / f"{design.name}.txt")
    if design == MINI:
        return sheet | {" ": [".."] * 5} | {c: sheet[like] for c, like in MINI_SAME_SHAPE.items()}
    sheet[" "] = [row.replace("#", ".") for row in sheet["A"]]
    sheet |= {character: sheet[like] for character, like in SAME_SHAPE.items()}
    font = accented_letters(sheet, SAME_SHAPE | LATIN_TWINS) | spacing_accents(sheet)
    font |= {name: glyph for name, glyph in sheet.items() if len(name) == 1}
    if design == SMALL:
        font |= box_drawing() | blocks()
    return font


def bdf(design: Design, font: Font) -> str:
    name, line_pitch, ascent = design.name, design.line_pitch, design.ascent
    height = len(font["A"])
    widest = max(len(glyph[0]) for glyph in font.values())
    spacing = "C" if all(len(glyph[0]) == widest for glyph in font.values()) else "P"
    lines = ["STARTFONT 2.1",
             "COMMENT Written by source/make_fonts.py: change the sheets there, not this file.",
             f"FONT -vfd-{name}-Medium-R-Normal--{line_pitch}-{line_pitch}0-72-72-{spacing}"
             f"-{widest + 1}0-ISO10646-1",
             f"SIZE {line_pitch} 72 72", f"FONTBOUNDINGBOX {widest} {height} 0 {ascent - height}",
             "STARTPROPERTIES 6", f'FAMILY_NAME "vfd {name}"', f"PIXEL_SIZE {line_pitch}",
             f"FONT_ASCENT {ascent}", f"FONT_DESCENT {line_pitch - ascent}",
             'CHARSET_REGISTRY "ISO10646"', 'CHARSET_ENCODING "1"', "ENDPROPERTIES",
             f"CHARS {len(font)}"]
    for character, glyph in sorted(font.items()):
        width = len(glyph[0])
        bits = (width + 7) // 8 * 8
        lines += [f"STARTCHAR U+{ord(character):04X}", f"ENCODING {ord(character)}",
                  f"SWIDTH {(width + 1) * 1000 // line_pitch} 0", f"DWIDTH {width + 1} 0",
                  f"BBX {width} {height} 0 {ascent - height}", "BITMAP"]
        for row in glyph:
            value = int(row.replace("#", "1").replace(".", "0").ljust(bits, "0"), 2)
            lines.append(f"{value:0{bits // 4}X}")
        lines.append("ENDCHAR")
    return "\n".join([*lines, "ENDFONT", ""])


def main() -> None:
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else HERE.parent
    for design in (MINI, SMALL, LARGE, TALL):
        (folder / f"{design.name}.bdf").write_text(bdf(design, complete_font(design)), "ascii")


if __name__ == "__main__":
    main()
