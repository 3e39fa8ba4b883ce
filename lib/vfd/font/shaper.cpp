#include "vfd/font/shaper.h"

#include <algorithm>
#include <climits>
#include <optional>
#include <string>
#include <vector>

#include "vfd/base/utf8.h"
#include "vfd/font/bidi.h"
#include "vfd/font/cell_graphics.h"
#include "vfd/font/characters.h"
#include "vfd/font/clusters.h"

namespace vfd {
namespace {

constexpr int spaces_per_tab = 8;
/// More than a screen shows.
constexpr std::size_t most_missing = 256;

bool is_odd(int level) {
    return level % 2 != 0;
}

}  // namespace

/// One line while it is being shaped.
class Shaper::Line {
public:
    Line(Shaper& shaper, std::u32string_view text)
        : shaper_(&shaper), text_(composed(text)), directions_(directions_of(text_)) {
        row_.is_right_to_left = directions_.is_right_to_left;
        row_.gap = shaper.metrics_.gap;
    }

    Row shape(int most_width);

private:
    /// Clusters that wait to be shaped together.
    struct OpenRun {
        ScaledFont source;
        TextRun text;
        int level = 0;
        int clusters = 0;
    };

    /// The shapes from one font that may not fit the line as the font's Latin letters do.
    struct FontGroup {
        ScaledFont source;
        std::vector<std::size_t> shapes;
    };

    void add_cluster(const Cluster& cluster);
    void add_tab();
    void add_to_run(const Cluster& cluster, ScaledFont source, int level);
    void end_run();
    void add(Shape shape, int level, std::optional<ScaledFont> to_fit = {});
    void make_room_for(ScaledFont source);
    void fit(const FontGroup& group);
    std::optional<ScaledFont> find_wide_font(std::span<const Cluster> clusters) const;
    Spelling spelling_of(std::u32string_view cluster) const;

