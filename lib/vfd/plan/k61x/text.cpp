// The K61x painter's use of the module's own characters.

#include <algorithm>
#include <cmath>

#include "vfd/plan/k61x/painter.h"

namespace vfd::k61x {
namespace {

Command font_command(Face face) {
    return command(face == Face::Tall ? Op::ExtendedFont : Op::Font, {static_cast<int>(face)});
}

/// The module's font for a style, if it has one that may be used.
std::optional<Face> module_face(const TextStyle& style, const Draft& draft) {
    if (style.face == Face::Small && style.scale == 2 && draft.may_use(Technique::LargeFont)) {
        return Face::Large;
    }
    if (style.scale != 1 || (style.face == Face::Mini && !draft.may_use(Technique::MiniFont)) ||
        (style.face == Face::Tall && !draft.may_use(Technique::TallFont))) {
        return std::nullopt;
    }
    return style.face;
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
    return {.paints_background = !style.inverted,
            .cursor_cost = prices_.cursor / prices_.character};
}

std::optional<Rect> Painter::own_character(const Cell& cell, const TextStyle& style) const {
    const std::optional<Face> face = module_face(style, draft_);
    if (!face || !code_in(*model_, *face, cell.character)) {
        return std::nullopt;
    }
    if ((face == Face::Mini && !has_known_mini_width(cell.character)) ||
        (cell.character > '~' && !draft_.may_use(Technique::Latin1))) {
        return std::nullopt;
    }
    // A doubled cell ends in two blank columns, where the large font's has one.
    const int width = cell.rect.width - (style.scale - 1);
    const Rect rect{cell.rect.x, cell.rect.y, width, BuiltinFont(*face).metrics().height};
    const bool has_row_for_cursor = rect.bottom() < model_->screen.height;
    return has_row_for_cursor ? std::optional(rect) : std::nullopt;
}

void Painter::write_text(std::span<const Cell> cells, const TextStyle& style) {
    for (const Cell& cell : cells) {
        const Face face = module_face(style, draft_).value();
        draft_.set(font_command(face));
        draft_.use_pen_across(style.inverted ? write_mode::pen_xor : pen_overwrite);
        draft_.move_to({cell.rect.x, cell.rect.bottom()});
        draft_.put(command(Op::Text, {}, {code_in(*model_, face, cell.character).value()}));
        draft_.cursor_is(Point{cell.rect.right(), cell.rect.bottom()});
    }
}

/// Scroll text runs in window 1, while the module goes on taking commands.
std::optional<Duration> Painter::scroll_line(std::span<const Cell> line, const TextStyle& style,
                                             ScrollRequest request) {
    const auto* speed =
        std::min_element(scroll_speeds.begin(), scroll_speeds.end(), [&](int a, int b) {
            return std::abs(a - request.dots_per_second) < std::abs(b - request.dots_per_second);
        });
    if (!draft_.may_use(Technique::ScrollText) || line.size() > longest_terminated_text ||
        !is_about(*speed, request.dots_per_second)) {
        return std::nullopt;
    }
    const Face face = module_face(style, draft_).value();
    Bytes codes;
    int distance = box_.width;
    for (const Cell& cell : line) {
        codes.push_back(code_in(*model_, face, cell.character).value());
        distance += cell.rect.width;
    }
    const Rect window{box_.x, line.front().rect.y, box_.width, line.front().rect.height};
    draft_.set(font_command(face));
    draft_.set(command(Op::Window, {1}));
    draft_.set(
        command(Op::DefineWindow, {window.x, window.y, window.right() - 1, window.bottom() - 1}));
    draft_.set(command(Op::ScrollSpeed, {static_cast<int>(speed - scroll_speeds.begin())}));
    draft_.put(command(Op::ScrollText, {scroll_mode::left | scroll_mode::padded, 1}, codes));
    draft_.cursor_is(std::nullopt);
    scrolling_ = window;
    // By the slowest clock, so that the next pass never cuts this one short.
    return model_->slowest.stretched(distance * Duration(1s) / *speed);
}

void Painter::await_scroll() {
    if (scrolling_) {
        draft_.put(command(Op::Wait, {wait_for::scroll}));
        scrolling_.reset();
    }
}

void Painter::stop_scroll() {
    if (scrolling_) {
        draft_.put(command(Op::KillWindow));
        draft_.forget(*command(Op::DefineWindow).spec);
        draft_.forget(*command(Op::ScrollSpeed).spec);
        clear_rect(canvas_.known, *scrolling_);
        scrolling_.reset();
    }
}

}  // namespace vfd::k61x
