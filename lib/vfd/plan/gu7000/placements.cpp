#include "vfd/plan/gu7000/placements.h"

#include <algorithm>
#include <array>
#include <climits>
#include <span>
#include <utility>

#include "vfd/plan/gu7000/cover.h"

namespace vfd::gu7000 {
namespace {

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

/// About how many bytes one of the placements takes, with the move to it and its definition.
int bytes_for(const Placement& placement, std::span<const Placement> all, int tile_width) {
    constexpr int line_feed_and_backspace = 2;
    const auto has_tile_at = [&](Point at) {
        return std::any_of(all.begin(), all.end(),
                           [&](const Placement& other) { return other.at == at; });
    };
    const Point at = placement.at;
    int move = overheads().cursor;
    if (has_tile_at({at.x - tile_width, at.y})) {
        move = 0;
    } else if (has_tile_at({at.x, at.y - band_height})) {
        move = line_feed_and_backspace;
    }
    return 1 + move + (placement.tile.is_defined ? 0 : 1 + columns_in_definition);
}

}  // namespace

void drop_tiles_beside_images(std::vector<Placement>& placements, int tile_width,
                              const Columns& dirty, const Draft& draft) {
    const ImageRules rules = ImageRules::of(draft);
    const Rect memory = Rect::at({}, draft.model().memory());
    Columns left_for_images = dirty;
    for (const Placement& placement : placements) {
        clear_rect(left_for_images, placement.cell(tile_width));
    }
    for (const Rect& image : cover(left_for_images, memory, rules).rects) {
        const Rect around{image.x - 1, image.y - 1, image.width + 2, image.height + 2};
        const auto touching =
            std::stable_partition(placements.begin(), placements.end(), [&](const Placement& each) {
                return each.cell(tile_width).intersection(around).empty();
            });
        if (touching == placements.end()) {
            continue;
        }
        Columns together(dirty.size());
        set_rect(together, image);
        together = both(std::move(together), left_for_images);
        int with_tiles = rules.cost(image);
        for (const Placement& placement : std::span(touching, placements.end())) {
            set_rect(together, placement.cell(tile_width));
            with_tiles += bytes_for(placement, placements, tile_width);
        }
        if (cover(both(std::move(together), dirty), memory, rules).cost <= with_tiles) {
            placements.erase(touching, placements.end());
        }
    }
}

void write_tiles(Draft& draft, std::vector<Placement> placements, int tile_width) {
    std::sort(placements.begin(), placements.end(), [](const Placement& a, const Placement& b) {
        return std::pair(a.at.x, a.at.y) > std::pair(b.at.x, b.at.y);
    });
    Columns dots(draft.canvas.dots.size());
    while (!placements.empty()) {
        const auto next =
            placements.begin() + static_cast<std::ptrdiff_t>(next_to_write(draft, placements));
        draft.move_to(next->at);
        draft.put_character(next->tile.code);
        for (int column = 0; column < tile_width; ++column) {
            dots[next->at.x + column] =
                column_with(column_of(next->tile.pattern, column), next->at.y);
        }
        draft.canvas.learn(next->cell(tile_width), dots);
        placements.erase(next);
    }
}

}  // namespace vfd::gu7000
