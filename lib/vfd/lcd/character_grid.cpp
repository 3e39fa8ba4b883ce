#include "vfd/lcd/character_grid.h"

#include <fmt/core.h>

#include "vfd/base/error.h"

namespace vfd {
namespace {

/// Stands in a cell that must be drawn as dots: no module has this character.
constexpr char32_t drawn_cell = U'\uFFFC';

/// Nothing for a cell of text, or one beyond the end of its row.
std::optional<CustomCharacter> graphic_at(const LcdFrame& frame, Point place) {
    constexpr Byte block_code = 0xFF;
    constexpr CustomCharacter block{0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F, 0x1F};
    if (place.x >= frame.size.width) {
        return std::nullopt;
    }
    const Byte code = frame.codes[place.y * frame.size.width + place.x];
    if (code < frame.custom.size()) {
        return frame.custom[code];
    }
    return code == block_code ? std::optional(block) : std::nullopt;
}

/// A control code is drawn as a box, so it never reaches the module.
char32_t character_of(Byte code) {
    switch (code) {
        case 0x7E:
            return U'→';
        case 0x7F:
            return U'←';
        case 0xA0:  // No-break space.
            return U' ';
        default:
            return (code & 0x7F) < ' ' ? drawn_cell : code;
    }
}

}  // namespace

CharacterGrid::CharacterGrid(Face face, int scale, const LayoutOptions& layout)
    : font_(face),
      scale_(scale),
      box_(layout.box),
      cell_{font_.glyph('0')->advance * scale, font_.metrics().line_pitch * scale},
      size_{box_.width / cell_.width, box_.height / cell_.height},
      origin_{aligned_offset(layout.align, size_.width * cell_.width, box_.width),
              aligned_offset(layout.valign, size_.height * cell_.height, box_.height)} {
    if (size_.width == 0 || size_.height == 0) {
        throw UsageError(fmt::format("a cell has {}x{} dots, and the box only {}x{}", cell_.width,
                                     cell_.height, box_.width, box_.height),
                         "choose a smaller --font or --scale, or a larger --box");
    }
}

Page CharacterGrid::draw(const LcdFrame& frame) const {
    Page page{.dots = Bitmap(box_)};
    if (frame.brightness == 0) {
        return page;
    }
    for (int y = 0; y < size_.height; ++y) {
        for (int x = 0; x < size_.width; ++x) {
            Cell cell{.character = drawn_cell, .rect = cell_at({x, y}), .fills_cell = true};
            if (const auto graphic = graphic_at(frame, {x, y})) {
                const auto next = graphic_at(frame, {x + 1, y}).value_or(CustomCharacter{});
                page.dots.draw(stretched(*graphic, next), cell.rect.origin());
            } else {
                cell = {character_of(frame.codes[y * size_.width + x]), cell.rect};
                page.dots.draw(font_.stand_in(cell.character).magnified(scale_, scale_),
                               cell.rect.origin());
            }
            if (frame.underline == Point{x, y}) {
                cell = {.character = drawn_cell, .rect = cell.rect, .fills_cell = true};
                page.dots.fill(
                    {cell.rect.x, cell.rect.bottom() - scale_, cell_.width - scale_, scale_}, true);
            }
            page.cells.push_back(cell);
        }
    }
    return page;
}

Rect CharacterGrid::cell_at(Point place) const {
    return Rect::at({origin_.x + place.x * cell_.width, origin_.y + place.y * cell_.height}, cell_);
}

Bitmap CharacterGrid::stretched(const CustomCharacter& character,
                                const CustomCharacter& next) const {
    constexpr int columns = custom_character_size.width;
    const auto is_lit = [](Byte row, int column) {
        return (row >> (columns - 1 - column) & 1) != 0;
    };
    const int width = cell_.width - font_.metrics().gap * scale_;
    Bitmap dots(cell_);
    for (int y = 0; y < cell_.height; ++y) {
        const int row = y * custom_character_size.height / cell_.height;
        const bool joins = is_lit(character[row], columns - 1) && is_lit(next[row], 0);
        for (int x = 0; x < cell_.width; ++x) {
            // By the middle of each dot, so that an uneven stretch is symmetrical.
            dots.set(
                x, y,
                x < width ? is_lit(character[row], (2 * x + 1) * columns / (2 * width)) : joins);
        }
    }
    return dots;
}

}  // namespace vfd
