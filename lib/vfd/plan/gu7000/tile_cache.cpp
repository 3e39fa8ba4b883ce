#include "vfd/plan/gu7000/tile_cache.h"

#include <algorithm>
#include <utility>

#include "vfd/plan/gu7000/images.h"

namespace vfd::gu7000 {
namespace {

constexpr Byte first_tile_code = 0xF0;
constexpr int tile_columns = 7;
constexpr int tally_bits = 11;
/// What a pattern would have had to save so far, in about bytes, before it gets a slot.
constexpr int admission_worth = 20;
constexpr int idle_frames_before_eviction = 24;
/// The share of a definition's 13 bytes that its first use must pay for.
constexpr int definition_charge = 3;

}  // namespace

void TileCache::draw(Draft& draft, const Target& target, int spare) {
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
    admit_recurring(bands);
    const std::vector<Placement> placements = place(bands);
    if (placements.empty()) {
        return;
    }

    Draft tiled = draft;
    const auto slots_before = slots_;
    define(tiled, placements);
    const int investment = tiled.cost().bytes - draft.cost().bytes;
    write(tiled, placements);
    const int with_tiles = tiled.cost().bytes + image_cost(target.dirty_on(tiled.canvas), draft, 0);
    const int without_tiles = draft.cost().bytes + image_cost(dirty, draft, 0);
    if (with_tiles - std::clamp(spare, 0, investment) < without_tiles) {
        draft = std::move(tiled);
    } else {
        slots_ = slots_before;
    }
}

/// Cells are 6 or 7 wide. The wider pays only where changes are just that wide.
void TileCache::choose_width(std::span<const TileBand> bands) {
    const auto in_use = [&](const Slot& slot) {
        return slot.defined && frame_ - slot.last_used <= idle_frames_before_eviction;
    };
    if (std::any_of(slots_.begin(), slots_.end(), in_use)) {
        return;
    }
    int lead = 0;
    for (const TileBand& band : bands) {
        int run = 0;
        for (int x = 0; x <= band.width(); ++x) {
            if (!band.is_dirty(x) && run > 0) {
                lead += run == tile_columns ? 1 : -1;
            }
            run = band.is_dirty(x) ? run + 1 : 0;
        }
    }
    const int width = lead > 0 ? tile_columns : tile_columns - 1;
    if (std::exchange(width_, width) != width) {
        for (Slot& slot : slots_) {
            slot = {.ever_defined = slot.ever_defined};
        }
        tallies_.clear();
    }
}

TileCache::Tally& TileCache::tally_of(Pattern pattern) {
    tallies_.resize(std::size_t{1} << tally_bits);
    Tally& tally = tallies_[pattern * 0x9E3779B97F4A7C15 >> (64 - tally_bits)];
    if (tally.pattern != pattern) {
        tally = {pattern, 0};
    }
    return tally;
}

void TileCache::admit_recurring(std::span<const TileBand> bands) {
    for (const TileBand& band : bands) {
        for (int end = 1; end <= band.width(); ++end) {
            if (band.is_dirty(end - 1) && !band.is_dirty(end)) {
                tally_run_end(band, end);
            }
        }
    }
}

/// Counts the patterns that could have ended this changed run, unless a tile does already.
void TileCache::tally_run_end(const TileBand& band, int end) {
    const int first = std::max(0, end - width_);
    const int last = std::min({end - 1, first + width_ / 2, band.width() - width_});
    for (int x = first; x <= last; ++x) {
        if (std::any_of(slots_.begin(), slots_.end(), [&](const Slot& slot) {
                return slot.is_taken() && band.fixes(x, slot.pattern, width_) > 0;
            })) {
            return;
        }
    }
    Tally best;
    for (int x = first; x <= last; ++x) {
        Tally& tally = tally_of(band.wanted(x, width_));
        const int columns = band.dirty_columns(x, width_);
        const bool takes_whole_run = columns > 0 && !band.is_dirty(x - 1);
        tally.worth += columns + (takes_whole_run ? width_ : 0);
        best = tally.worth > best.worth ? tally : best;
    }
    Slot& oldest =
        *std::min_element(slots_.begin(), slots_.end(),
                          [](const Slot& a, const Slot& b) { return a.last_used < b.last_used; });
    const int patience = oldest.defined ? idle_frames_before_eviction : 2;
    if (best.worth >= admission_worth &&
        (!oldest.is_taken() || frame_ - oldest.last_used > patience)) {
        oldest = {best.pattern, frame_, false, oldest.ever_defined};
    }
}

std::vector<Placement> TileCache::place(std::span<const TileBand> bands) const {
    std::vector<TileOffer> offers;
    for (int slot = 0; slot < std::ssize(slots_); ++slot) {
        if (slots_[slot].is_taken()) {
            offers.push_back(
                {slots_[slot].pattern, slot, slots_[slot].defined ? 0 : definition_charge});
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
    std::array<bool, most_download_characters + 1> needed{};
    for (const Placement& placement : placements) {
        needed[placement.slot] = needed[placement.slot] || !slots_[placement.slot].defined;
        slots_[placement.slot] = {slots_[placement.slot].pattern, frame_, true, true};
    }
    for (int first = 0; first < std::ssize(slots_); ++first) {
        Bytes glyphs;
        int end = first;
        for (; needed[end]; ++end) {
            glyphs.push_back(tile_columns);
            for (int column = 0; column < tile_columns; ++column) {
                glyphs.push_back(static_cast<Byte>(slots_[end].pattern >> (8 * column)));
            }
        }
        if (end > first) {
            draft.put(command(Op::DefineCharacters,
                              {first_tile_code + first, first_tile_code + end - 1}, glyphs));
        }
        first = end;
    }
}

/// Each next tile is the nearest that no tile to its left will still write over.
void TileCache::write(Draft& draft, std::vector<Placement> placements) const {
    std::sort(placements.begin(), placements.end(), [](const Placement& a, const Placement& b) {
        return std::pair(a.at.x, a.at.y) > std::pair(b.at.x, b.at.y);
    });
    while (!placements.empty()) {
        auto next = placements.rbegin();
        int least = draft.move_cost(draft.cursor(), next->at);
        std::array<bool, tallest_screen / band_height> seen{};
        int looked_at = 0;
        for (auto other = next; other != placements.rend() && least > 0 && looked_at++ < 24;
             ++other) {
            if (!std::exchange(seen[other->at.y / band_height], true)) {
                const int cost = draft.move_cost(draft.cursor(), other->at);
                next = cost < least ? other : next;
                least = std::min(least, cost);
            }
        }
        draft.move_to(next->at);
        draft.put_character(static_cast<Byte>(first_tile_code + next->slot));
        for (int column = 0; column < width_; ++column) {
            const Column dots = (slots_[next->slot].pattern >> (8 * column)) << 56 >> next->at.y;
            const Column rows = rows_from(next->at.y, band_height);
            draft.canvas.dots[next->at.x + column] =
                (draft.canvas.dots[next->at.x + column] & ~rows) | dots;
            draft.canvas.known[next->at.x + column] |= rows;
        }
        placements.erase(std::next(next).base());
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
