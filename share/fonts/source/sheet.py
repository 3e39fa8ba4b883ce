"""Sheets of dots."""

from pathlib import Path

Glyph = list[str]  # Rows of '#' and '.'.
Font = dict[str, Glyph]


def read_sheet(path: Path) -> Font:
    font: Font = {}
    for block in path.read_text("utf-8").strip().split("\n\n")[1:]:
        names, *rows = (line.split() for line in block.split("\n"))
        for name, *glyph in zip(names, *rows, strict=True):
            if name in font or len({len(row) for row in glyph}) != 1:
                raise ValueError(f"{path}: {name} is there twice, or its rows differ in length")
            font[name] = glyph
    return font
