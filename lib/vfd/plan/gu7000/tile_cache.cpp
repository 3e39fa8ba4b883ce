#include "vfd/plan/gu7000/tile_cache.h"

#include <algorithm>
#include <limits>
#include <utility>

#include "vfd/plan/gu7000/images.h"
#include "vfd/plan/gu7000/placements.h"
#include "vfd/plan/runs.h"

namespace vfd::gu7000 {
namespace {

/// The last 16 codes, which text is least likely to need.
constexpr Byte first_tile_code = 0xF0;
/// The module's own blank tile, which needs no slot.
constexpr Tile space{.pattern = 0, .code = ' ', .is_defined = true};
/// 2,048 scores: more than the runs of several busy frames.
constexpr int score_table_bits = 11;
/// A pattern gets a slot once it would have saved the bytes of defining it and deleting it again.
constexpr int score_for_a_slot = 20;
/// About a second of animation. A tile that has been idle for longer may lose its slot.
constexpr int idle_frames_before_eviction = 24;
/// A slot whose pattern was never placed is given up much sooner.
constexpr int idle_frames_if_never_placed = 2;

}  // namespace

void TileCache::draw(Draft& draft, const Target& target, int view, int budget) {
    ++frame_;
    has_space_ = draft.is_for_speed() && draft.may_use(Technique::OwnCharacters);
    const Model& model = draft.model();
    const int width = view == 0 ? model.screen.width : model.memory_width;
    Columns dirty = target.dirty_on(draft.canvas);
    std::vector<TileBand> bands;
    for (int y = 0; y < model.screen.height; y += band_height) {
        if (const Rect band{0, y, width, band_height}; any_in(dirty, band)) {
            bands.emplace_back(target, dirty, band, !draft.is_for_speed());
        }
    }
    choose_width(bands);
    score_patterns(bands, draft.is_for_speed());
    std::vector<Placement> placements = place(bands);
    if (draft.is_for_speed() && !placements.empty()) {
        drop_tiles_beside_images(placements, width_, dirty, draft);
    }
    if (placements.empty()) {
        return;
    }

    Draft tiled = draft;
    const auto slots_before = slots_;
    define(tiled, placements);
    const int cost_of_defining = tiled.bytes() - draft.bytes();
    write_tiles(tiled, placements, width_);
    const ByteTimes with_tiles =
        tiled.cost(image_bytes(target.dirty_on(tiled.canvas), draft, view));
    const ByteTimes without_tiles = draft.cost(image_bytes(dirty, draft, view));
    if (with_tiles - std::clamp(budget, 0, cost_of_defining) < without_tiles) {
        bytes_saved_ += std::max(0, static_cast<int>(without_tiles - with_tiles));
        draft = std::move(tiled);
    } else {
        slots_ = slots_before;
    }
}

/// Cells are 6 or 7 wide. The wider pays only where most changes are just that wide. The width can
/// change only while no tile is in use.
void TileCache::choose_width(std::span<const TileBand> bands) {
    const auto in_use = [&](const Slot& slot) {
        return slot.defined && frame_ - slot.last_used <= idle_frames_before_eviction;
    };
    if (std::any_of(slots_.begin(), slots_.end(), in_use)) {
        return;
    }
    int runs = 0;
    int wide_runs = 0;
    RunJoiner counter(0, [&](int left, int right) {
        ++runs;
        wide_runs += right - left == wide_cell_width ? 1 : 0;
    });
    for (const TileBand& band : bands) {
        for (int x = 0; x < band.width(); ++x) {
            if (band.is_dirty(x)) {
                counter.add(x);
            }
        }
        counter.finish();
    }
    const int width = 2 * wide_runs > runs ? wide_cell_width : narrow_cell_width;
    if (std::exchange(width_, width) != width) {
        for (Slot& slot : slots_) {
            slot = {.ever_defined = slot.ever_defined};
        }
        scores_.clear();
    }
}

TileCache::Score& TileCache::score_of(Pattern pattern) {
    constexpr Pattern fibonacci_hash = 0x9E3779B97F4A7C15;
    constexpr int pattern_bits = std::numeric_limits<Pattern>::digits;
    scores_.resize(std::size_t{1} << score_table_bits);
    const Pattern index = pattern * fibonacci_hash >> (pattern_bits - score_table_bits);
    Score& score = scores_[static_cast<std::size_t>(index)];
    if (score.pattern != pattern) {
        score = {pattern, 0};
    }
    return score;
}

/// Only the ends of changed runs are scored. A tile that is found there shortens the run that is
/// left for images, and so the tiles of a longer run are found one after another.
void TileCache::score_patterns(std::span<const TileBand> bands, bool looks_for_figures) {
    for (const TileBand& band : bands) {
        for (int end = 1; end <= band.width(); ++end) {
            if (!band.is_dirty(end - 1) || band.is_dirty(end)) {
                continue;
            }
            if (!looks_for_figures || !score_figures(band, end)) {
                score_end_of_run(band, end);
            }
        }
    }
}

bool TileCache::has_tile_for(const TileBand& band, int x) const {
    const auto fits = [&](Pattern pattern) { return band.columns_right(x, pattern, width_) > 0; };
    return (has_space_ && fits(space.pattern)) ||
           std::any_of(slots_.begin(), slots_.end(),
                       [&](const Slot& slot) { return slot.is_taken() && fits(slot.pattern); });
}

/// A figure is what stands between two blank columns, such as a digit or a sprite. Centred in a
/// tile, it makes the same pattern wherever it is and whatever it replaces. This scores those in
/// the changed run that ends at `end`. False, with none scored, if one is wider than a tile.
bool TileCache::score_figures(const TileBand& band, int end) {
    std::vector<int> places;
    for (int x = end - 1; band.is_dirty(x); --x) {
        if (band.is_blank(x)) {
            continue;
        }
        const auto [left, right] = band.figure_at(x, width_ + 1);
        const int spare = width_ - (right - left);
        if (spare < 0) {
            return false;
        }
        places.push_back(std::max(0, std::min(left - spare / 2, band.width() - width_)));
        x = left;
    }
    for (const int x : places) {
        const int columns = band.dirty_columns(x, width_);
        if (columns > 0 && !has_tile_for(band, x)) {
            Score& score = score_of(band.wanted(x, width_));
            score.bytes += columns + (places.size() == 1 ? width_ : 0);
            if (score.bytes >= score_for_a_slot) {
                give_slot_to(score.pattern);
            }
        }
    }
    return true;
}

/// Scores the patterns that could have ended this changed run, unless a tile does already.
void TileCache::score_end_of_run(const TileBand& band, int end) {
    // A glyph's last columns may not have changed, so a tile may stick out by up to half its width.
    const int first = std::max(0, end - width_);
    const int last = std::min({end - 1, first + width_ / 2, band.width() - width_});
    for (int x = first; x <= last; ++x) {
        if (has_tile_for(band, x)) {
            return;
        }
    }
    Score best;
    for (int x = first; x <= last; ++x) {
        Score& score = score_of(band.wanted(x, width_));
        const int columns = band.dirty_columns(x, width_);
        score.bytes += columns;
        if (columns > 0 && !band.is_dirty(x - 1)) {
            score.bytes += width_;  // It takes the whole run, and so spares an image command too.
        }
        if (score.bytes > best.bytes) {
            best = score;
        }
    }
    if (best.bytes >= score_for_a_slot) {
        give_slot_to(best.pattern);
    }
}

/// Does nothing while every slot is in use.
void TileCache::give_slot_to(Pattern pattern) {
    Slot& oldest =
        *std::min_element(slots_.begin(), slots_.end(),
                          [](const Slot& a, const Slot& b) { return a.last_used < b.last_used; });
    const int idle_limit =
        oldest.defined ? idle_frames_before_eviction : idle_frames_if_never_placed;
    if (!oldest.is_taken() || frame_ - oldest.last_used > idle_limit) {
        oldest = {.pattern = pattern, .last_used = frame_, .ever_defined = oldest.ever_defined};
    }
}

std::vector<Placement> TileCache::place(std::span<const TileBand> bands) const {
    std::vector<Tile> tiles;
    if (has_space_) {
        tiles.push_back(space);
    }
    for (int slot = 0; slot < std::ssize(slots_); ++slot) {
        if (slots_[slot].is_taken()) {
            tiles.push_back({slots_[slot].pattern, static_cast<Byte>(first_tile_code + slot),
                             slots_[slot].defined});
        }
    }
    std::vector<Placement> placements;
    for (const TileBand& band : bands) {
        const std::vector<Placement> more = band.place(tiles, width_);
        placements.insert(placements.end(), more.begin(), more.end());
    }
    return placements;
}

void TileCache::define(Draft& draft, std::span<const Placement> placements) {
    draft.use_mix(Mix::Replace);
    draft.use_cells(width_, 1);
    draft.set(command(Op::DownloadCharacters, {1}));
    std::array<bool, most_download_characters> is_new{};
    for (const Placement& placement : placements) {
        if (placement.tile.code == space.code) {
            continue;
        }
        const int index = placement.tile.code - first_tile_code;
        is_new[index] = !placement.tile.is_defined;
        Slot& slot = slots_[index];
        slot.last_used = frame_;
        slot.defined = slot.ever_defined = true;
    }
    // Slots that follow one another share a command.
    RunJoiner neighbours(0, [&](int first, int end) {
        Bytes glyphs;
        for (int slot = first; slot < end; ++slot) {
            glyphs.push_back(columns_in_definition);
            for (int column = 0; column < columns_in_definition; ++column) {
                glyphs.push_back(column_of(slots_[slot].pattern, column));
            }
        }
        draft.put(command(Op::DefineCharacters,
                          {first_tile_code + first, first_tile_code + end - 1}, glyphs));
    });
    for (int slot = 0; slot < std::ssize(is_new); ++slot) {
        if (is_new[slot]) {
            neighbours.add(slot);
        }
    }
    neighbours.finish();
}

void TileCache::finish(Draft& draft) const {
    for (int slot = 0; slot < std::ssize(slots_); ++slot) {
        if (slots_[slot].ever_defined) {
            draft.put(command(Op::DeleteCharacter, {first_tile_code + slot}));
        }
    }
}

}  // namespace vfd::gu7000
