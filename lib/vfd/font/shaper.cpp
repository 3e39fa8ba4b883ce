#include "vfd/font/shaper.h"

#include <utf8proc.h>

#include <algorithm>
#include <utility>

#include "vfd/base/utf8.h"
#include "vfd/font/cell_graphics.h"
#include "vfd/font/character_width.h"
#include "vfd/font/look_alike.h"

namespace vfd {
namespace {

constexpr int spaces_per_tab = 8;
/// How many look-alikes of look-alikes are tried. Some lead back to where they began.
constexpr int deepest_look_alike = 3;
/// Endless text in a large font must not take endless memory.
constexpr std::size_t most_remembered = 1024;
/// As many as a warning can list.
constexpr std::size_t most_boxed = 8;

bool is_mark(char32_t character) {
    const utf8proc_property_t& property = *utf8proc_get_property(static_cast<int>(character));
    return property.combining_class != 0 ||
           (property.category == UTF8PROC_CATEGORY_MN && !property.ignorable);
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

Shaper::Shaper(const Font& font, int scale) : font_(&font), scale_(scale) {
    const FontMetrics plain = font.metrics();
    metrics_ = {plain.baseline * scale, plain.height * scale, plain.line_pitch * scale,
                plain.gap * scale};
}

Row Shaper::shape(std::u32string_view line, int most_width) {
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
            add(tab_shapes(width));
        } else if (is_shade(character)) {
            add({graphic_shape(character, width / scale_)});
        } else if (columns_of(character) > 0 && !joined) {
            add(shapes_of(character));
        } else if (is_mark(character) && !shapes.empty()) {
            add_mark(shapes.back(), character);
        }
    }
    return {.shapes = std::move(shapes), .gap = metrics_.gap};
}

/// Spaces from column `x` to the next tab stop, and a blank for any dots that are left.
Shaper::Shapes Shaper::tab_shapes(int x) {
    const Shapes& space = shapes_of(' ');
    const int space_width = std::max(1, width_of(space));
    const int tab = space_width * spaces_per_tab;
    const int room = tab - x % tab;
    Shapes shapes;
    for (int count = 0; count < room / space_width; ++count) {
        shapes.insert(shapes.end(), space.begin(), space.end());
    }
    if (room % space_width != 0) {
        shapes.push_back({.glyph = {.advance = room % space_width}});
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
    if (!shapes) {
        shapes = Shapes{box_shape(std::max(1, columns_of(character)))};
        if (boxed_.size() < most_boxed) {
            boxed_.insert(character);
        }
    } else if (needs_second_cell(character, *shapes)) {
        const Shapes space = spell(' ', 0).value_or(Shapes{});
        shapes->insert(shapes->end(), space.begin(), space.end());
    }
    return known_[character] = std::move(*shapes);
}

/// A font file's own glyphs keep their advances.
bool Shaper::needs_second_cell(char32_t character, const Shapes& shapes) const {
    if (columns_of(character) != 2 || shapes.empty()) {
        return false;
    }
    if (shapes.front().character == character) {
        return font_->narrows_wide_characters();
    }
    return width_of(shapes) <= cell_width() * scale_;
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
    auto glyph = font_->glyph(character);
    // Braille has nothing to join, so a font's own is as good.
    if (is_block(character) || is_box_lines(character) || (is_braille(character) && !glyph)) {
        return graphic_shape(character, 0);
    }
    if (glyph) {
        return Shape{character, scaled(std::move(*glyph))};
    }
    return borrowed_shape(character);
}

/// From the largest of our fonts that fits the line, standing on its baseline.
std::optional<Shape> Shaper::borrowed_shape(char32_t character) const {
    const FontMetrics line = font_->metrics();
    for (const Face face : {Face::Large, Face::Tall, Face::Small, Face::Mini}) {
        const BuiltinFont spare(face);
        const FontMetrics own = spare.metrics();
        const int times = line.baseline / own.baseline;
        const int top = line.baseline - own.baseline * times;
        if (times < 1 || top + own.height * times > std::max(line.height, line.baseline)) {
            continue;
        }
        if (const auto glyph = spare.glyph(character)) {
            return Shape{
                0, scaled({glyph->dots.magnified(times, times), {0, top}, glyph->advance * times})};
        }
    }
    return std::nullopt;
}

/// `x` is the cell's place on the line, before scaling. The cell is as wide as the font makes this
/// character, or else the others of its kind.
Shape Shaper::graphic_shape(char32_t character, int x) const {
    const char32_t of_its_kind = is_box_lines(character) ? U'─' : U'█';
    const Size cell{advance_of_first(std::u32string{character, of_its_kind}),
                    font_->metrics().line_pitch};
    Bitmap dots;
    if (is_box_lines(character)) {
        // Lines are as thick as the font's hyphen, but a double one must fit with room to spare.
        const auto hyphen = font_->glyph('-');
        const int thickest = std::min(cell.width, cell.height) / 4;
        const int stroke = std::min(hyphen ? hyphen->dots.lit_bounds().height : 1, thickest);
        dots = draw_box_lines(character, cell, std::max(1, stroke));
    } else if (is_braille(character)) {
        dots = draw_braille(character, cell);
    } else {
        dots = draw_block(character, Rect::at({x, 0}, cell));
    }
    return {.glyph = scaled({std::move(dots), {}, cell.width}), .fills_cell = true};
}

/// Before scaling: of the first of `characters` that the font has, or else of its cell.
int Shaper::advance_of_first(std::u32string_view characters) const {
    for (const char32_t character : characters) {
        if (const auto glyph = font_->glyph(character); glyph && glyph->advance > 0) {
            return glyph->advance;
        }
    }
    return cell_width();
}

/// Before scaling. A digit's advance serves for a proportional font too.
int Shaper::cell_width() const {
    constexpr int narrowest_hollow_box = 4;  // With its gap.
    const auto digit = font_->glyph('0');
    return std::max(digit ? digit->advance : font_->metrics().baseline * 2 / 3,
                    narrowest_hollow_box);
}

Shape Shaper::box_shape(int cells) const {
    const FontMetrics line = font_->metrics();
    const int height = line.baseline > 0 ? line.baseline : line.height;
    const int advance = cells * cell_width();
    return {0, scaled({hollow_box({advance - 1, height}), {}, advance})};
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
