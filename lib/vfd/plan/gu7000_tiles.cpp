#include "vfd/plan/gu7000_tiles.h"

#include <algorithm>
#include <climits>
#include <utility>

#include "vfd/plan/gu7000_images.h"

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

/// One byte of 00H or FFH for each of the first `count` columns.
constexpr std::uint64_t first_columns(int count) {
    return (std::uint64_t{1} << (8 * count)) - 1;
}

}  // namespace

/// One band of the screen, as a byte a column.
class Tiles::Band {
public:
    Band(const Target& target, const Columns& dirty_dots, int top, int width)
        : y(top), columns_(width + 1) {
        for (int x = width - 1; x >= 0; --x) {
            const auto push = [](Pattern rest, Byte byte) { return rest << 8 | byte; };
            const View& next = columns_[x + 1];
            columns_[x] = {push(next.want, byte_at(target.want[x], top)),
                           push(next.dirty, byte_at(dirty_dots[x], top) != 0 ? 0xFF : 0),
                           push(next.locked, byte_at(target.locked[x], top))};
        }
    }

    int width() const { return static_cast<int>(columns_.size()) - 1; }
    bool is_dirty(int x) const { return x >= 0 && (columns_[x].dirty & 1) != 0; }
    Pattern want(int x, int count) const { return columns_[x].want & first_columns(count); }

    /// The dirty columns among `count` from `x`; none if a tile cannot stand there.
    int dirty_columns(int x, int count) const {
        const View& view = columns_[x];
        const bool fits = x + count <= width() && (view.locked & first_columns(count)) == 0;
        return fits ? std::popcount(view.dirty & first_columns(count)) / 8 : 0;
    }

    /// How many columns from `x` the pattern gets right. Its last may be wrong if it is dirty
    /// anyway, which lets tiles serve a font that is one column narrower.
    int fixes(int x, Pattern pattern, int count) const {
        const Pattern wrong = want(x, count) ^ pattern;
        if (wrong == 0) {
            return count;
        }
        return (wrong & first_columns(count - 1)) == 0 && is_dirty(x + count - 1) ? count - 1 : 0;
    }

    int y;

private:
    /// Eight columns from here on.
    struct View {
        Pattern want = 0;
        Pattern dirty = 0;
        Pattern locked = 0;
    };

    std::vector<View> columns_;
};

void Tiles::draw(Draft& draft, const Target& target, int spare) {
    ++frame_;
    const Model& model = draft.model();
    Columns dirty = target.dirty_on(draft.canvas);
    std::vector<Band> bands;
    for (int y = 0; y < model.screen.height; y += band_height) {
        if (any_in(dirty, {0, y, model.screen.width, band_height})) {
            bands.emplace_back(target, dirty, y, model.screen.width);
        }
    }
    choose_width(bands);
    admit_recurring(bands);
    std::vector<Placement> placements;
    for (const Band& band : bands) {
        const std::vector<Placement> more = place(band);
        placements.insert(placements.end(), more.begin(), more.end());
    }
    if (placements.empty()) {
        return;
    }

    Draft tiled = draft;
    const auto slots_before = slots_;
    define(tiled, placements);
    const int investment = tiled.cost().bytes - draft.cost().bytes;
    write(tiled, placements);
    const int with_tiles = tiled.cost().bytes + image_cost(target.dirty_on(tiled.canvas), model, 0);
    const int without_tiles = draft.cost().bytes + image_cost(dirty, model, 0);
    if (with_tiles - std::clamp(spare, 0, investment) < without_tiles) {
        draft = std::move(tiled);
    } else {
        slots_ = slots_before;
    }
}

