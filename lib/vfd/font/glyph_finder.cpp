#include "vfd/font/glyph_finder.h"

#include <algorithm>
#include <utility>

#include "vfd/font/builtin_font.h"
#include "vfd/font/cell_graphics.h"
#include "vfd/font/characters.h"
#include "vfd/font/look_alike.h"
#include "vfd/font/overlay.h"

namespace vfd {
namespace {

/// How many look-alikes of look-alikes are tried. Some lead back to where they began.
constexpr int deepest_look_alike = 3;
/// Endless text in a large font must not take endless memory.
constexpr std::size_t most_remembered = 1024;

/// Without one of these a letter can still be read. Other scripts' marks make other letters.
bool is_plain_accent(char32_t character) {
    return character >= 0x300 && character <= 0x36F;
}

}  // namespace

bool has_all(const Font& font, std::u32string_view cluster) {
    return std::all_of(cluster.begin(), cluster.end(),
                       [&](char32_t character) { return font.glyph(character).has_value(); });
}

const Spelling& GlyphFinder::find(std::u32string_view cluster) {
    if (const auto found = known_.find(cluster); found != known_.end()) {
        return found->second;
    }
    if (known_.size() >= most_remembered) {
        known_.clear();
    }
    return known_.emplace(cluster, search(cluster)).first->second;
}

Spelling GlyphFinder::search(std::u32string_view cluster) {
    const char32_t character = cluster.front();
    std::optional<Spelling> spelling = search_whole(cluster);
    if (spelling) {
        return std::move(*spelling);
    }
    if (cluster.size() > 1) {
        spelling = search(cluster.substr(0, 1));
        add_marks(*spelling, cluster.substr(1));
        return std::move(*spelling);
    }
    if (auto katakana = is_hiragana(character) ? spell(as_katakana(character), 0) : std::nullopt) {
        return std::move(*katakana);
    }
    return {.shapes = {box_shape(std::max(1, columns_of(character)))}, .missing = {character}};
}

/// Nothing unless the character and all its marks can be drawn.
std::optional<Spelling> GlyphFinder::search_whole(std::u32string_view cluster) {
    const std::u32string_view marks = cluster.substr(1);
    const bool has_marks = has_all(*main_.font, marks);
    std::optional<Spelling> spelling = has_marks ? from_font(cluster.front()) : std::nullopt;
    if (!spelling && spares_ != nullptr) {
        if (const auto fallback = spares_->find_fallback(cluster)) {
            return from_spare(cluster, *fallback);
        }
    }
    if (!spelling && has_marks) {
        spelling = spell(cluster.front(), 0);
    }
    if (spelling) {
        add_marks(*spelling, marks);
    } else if (const auto installed = spares_ ? spares_->find_installed(cluster) : std::nullopt) {
        spelling = from_spare(cluster, *installed);
    }
    return spelling;
}

std::optional<Spelling> GlyphFinder::from_font(char32_t character) const {
    auto shape = own_shape(character);
    if (!shape && main_.font->is_builtin()) {
        for (const char32_t twin : same_letters(character)) {
            shape = shape ? shape : own_shape(twin);
        }
    }
    if (!shape) {
        return std::nullopt;
    }
    return Spelling{{std::move(*shape)}, main_};
}

Spelling GlyphFinder::from_spare(std::u32string_view cluster, ScaledFont source) const {
    const Shape shape{.glyph = on_line(source.font->glyph(cluster.front()).value(), source)};
    Spelling spelling{{shape}, source};
    add_marks(spelling, cluster.substr(1));
    return spelling;
}

void GlyphFinder::add_marks(Spelling& spelling, std::u32string_view marks) const {
    const ScaledFont source = spelling.source.value_or(main_);
    for (const char32_t mark : marks) {
        if (const auto glyph = source.font->glyph(mark); glyph && !spelling.shapes.empty()) {
            overlay_mark(spelling.shapes.back().glyph, on_line(*glyph, source));
            spelling.shapes.back().character = 0;
        } else {
            spelling.missing += mark;
        }
    }
}

Glyph GlyphFinder::on_line(const Glyph& glyph, ScaledFont source) const {
    Glyph scaled = glyph.magnified(source.scale);
    scaled.offset.y += main_.metrics().baseline - source.metrics().baseline;
    return scaled;
}

/// A font file's own glyphs keep their advances, and kana read better close together.
bool GlyphFinder::lacks_second_cell(char32_t character, const Spelling& spelling) const {
    if (columns_of(character) != 2 || is_wide_kana(character) || spelling.shapes.empty()) {
        return false;
    }
    if (spelling.source) {
        return spelling.source->font->is_builtin();
    }
    return width_of(spelling.shapes) <= cell_width() * main_.scale;
}

/// From the font or ours, as itself or as a look-alike.
std::optional<Spelling> GlyphFinder::spell(char32_t character, int depth) const {
    std::optional<Shape> shape = own_shape(character);
    if (!shape) {
        shape = borrowed_shape(character);
    }
    if (shape) {
        return Spelling{{std::move(*shape)}};
    }
    if (depth == deepest_look_alike) {
        return std::nullopt;
    }
    // A form that the font has beats the look-alike of a nearer form: ö is Ö before it is O.
    const std::vector<std::u32string> forms = look_alikes(character);
    for (const int next_depth : {deepest_look_alike, depth + 1}) {
        for (const std::u32string& form : forms) {
            if (auto spelling = spell_all(form, next_depth)) {
                return spelling;
            }
        }
    }
    return std::nullopt;
}

std::optional<Spelling> GlyphFinder::spell_all(std::u32string_view form, int depth) const {
    Spelling all;
    for (const char32_t part : form) {
        if (is_plain_accent(part)) {
            all.lacks_accent = true;
            continue;
        }
        const auto spelling = is_mark(part) ? std::nullopt : spell(part, depth);
        if (!spelling) {
            return std::nullopt;
        }
        all.shapes.insert(all.shapes.end(), spelling->shapes.begin(), spelling->shapes.end());
        all.lacks_accent |= spelling->lacks_accent;
    }
    return all;
}

std::optional<Shape> GlyphFinder::own_shape(char32_t character) const {
    const auto glyph = main_.font->glyph(character);
    // Braille has nothing to join, so a font's own is as good.
    if (is_block(character) || is_box_lines(character) || (is_braille(character) && !glyph)) {
        return graphic_shape(character, 0);
    }
    if (!glyph) {
        return std::nullopt;
    }
    return Shape{character, glyph->magnified(main_.scale)};
}

/// From the largest of our fonts that fits the line, standing on its baseline.
std::optional<Shape> GlyphFinder::borrowed_shape(char32_t character) const {
    const FontMetrics line = main_.font->metrics();
    for (const Face face : {Face::Large, Face::Tall, Face::Small, Face::Mini}) {
        const BuiltinFont spare(face);
        const FontMetrics own = spare.metrics();
        const int times = line.baseline / own.baseline;
        const int top = line.baseline - own.baseline * times;
        if (times < 1 || top + own.height * times > std::max(line.height, line.baseline)) {
            continue;
        }
        if (const auto glyph = spare.glyph(character)) {
            return Shape{0, on_line(*glyph, {&spare, times * main_.scale})};
        }
    }
    return std::nullopt;
}

/// The cell is as wide as the font makes this character, or else the others of its kind.
Shape GlyphFinder::graphic_shape(char32_t character, int x) const {
    const char32_t of_its_kind = is_box_lines(character) ? U'─' : U'█';
    const Size cell{advance_of_first(std::u32string{character, of_its_kind}),
                    main_.font->metrics().line_pitch};
    Bitmap dots;
    if (is_box_lines(character)) {
        // Lines are as thick as the font's hyphen, but a double one must fit with room to spare.
        const auto hyphen = main_.font->glyph('-');
        const int thickest = std::min(cell.width, cell.height) / 4;
        const int stroke = std::min(hyphen ? hyphen->dots.lit_bounds().height : 1, thickest);
        dots = draw_box_lines(character, cell, std::max(1, stroke));
    } else if (is_braille(character)) {
        dots = draw_braille(character, cell);
    } else {
        dots = draw_block(character, Rect::at({x / main_.scale, 0}, cell));
    }
    return {.glyph = Glyph{std::move(dots), {}, cell.width}.magnified(main_.scale),
            .fills_cell = true};
}

/// Before scaling: of the first of `characters` that the font has, or else of its cell.
int GlyphFinder::advance_of_first(std::u32string_view characters) const {
    for (const char32_t character : characters) {
        if (const auto glyph = main_.font->glyph(character); glyph && glyph->advance > 0) {
            return glyph->advance;
        }
    }
    return cell_width();
}

/// Before scaling. A digit's advance serves for a proportional font too.
int GlyphFinder::cell_width() const {
    constexpr int narrowest_hollow_box = 4;  // With its gap.
    const auto digit = main_.font->glyph('0');
    return std::max(digit ? digit->advance : main_.font->metrics().baseline * 2 / 3,
                    narrowest_hollow_box);
}

Shape GlyphFinder::box_shape(int cells) const {
    const FontMetrics line = main_.font->metrics();
    const int height = line.baseline > 0 ? line.baseline : line.height;
    const int advance = cells * cell_width();
    return {0, Glyph{hollow_box({advance - 1, height}), {}, advance}.magnified(main_.scale)};
}

}  // namespace vfd
