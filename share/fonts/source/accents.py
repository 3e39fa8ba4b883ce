"""Accented letters, made from a sheet's letters and accents."""

import unicodedata

from sheet import Font, Glyph

# Latin-1, Latin Extended-A, Romanian, Greek and Cyrillic.
ACCENTED_RANGES = [range(0xC0, 0x180), range(0x218, 0x21C), range(0x386, 0x3CF),
                   range(0x400, 0x460)]

# Each character of the first string is the accent in the second, standing alone.
SPACING_ACCENTS = dict(zip(
    "¨¯´¸ˆˇ˘˙˛˜˝",
    "\u0308\u0304\u0301\u0327\u0302\u030c\u0306\u0307\u0328\u0303\u030b",
))

# With fewer rows than this, E and S have no room between their strokes.
FEWEST_ROWS = 5


def lit_rows(glyph: Glyph) -> range:
    lit = [y for y, row in enumerate(glyph) if "#" in row]
    return range(lit[0], lit[-1] + 1)


def placed(rows: list[str], top: int, height: int) -> Glyph:
    blank = "." * len(rows[0])
    return [blank] * top + rows + [blank] * (height - top - len(rows))


def overlaid(under: Glyph, over: Glyph) -> Glyph:
    return ["".join("#" if "#" in dots else "." for dots in zip(*rows))
            for rows in zip(under, over)]


def squeezed(glyph: Glyph, wanted: range) -> Glyph:
    """The letter within the wanted rows. It loses those most like the row above, from its longest
    stems first."""
    rows = [glyph[y] for y in lit_rows(glyph)]

    def loss(y: int) -> tuple[int, int]:
        changed_dots = sum(a != b for a, b in zip(rows[y], rows[y - 1]))
        stem = 1
        while y + stem < len(rows) and rows[y + stem] == rows[y]:
            stem += 1
        return changed_dots, -stem

    while len(rows) > len(wanted):
        del rows[min(range(1, len(rows) - 1), key=loss)]
    return placed(rows, wanted.stop - len(rows), len(glyph))


def is_centred(glyph: Glyph) -> bool:
    left = min(row.find("#") for row in glyph if "#" in row)
    right = min(row[::-1].find("#") for row in glyph if "#" in row)
    return left == right


def with_accent_below(letter: Glyph, accent: Glyph) -> Glyph:
    rows, room = lit_rows(letter), lit_rows(accent).start
    if rows.stop > room:
        letter = squeezed(letter, range(min(rows.start, room - FEWEST_ROWS), room))
    return overlaid(letter, accent)


def with_accent_above(sheet: Font, base: str, accent: Glyph) -> Glyph:
    letter = sheet[base]
    height = len(letter)
    small_top = lit_rows(sheet["x"]).start
    if base in "ij":
        letter = placed(letter[small_top:], small_top, height)
    if lit_rows(letter).start < small_top:
        short_top = lit_rows(sheet["A-"]).start
        letter = sheet.get(f"{base}-") or squeezed(letter, range(short_top, lit_rows(letter).stop))
        accent = placed(accent[lit_rows(accent).start:], 0, height)
    return overlaid(letter, accent)


def accented_letters(sheet: Font, same_shape: dict[str, str]) -> Font:
    made: Font = {}
    for character in (chr(code) for codes in ACCENTED_RANGES for code in codes):
        base, *marks = list(unicodedata.normalize("NFD", character))
        base = same_shape.get(base, base)
        name = "◌" + "".join(marks)
        if name not in sheet or base not in sheet:
            continue
        accent = sheet.get(f"{name}|", sheet[name]) if is_centred(sheet[base]) else sheet[name]
        if lit_rows(accent).start > len(accent) // 2:
            made[character] = with_accent_below(sheet[base], accent)
        else:
            made[character] = with_accent_above(sheet, base, accent)
    return made


def spacing_accents(sheet: Font) -> Font:
    return {character: sheet["◌" + mark] for character, mark in SPACING_ACCENTS.items()}
