"""The 5x7 box drawing and blocks that stand in for a GU-7000's own in previews.

Like the module's, they leave a gap between cells. vfd-text draws its own, which do not.
"""

import unicodedata

from sheet import Font, Glyph


def from_dots(dots: set[tuple[int, int]]) -> Glyph:
    return ["".join("#" if (x, y) in dots else "." for x in range(5)) for y in range(7)]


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
