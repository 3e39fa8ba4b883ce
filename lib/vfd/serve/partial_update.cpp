#include "vfd/serve/partial_update.h"

#include <algorithm>
#include <iterator>

namespace vfd {
namespace {

/// `base`, but as in `other` within `area`, which grows to cut none of that one's characters.
Scene patched(Scene base, const Scene& other, Columns area) {
    std::vector<Character> added;
    std::ranges::copy_if(other.characters, std::back_inserter(added),
                         [&](const Character& each) { return any_in(area, each.cell); });
    for (const Character& character : added) {
        set_rect(area, character.cell);
    }
    std::erase_if(base.characters, [&](const Character& each) { return any_in(area, each.cell); });
    base.characters.insert(base.characters.end(), added.begin(), added.end());
    std::ranges::sort(base.characters, is_read_before);
    for (std::size_t x = 0; x < area.size(); ++x) {
        base.dots[x] = (base.dots[x] & ~area[x]) | (other.dots[x] & area[x]);
    }
    return base;
}

}  // namespace

Scene PartialUpdate::next_part(const Scene& shown, const Scene& newest, std::span<const Rect> boxes,
                               int part_bytes) {
    const int small_change = 3 * part_bytes;
    const Columns changes = differences(shown.dots, newest.dots);
    Columns area(changes.size());
    for (const Rect box : boxes) {
        Columns wider = area;
        set_rect(wider, box);
        if (bytes_touched(both(changes, wider)) <= small_change) {
            area = std::move(wider);
        }
    }
    goal_ = patched(std::move(goal_), newest, area);
    goal_.brightness = newest.brightness;
    goal_.powered = newest.powered;

    for (int bytes = 0; !is_over() && bytes < part_bytes; ++next_x_) {
        bytes += bands_touched(shown.dots[next_x_] ^ goal_.dots[next_x_]);
    }
    std::fill_n(area.begin(), next_x_, ~Column{0});
    Scene part = patched(shown, goal_, area);
    part.brightness = goal_.brightness;
    part.powered = goal_.powered;
    return part;
}

}  // namespace vfd
