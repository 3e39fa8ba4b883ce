// Block elements and braille.

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>

#include "vfd/font/cell_graphics.h"

namespace vfd {
namespace {

// Bars of one to seven eighths, by the side that they grow from.
constexpr std::u32string_view bars_from_bottom = U"▁▂▃▄▅▆▇";
constexpr std::u32string_view bars_from_left = U"▏▎▍▌▋▊▉";
constexpr std::u32string_view bars_from_top =
    U"▔\U0001FB82\U0001FB83▀\U0001FB84\U0001FB85\U0001FB86";
constexpr std::u32string_view bars_from_right =
    U"▕\U0001FB87\U0001FB88▐\U0001FB89\U0001FB8A\U0001FB8B";

/// The bits of a character's position here, counted from 1, are its quadrants in reading order.
constexpr std::u32string_view quadrants = U"▘▝▀▖▌▞▛▗▚▐▜▄▙▟█";

constexpr char32_t first_sextant = 0x1FB00;
constexpr char32_t last_sextant = 0x1FB3B;

/// Where `part` of `parts` ends, along `length` dots. Neither side of an inner edge is empty.
int edge_at(int part, int parts, int length) {
    const int nearest = (length * part + parts / 2) / parts;
    if (part == 0 || part == parts || length < 2) {
        return nearest;
    }
    return std::clamp(nearest, 1, length - 1);
}

/// The dots of `area`, in a grid of `grid` parts laid over the cell.
Rect grid_area(Rect area, Size grid, Size cell) {
    const int left = edge_at(area.x, grid.width, cell.width);
    const int top = edge_at(area.y, grid.height, cell.height);
    return {left, top, edge_at(area.right(), grid.width, cell.width) - left,
            edge_at(area.bottom(), grid.height, cell.height) - top};
}

/// From 1, or 0 if it is not there.
int position_in(std::u32string_view characters, char32_t character) {
    const std::size_t index = characters.find(character);
    return index == std::u32string_view::npos ? 0 : static_cast<int>(index) + 1;
}

/// In eighths of the cell.
std::optional<Rect> bar_of(char32_t character) {
    if (const int size = position_in(bars_from_bottom, character)) {
        return Rect{0, 8 - size, 8, size};
    }
    if (const int size = position_in(bars_from_top, character)) {
        return Rect{0, 0, 8, size};
    }
    if (const int size = position_in(bars_from_left, character)) {
        return Rect{0, 0, size, 8};
    }
    if (const int size = position_in(bars_from_right, character)) {
        return Rect{8 - size, 0, size, 8};
    }
    return std::nullopt;
}

/// Unicode counts through the patterns, but for the two that are the half blocks ▌ and ▐.
int sextant_bits(char32_t character) {
    constexpr int left_half = 0b010101;
    constexpr int right_half = 0b101010;
    int bits = static_cast<int>(character - first_sextant) + 1;
    bits += bits >= left_half ? 1 : 0;
    bits += bits >= right_half ? 1 : 0;
    return bits;
}

/// Two columns of `rows` parts, one bit each in reading order.
Bitmap draw_mosaic(int bits, int rows, Size cell) {
    Bitmap dots(cell);
    for (int part = 0; part < 2 * rows; ++part) {
        dots.fill(grid_area({part % 2, part / 2, 1, 1}, {2, rows}, cell), (bits >> part & 1) != 0);
    }
    return dots;
}

Bitmap draw_shade(char32_t shade, Rect cell) {
    Bitmap dots(cell.size());
    for (int y = 0; y < cell.height; ++y) {
        for (int x = 0; x < cell.width; ++x) {
            const bool even_column = (cell.x + x) % 2 == 0;
            const bool even_row = y % 2 == 0;
            if (shade == U'░') {
                dots.set(x, y, even_column && even_row);
            } else if (shade == U'▓') {
                dots.set(x, y, even_column || even_row);
            } else {
                dots.set(x, y, (even_column == even_row) != (shade == U'\U0001FB96'));
            }
        }
    }
    return dots;
}

}  // namespace

bool is_block(char32_t character) {
    return bar_of(character) || position_in(quadrants, character) != 0 || is_shade(character) ||
           (character >= first_sextant && character <= last_sextant);
}

bool is_shade(char32_t character) {
    // The last two are a chequerboard and its inverse.
    return position_in(U"░▒▓\U0001FB95\U0001FB96", character) != 0;
}

Bitmap draw_block(char32_t character, Rect cell) {
    if (const auto bar = bar_of(character)) {
        Bitmap dots(cell.size());
        dots.fill(grid_area(*bar, {8, 8}, cell.size()), true);
        return dots;
    }
    if (const int bits = position_in(quadrants, character)) {
        return draw_mosaic(bits, 2, cell.size());
    }
    if (is_shade(character)) {
        return draw_shade(character, cell);
    }
    return draw_mosaic(sextant_bits(character), 3, cell.size());
}

Bitmap draw_braille(char32_t character, Size cell) {
    // The column and row of each bit of the code. The bottom row was added to braille last.
    constexpr std::array<Point, 8> places{
        {{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {0, 3}, {1, 3}}};
    // A dot takes two thirds of its place, so that neighbours stay apart.
    const Size dot{std::max(1, cell.width / 3), std::max(1, cell.height / 6)};
    Bitmap dots(cell);
    for (std::size_t bit = 0; bit < places.size(); ++bit) {
        if ((character >> bit & 1) != 0) {
            const Rect place = grid_area(Rect::at(places[bit], {1, 1}), {2, 4}, cell);
            dots.fill(Rect::at(place.origin(), dot), true);
        }
    }
    return dots;
}

}  // namespace vfd