    Shaper* shaper_;
    std::u32string text_;
    Directions directions_;
    Row row_;
    int width_ = 0;
    /// The spare font that wide characters come from. Beside its glyphs, our few kanji would look
    /// odd, and a blank second cell would read as a space.
    std::optional<ScaledFont> wide_font_;
    std::optional<OpenRun> run_;
    std::vector<FontGroup> groups_;
};

Row Shaper::Line::shape(int most_width) {
    const std::vector<Cluster> clusters = clusters_of(text_);
    wide_font_ = find_wide_font(
        std::span(clusters).first(std::min<std::size_t>(clusters.size(), most_width)));
    for (const Cluster& cluster : clusters) {
        if (width_ + (run_ ? run_->clusters : 0) > most_width) {
            break;
        }
        add_cluster(cluster);
    }
    end_run();
    for (const FontGroup& group : groups_) {
        make_room_for(group.source);
    }
    for (const FontGroup& group : groups_) {
        fit(group);
    }
    return std::move(row_);
}

std::optional<ScaledFont> Shaper::Line::find_wide_font(std::span<const Cluster> clusters) const {
    for (const Cluster& cluster : clusters) {
        const char32_t character = cluster.characters.front();
        if (is_kanji(character) || is_wide_kana(character)) {
            if (const auto source = shaper_->finder_.find(cluster.characters).source;
                source && source != shaper_->main_) {
                return source;
            }
        }
    }
    return std::nullopt;
}

Spelling Shaper::Line::spelling_of(std::u32string_view cluster) const {
    const Spelling& usual = shaper_->finder_.find(cluster);
    const bool is_ours = !usual.source || usual.source->font->is_builtin();
    if (wide_font_ && is_ours && is_kanji(cluster.front()) && has_all(*wide_font_->font, cluster)) {
        return shaper_->finder_.from_spare(cluster, *wide_font_);
    }
    return usual;
}

void Shaper::Line::add_cluster(const Cluster& cluster) {
    GlyphFinder& finder = shaper_->finder_;
    std::u32string characters = cluster.characters;
    char32_t& character = characters.front();
    int level = directions_.levels[cluster.first];
    if (character == '\t') {
        end_run();
        add_tab();
        return;
    }
    if (is_odd(level)) {
        character = mirrored(character);
    }
    const Spelling spelling = spelling_of(characters);
    for (const char32_t missing : spelling.missing) {
        if (shaper_->shortfalls_.missing.size() < most_missing) {
            shaper_->shortfalls_.missing.insert(missing);
        }
    }
    if (spelling.lacks_accent) {
        shaper_->shortfalls_.without_accent.insert(character);
    }
    if (spelling.source && needs_shaping(character)) {
        add_to_run(cluster, *spelling.source, level);
        return;
    }
    end_run();
    if (is_shade(character)) {
        add(finder.graphic_shape(character, width_), level);
        return;
    }
    if (spelling.shapes.size() > 1 && is_odd(level) && !is_right_to_left(character)) {
        ++level;  // A look-alike such as °C reads from the left.
    }
    for (const Shape& shape : spelling.shapes) {
        add(shape, level, spelling.source != shaper_->main_ ? spelling.source : std::nullopt);
    }
    if (!wide_font_ && finder.lacks_second_cell(character, spelling)) {
        for (const Shape& shape : finder.find(U" ").shapes) {
            add(shape, level);
        }
    }
}

/// Spaces up to the next tab stop, and a blank for any dots that are left.
void Shaper::Line::add_tab() {
    const std::vector<Shape>& space = shaper_->finder_.find(U" ").shapes;
    const int space_width = std::max(1, width_of(space));
    const int tab = space_width * spaces_per_tab;
    const int room = tab - width_ % tab;
    const int level = row_.is_right_to_left ? 1 : 0;
    for (int count = 0; count < room / space_width; ++count) {
        for (const Shape& shape : space) {
            add(shape, level);
        }
    }
    if (room % space_width != 0) {
        add({.glyph = {.advance = room % space_width}}, level);
    }
}

void Shaper::Line::add_to_run(const Cluster& cluster, ScaledFont source, int level) {
    const char32_t character = cluster.characters.front();
    if (run_ && (run_->source != source || run_->level != level ||
                 !can_share_run(text_[run_->text.first], character))) {
        end_run();
    }
    if (!run_) {
        run_ = {source, {text_, cluster.first, cluster.end, is_odd(level)}, level};
    }
    run_->text.end = cluster.end;
    ++run_->clusters;
    if (is_arabic(character) && run_->clusters > 1 && is_odd(level) &&
        !joins_arabic(*source.font)) {
        shaper_->shortfalls_.has_unjoined_arabic = true;
    }
}

void Shaper::Line::end_run() {
    if (!run_) {
        return;
    }
    const Font& font = *run_->source.font;
    const RunShaper& shaper = shaper_->run_shapers_.try_emplace(&font, font).first->second;
    for (const Glyph& glyph : shaper.shape(run_->text)) {
        add({.glyph = shaper_->finder_.on_line(glyph, run_->source)}, run_->level, run_->source);
    }
    const char32_t letter = text_[run_->text.first];
    if (needs_font_tables(letter) && !is_digit(letter) && run_->text.end - run_->text.first > 1 &&
        !shaper.has_tables_for(letter)) {
        shaper_->shortfalls_.unformed = letter;
    }
    run_.reset();
}

void Shaper::Line::add(Shape shape, int level, std::optional<ScaledFont> to_fit) {
    if (to_fit) {
        auto found = std::find_if(groups_.begin(), groups_.end(),
                                  [&](const FontGroup& group) { return group.source == to_fit; });
        FontGroup& group =
            found != groups_.end() ? *found : groups_.emplace_back(FontGroup{*to_fit});
        group.shapes.push_back(row_.shapes.size());
        row_.gap = 0;
    }
    shape.level = level;
    width_ += shape.glyph.advance;
    row_.shapes.push_back(std::move(shape));
}

/// A fallback font that is taller than the line makes it taller.
void Shaper::Line::make_room_for(ScaledFont source) {
    const FontMetrics& line = shaper_->metrics_;
    const int extra = std::max(0, source.metrics().height - line.line_pitch);
    const int above = std::clamp(source.metrics().baseline - line.baseline, 0, extra);
    if (extra > row_.extra_above + row_.extra_below) {
        row_.extra_above = above;
        row_.extra_below = extra - above;
    }
}

/// Moves them all off the baseline by as little as brings their dots into the line.
void Shaper::Line::fit(const FontGroup& group) {
    int top = INT_MAX;
    int bottom = INT_MIN;
    for (const std::size_t index : group.shapes) {
        const Glyph& glyph = row_.shapes[index].glyph;
        if (const Rect ink = glyph.dots.lit_bounds(); !ink.empty()) {
            top = std::min(top, glyph.offset.y + ink.y);
            bottom = std::max(bottom, glyph.offset.y + ink.bottom());
        }
    }
    if (top > bottom) {
        return;
    }
    const int least = -row_.extra_above - top;
    // The space between lines stays blank, unless the font needs it.
    const int height = shaper_->metrics_.height;
    const bool needs_spacing = std::max(group.source.metrics().height, bottom - top) > height;
    const int most = (needs_spacing ? shaper_->line_room_ + row_.extra_below : height) - bottom;
    const int drop = least <= most ? std::clamp(0, least, most) : (least + most) / 2;
    shaper_->shortfalls_.passes_line |= least > most;
    for (const std::size_t index : group.shapes) {
        row_.shapes[index].glyph.offset.y += drop;
        row_.shapes[index].fills_cell = bottom + drop > height;
    }
}

Shaper::Shaper(const Font& font, int scale, SpareFonts* spares)
    : main_{&font, scale},
      metrics_(main_.metrics()),
      line_room_(spares != nullptr ? spares->line_room() : metrics_.line_pitch),
      finder_(main_, spares) {}

Row Shaper::shape(std::u32string_view line, int most_width) {
    return Line(*this, line).shape(most_width);
}

}  // namespace vfd