/// Cells are 6 or 7 wide. The wider pays only where changes are just that wide.
void Tiles::choose_width(std::span<const Band> bands) {
    const auto in_use = [&](const Slot& slot) {
        return slot.defined && frame_ - slot.last_used <= idle_frames_before_eviction;
    };
    if (std::any_of(slots_.begin(), slots_.end(), in_use)) {
        return;
    }
    int lead = 0;
    for (const Band& band : bands) {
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

Tiles::Tally& Tiles::tally_of(Pattern pattern) {
    tallies_.resize(std::size_t{1} << tally_bits);
    Tally& tally = tallies_[pattern * 0x9E3779B97F4A7C15 >> (64 - tally_bits)];
    if (tally.pattern != pattern) {
        tally = {pattern, 0};
    }
    return tally;
}

/// Counts the patterns that would have ended a changed run, and gives slots to the best.
void Tiles::admit_recurring(std::span<const Band> bands) {
    const auto has_slot = [&](const Band& band, int x) {
        return std::any_of(slots_.begin(), slots_.end(), [&](const Slot& slot) {
            return slot.last_used >= 0 && band.fixes(x, slot.pattern, width_) > 0;
        });
    };
    for (const Band& band : bands) {
        for (int end = 1; end <= band.width(); ++end) {
            if (!band.is_dirty(end - 1) || band.is_dirty(end)) {
                continue;
            }
            const int first = std::max(0, end - width_);
            const int last = std::min({end - 1, first + width_ / 2, band.width() - width_});
            bool served = false;
            for (int x = first; x <= last && !served; ++x) {
                served =
                    has_slot(band, x) && (x == first || !band.is_dirty(x - 1) || x <= first + 2);
            }
            const Tally* best = nullptr;
            for (int x = first; x <= last && !served; ++x) {
                Tally& tally = tally_of(band.want(x, width_));
                const int columns = band.dirty_columns(x, width_);
                tally.worth += columns + (columns > 0 && !band.is_dirty(x - 1) ? width_ : 0);
                best = best == nullptr || tally.worth > best->worth ? &tally : best;
            }
            Slot& oldest = *std::min_element(
                slots_.begin(), slots_.end(),
                [](const Slot& a, const Slot& b) { return a.last_used < b.last_used; });
            const int patience = oldest.defined ? idle_frames_before_eviction : 2;
            if (best != nullptr && best->worth >= admission_worth &&
                (oldest.last_used < 0 || frame_ - oldest.last_used > patience)) {
                oldest = {best->pattern, frame_, false, oldest.ever_defined};
            }
        }
    }
}

/// Dynamic programming along a band, between tiles and runs of image bytes.
std::vector<Tiles::Placement> Tiles::place(const Band& band) const {
    constexpr int image_overhead = 13;
    constexpr int move_cost =
        5;  // Often less than a cursor command, by a line feed and a backspace.
    struct Way {
        int cost = INT_MAX / 2;
        int from = 0;   ///< Where the step before this one ended.
        int slot = -1;  ///< The tile that this step is, if it is one.
        int x = 0;
    };
    // best[x] has every dirty column before x right.
    std::vector<Way> best(band.width() + 1);
    best[0].cost = 0;
    Way run;
    for (int x = 0; x < band.width(); ++x) {
        const auto offer = [&](int end, Way way) {
            best[end] = way.cost < best[end].cost ? way : best[end];
        };
        run =
            best[x].cost + image_overhead < run.cost ? Way{best[x].cost + image_overhead, x} : run;
        ++run.cost;
        offer(x + 1, band.is_dirty(x) ? run : Way{best[x].cost, x});
        for (int slot = 0; slot < std::ssize(slots_) && band.dirty_columns(x, width_) > 0; ++slot) {
            const int fixed =
                slots_[slot].last_used < 0 ? 0 : band.fixes(x, slots_[slot].pattern, width_);
            // A tile may start inside what is already right.
            for (int from = x; from < x + fixed; ++from) {
                const bool adjoins = best[from].slot >= 0 && best[from].x + width_ == x;
                offer(x + fixed, {best[from].cost + 1 + (adjoins ? 0 : move_cost) +
                                      (slots_[slot].defined ? 0 : definition_charge),
                                  from, slot, x});
            }
        }
    }
    std::vector<Placement> placements;
    for (int end = band.width(); end > 0; end = best[end].from) {
        if (best[end].slot >= 0) {
            placements.push_back({{best[end].x, band.y}, best[end].slot, end - best[end].x});
        }
    }
    return placements;
}

void Tiles::define(Draft& draft, std::span<const Placement> placements) {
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
void Tiles::write(Draft& draft, std::vector<Placement> placements) const {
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

void Tiles::finish(Draft& draft) const {
    for (int slot = 0; slot < std::ssize(slots_); ++slot) {
        if (slots_[slot].ever_defined) {
            draft.put(command(Op::DeleteCharacter, {first_tile_code + slot}));
        }
    }
}

}  // namespace vfd::gu7000
