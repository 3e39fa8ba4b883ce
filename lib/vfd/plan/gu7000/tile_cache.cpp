#include "vfd/plan/gu7000/tile_cache.h"

#include <algorithm>
#include <climits>
#include <limits>
#include <utility>

#include "vfd/plan/gu7000/images.h"
#include "vfd/plan/runs.h"

namespace vfd::gu7000 {
namespace {

/// The last 16 codes, which text is least likely to need.
constexpr Byte first_tile_code = 0xF0;
/// Only a definition of this width may use all eight rows. A narrow cell shows its first six
/// columns.
constexpr int columns_in_definition = wide_cell_width;
/// 2,048 scores: more than the runs of several busy frames.
constexpr int score_table_bits = 11;
/// A pattern gets a slot once it would have saved the bytes of defining it and deleting it again.
constexpr int score_for_a_slot = 20;
/// About a second of animation. A tile that has been idle for longer may lose its slot.
constexpr int idle_frames_before_eviction = 24;
/// A slot whose pattern was never placed is given up much sooner.
constexpr int idle_frames_if_never_placed = 2;
/// The share of a definition's 13 bytes that its first use must pay for. Later uses pay the rest.
constexpr int definition_share = 3;
/// How many of the tiles that are left are weighed as the next to write: three for each band of the
/// tallest screen. It keeps the time from growing with the square of their number.
constexpr int tiles_weighed_for_next = 24;

/// Of `placements`, sorted from right to left, the one that is cheapest to move to, among those
/// that no tile to their left will still write over.
std::size_t next_to_write(const Draft& draft, std::span<const Placement> placements) {
    std::array<bool, tallest_screen / band_height> has_seen_band{};
    std::size_t best = 0;
    int least = INT_MAX;
    const std::size_t weighed = std::min<std::size_t>(placements.size(), tiles_weighed_for_next);
    for (std::size_t count = 1; count <= weighed && least > 0; ++count) {
        const std::size_t index = placements.size() - count;
        const Point at = placements[index].at;
        const bool is_leftmost_in_band = !std::exchange(has_seen_band[at.y / band_height], true);
        if (is_leftmost_in_band && draft.move_cost(at) < least) {
            least = draft.move_cost(at);
            best = index;
        }
    }
    return best;
}

}  // namespace

void TileCache::draw(Draft& draft, const Target& target, int budget) {
    ++frame_;
    const Model& model = draft.model();
    Columns dirty = target.dirty_on(draft.canvas);
    std::vector<TileBand> bands;
    for (int y = 0; y < model.screen.height; y += band_height) {
        if (const Rect band{0, y, model.screen.width, band_height}; any_in(dirty, band)) {
            bands.emplace_back(target, dirty, band);
        }
    }
    choose_width(bands);
    score_patterns(bands);
    const std::vector<Placement> placements = place(bands);
    if (placements.empty()) {
        return;
    }

    Draft tiled = draft;
    const auto slots_before = slots_;
    define(tiled, placements);
    const int cost_of_defining = tiled.cost().bytes - draft.cost().bytes;
    write(tiled, placements);
    const int with_tiles = tiled.cost().bytes + image_cost(target.dirty_on(tiled.canvas), draft, 0);
    const int without_tiles = draft.cost().bytes + image_cost(dirty, draft, 0);
    if (with_tiles - std::clamp(budget, 0, cost_of_defining) < without_tiles) {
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
void TileCache::score_patterns(std::span<const TileBand> bands) {
    for (const TileBand& band : bands) {
        for (int end = 1; end <= band.width(); ++end) {
            if (band.is_dirty(end - 1) && !band.is_dirty(end)) {
                score_end_of_run(band, end);
            }
        }
    }
}

bool TileCache::has_tile_for(const TileBand& band, int x) const {
    return std::any_of(slots_.begin(), slots_.end(), [&](const Slot& slot) {
        return slot.is_taken() && band.columns_right(x, slot.pattern, width_) > 0;
    });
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
    std::vector<TileOffer> offers;
    for (int slot = 0; slot < std::ssize(slots_); ++slot) {
        if (slots_[slot].is_taken()) {
            offers.push_back(
                {slots_[slot].pattern, slot, slots_[slot].defined ? 0 : definition_share});
        }
    }
    std::vector<Placement> placements;
    for (const TileBand& band : bands) {
        const std::vector<Placement> more = band.place(offers, width_);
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
        Slot& slot = slots_[placement.slot];
        if (!slot.defined) {
            is_new[placement.slot] = true;
        }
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

void TileCache::write(Draft& draft, std::vector<Placement> placements) const {
    std::sort(placements.begin(), placements.end(), [](const Placement& a, const Placement& b) {
        return std::pair(a.at.x, a.at.y) > std::pair(b.at.x, b.at.y);
    });
    Columns dots(draft.canvas.dots.size());
    while (!placements.empty()) {
        const auto next =
            placements.begin() + static_cast<std::ptrdiff_t>(next_to_write(draft, placements));
        draft.move_to(next->at);
        draft.put_character(static_cast<Byte>(first_tile_code + next->slot));
        for (int column = 0; column < width_; ++column) {
            dots[next->at.x + column] =
                column_with(column_of(slots_[next->slot].pattern, column), next->at.y);
        }
        draft.canvas.learn(Rect::at(next->at, {width_, band_height}), dots);
        placements.erase(next);
    }
}

void TileCache::finish(Draft& draft) const {
    for (int slot = 0; slot < std::ssize(slots_); ++slot) {
        if (slots_[slot].ever_defined) {
            draft.put(command(Op::DeleteCharacter, {first_tile_code + slot}));
        }
    }
}

}  // namespace vfd::gu7000
