// The K61x painter's use of the module's own characters.

#include <algorithm>
#include <cmath>

#include "vfd/plan/k61x/painter.h"

namespace vfd::k61x {
namespace {

Command font_command(Face face) {
    return command(face == Face::Tall ? Op::ExtendedFont : Op::Font, {static_cast<int>(face)});
}

std::optional<Byte> code_in(const Model& model, Face face, char32_t character) {
    return commands().charset(model, {.font = static_cast<int>(face)}).code_of(character);
}

/// Assumed (mini-widths): those of letters, digits and these four. The rest are not known.
bool has_known_mini_width(char32_t character) {
    return (character >= 'A' && character <= 'Z') || (character >= '0' && character <= '9') ||
           std::u32string_view(U" !#@").find(character) != std::u32string_view::npos;
}

}  // namespace

Painter::TextRules Painter::text_rules(const TextStyle& style) const {
    return {.paints_background = !style.inverted, .cursor_cost = overheads().cursor};
}

std::optional<Rect> Painter::own_character(const Cell& cell, const TextStyle& style) const {
    const Face face = style.face.value();
    const Rect rect{cell.rect.x, cell.rect.y, cell.rect.width, BuiltinFont(face).metrics().height};
    const bool usable =
        style.scale == 1 && (face != Face::Tall || draft_.may_use(Technique::TallFont)) &&
        rect.bottom() < model_->screen.height &&  // The cursor goes below it.
        code_in(*model_, face, cell.character) &&
        (face != Face::Mini ||
         (draft_.may_use(Technique::MiniFont) && has_known_mini_width(cell.character))) &&
        (cell.character <= '~' || draft_.may_use(Technique::Latin1));
    return usable ? std::optional(rect) : std::nullopt;
}

void Painter::write_text(std::span<const Cell> cells, const TextStyle& style) {
    const Face face = style.face.value();
    for (const Cell& cell : cells) {
        draft_.set(font_command(face));
        draft_.use_pen_across(style.inverted ? write_mode::pen_xor : pen_overwrite);
        draft_.move_to({cell.rect.x, cell.rect.bottom()});
        draft_.put(command(Op::Text, {}, {code_in(*model_, face, cell.character).value()}));
        draft_.cursor_is(Point{cell.rect.right(), cell.rect.bottom()});
    }
}

std::optional<MarqueePass> Painter::marquee(std::span<const Cell> line, const TextStyle& style,
                                            double dots_per_second) const {
    const auto* speed =
        std::min_element(scroll_speeds.begin(), scroll_speeds.end(), [&](int a, int b) {
            return std::abs(a - dots_per_second) < std::abs(b - dots_per_second);
        });
    if (!draft_.may_use(Technique::ScrollText) || line.size() > longest_terminated_text ||
        !is_about(*speed, dots_per_second)) {
        return std::nullopt;
    }
    Bytes codes;
    int distance = box_.width;
    for (const Cell& cell : line) {
        codes.push_back(code_in(*model_, *style.face, cell.character).value());
        distance += cell.rect.width;
    }
    const Rect row = line.front().rect;
    return MarqueePass{
        {command(Op::HexMode, {hex_on}), font_command(*style.face), command(Op::Window, {1}),
         command(Op::DefineWindow, {box_.x, row.y, box_.right() - 1, row.bottom() - 1}),
         command(Op::ScrollSpeed, {static_cast<int>(speed - scroll_speeds.begin())}),
         command(Op::ScrollText, {scroll_mode::left | scroll_mode::padded, 1}, codes),
         command(Op::Wait, {wait_for::scroll}), command(Op::KillWindow)},
        distance * Duration(1s) / *speed};
}

}  // namespace vfd::k61x
