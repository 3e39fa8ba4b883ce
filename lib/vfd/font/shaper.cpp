#include "vfd/font/shaper.h"

#include <utf8proc.h>

#include <algorithm>
#include <utility>

#include "vfd/base/utf8.h"
#include "vfd/font/character_width.h"
#include "vfd/font/look_alike.h"

namespace vfd {
namespace {

constexpr int spaces_per_tab = 8;
constexpr int deepest_look_alike = 3;
constexpr std::size_t most_remembered = 1024;
constexpr std::size_t most_boxed = 8;

bool is_mark(char32_t character) {
    return utf8proc_get_property(static_cast<int>(character))->combining_class != 0;
}

/// Whether `next` belongs to the character before it, as in an emoji sequence or a flag.
bool continues(char32_t before, char32_t next, utf8proc_int32_t& state) {
    constexpr char32_t first_emoji = 0x2600;
    const bool joined =
        !utf8proc_grapheme_break_stateful(static_cast<int>(before), static_cast<int>(next), &state);
    const bool half_width_voicing = next == U'\uFF9E' || next == U'\uFF9F';
    return joined && next >= first_emoji && !half_width_voicing;
}

}  // namespace

int width_of(std::span<const Shape> shapes) {
    int width = 0;
    for (const Shape& shape : shapes) {
        width += shape.glyph.advance;
    }
    return width;
}

Shaper::Shaper(const Font& font, int scale) : font_(&font), scale_(scale) {
    const FontMetrics plain = font.metrics();
    metrics_ = {plain.baseline * scale, plain.height * scale, plain.line_pitch * scale,
                plain.gap * scale};
}

std::vector<Shape> Shaper::shape(std::u32string_view line, int most_width) {
    Shapes shapes;
    int width = 0;
    char32_t before = ' ';
    utf8proc_int32_t break_state = 0;
    const auto add = [&](const Shapes& more) {
        shapes.insert(shapes.end(), more.begin(), more.end());
        width += width_of(more);
    };
    for (const char32_t character : composed(line)) {
        if (width > most_width) {
            break;
        }
        const bool joined = continues(std::exchange(before, character), character, break_state);
        if (character == '\t') {
            const int space = std::max(1, width_of(shapes_of(' ')));
            const int tab = space * spaces_per_tab;
            const int room = tab - width % tab;
            for (int count = 0; count < room / space; ++count) {
                add(shapes_of(' '));
            }
            if (room % space != 0) {
                add({{.glyph = {.advance = room % space}}});
            }
        } else if (columns_of(character) > 0 && !joined) {
            add(shapes_of(character));
        } else if (is_mark(character) && !shapes.empty()) {
            add_mark(shapes.back(), character);
        }
    }
    return shapes;
}

const Shaper::Shapes& Shaper::shapes_of(char32_t character) {
    if (const auto found = known_.find(character); found != known_.end()) {
        return found->second;
    }
    if (known_.size() >= most_remembered) {
        known_.clear();
    }
    std::optional<Shapes> shapes = spell(character, 0);
    const bool wide = columns_of(character) == 2;
    if (!shapes) {
        shapes = Shapes{box_shape(wide ? 2 : 1)};
        if (boxed_.size() < most_boxed) {
            boxed_.insert(character);
        }
    } else if (wide && !shapes->empty() && width_of(*shapes) <= box_shape(1).glyph.advance) {
        const Shapes space = spell(' ', 0).value_or(Shapes{});
        shapes->insert(shapes->end(), space.begin(), space.end());
    }
    return known_[character] = std::move(*shapes);
}

std::optional<Shaper::Shapes> Shaper::spell(char32_t character, int depth) const {
    if (auto shape = own_shape(character)) {
        return Shapes{std::move(*shape)};
    }
    if (depth == deepest_look_alike) {
        return std::nullopt;
    }
    // A form that the font has beats the look-alike of a nearer form: ö is Ö before it is O.
    const std::vector<std::u32string> forms = look_alikes(character);
    for (const int next_depth : {deepest_look_alike, depth + 1}) {
        for (const std::u32string& form : forms) {
            if (auto shapes = spell_all(form, next_depth)) {
                return shapes;
            }
        }
    }
    return std::nullopt;
}

std::optional<Shaper::Shapes> Shaper::spell_all(std::u32string_view form, int depth) const {
    Shapes all;
    for (const char32_t part : form) {
        if (columns_of(part) == 0) {
            continue;
        }
        const auto shapes = spell(part, depth);
        if (!shapes) {
            return std::nullopt;
        }
        all.insert(all.end(), shapes->begin(), shapes->end());
    }
    return all;
}

std::optional<Shape> Shaper::own_shape(char32_t character) const {
    if (auto glyph = font_->glyph(character)) {
        return Shape{character, scaled(std::move(*glyph))};
    }
    // Borrow from the largest of our fonts that fits above the baseline.
    const int baseline = font_->metrics().baseline;
    for (const Face face : {Face::Large, Face::Small, Face::Mini}) {
        const BuiltinFont spare(face);
        const int height = spare.metrics().height;
        if (auto glyph = height <= baseline ? spare.glyph(character) : std::nullopt) {
            const int times = baseline / height;
            return Shape{0, scaled({glyph->dots.magnified(times, times),
                                    {0, baseline - height * times},
                                    glyph->advance * times})};
        }
    }
    return std::nullopt;
}

Shape Shaper::box_shape(int cells) const {
    const int baseline = font_->metrics().baseline;
    const auto digit = font_->glyph('0');
    const int advance = cells * std::max(digit ? digit->advance : baseline * 2 / 3, 4);
    return {0, scaled({hollow_box({advance - 1, baseline}), {}, advance})};
}

/// A mark that has no composed form is drawn over its letter if the font has it, else left out.
void Shaper::add_mark(Shape& base, char32_t mark) const {
    const auto found = font_->glyph(mark);
    if (!found) {
        return;
    }
    const Glyph over = scaled(*found);
    Glyph& under = base.glyph;
    const Point at{(under.advance - over.dots.width()) / 2, over.offset.y};
    const Rect cell{std::min({0, at.x, under.offset.x}), 0,
                    std::max(under.dots.width(), over.dots.width()) + under.advance,
                    metrics_.height};
    Bitmap both(cell.size());
    both.draw(under.dots, {under.offset.x - cell.x, under.offset.y});
    both.draw(over.dots, {at.x - cell.x, at.y}, Mix::Or);
    const Rect ink = both.lit_bounds();
    base = {0, {both.crop(ink), {cell.x + ink.x, ink.y}, under.advance}};
}

Glyph Shaper::scaled(Glyph glyph) const {
    if (scale_ == 1) {
        return glyph;
    }
    return {glyph.dots.magnified(scale_, scale_),
            {glyph.offset.x * scale_, glyph.offset.y * scale_},
            glyph.advance * scale_};
}

}  // namespace vfd
