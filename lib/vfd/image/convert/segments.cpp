#include "vfd/image/convert/segments.h"

#include <algorithm>
#include <cstdlib>

namespace vfd {
namespace {

struct Segment {
    int colour = 0;
    int area = 0;
    Rect bounds;

    /// As a bar or a disc is, and a letter or a speck is not.
    bool is_solid() const { return area >= 12 && area * 4 >= bounds.width * bounds.height * 3; }

    bool is_in_row_with(const Segment& other) const {
        return (bounds.x == other.bounds.x || bounds.y == other.bounds.y) &&
               std::abs(bounds.width - other.bounds.width) <= 1 &&
               std::abs(bounds.height - other.bounds.height) <= 1;
    }
};

/// Paints the patch of one colour at `start` over with the background.
Segment take_patch(Plane<int>& colours, Point start) {
    Segment patch{.colour = colours.at(start)};
    Point least = start;
    Point most = start;
    for (std::vector<Point> pending{start}; !pending.empty();) {
        const Point at = pending.back();
        pending.pop_back();
        if (Rect::at({}, colours.size).contains(at) && colours.at(at) == patch.colour) {
            colours.at(at) = 0;
            ++patch.area;
            least = {std::min(least.x, at.x), std::min(least.y, at.y)};
            most = {std::max(most.x, at.x), std::max(most.y, at.y)};
            pending.insert(
                pending.end(),
                {{at.x - 1, at.y}, {at.x + 1, at.y}, {at.x, at.y - 1}, {at.x, at.y + 1}});
        }
    }
    patch.bounds = Rect::spanning(least, most);
    return patch;
}

std::vector<Segment> solid_patches(Plane<int> colours) {
    std::vector<Segment> patches;
    for_each_dot(colours.size, [&](Point at) {
        if (colours.at(at) != 0) {
            patches.push_back(take_patch(colours, at));
        }
    });
    std::erase_if(patches, [](const Segment& patch) { return !patch.is_solid(); });
    return patches;
}

}  // namespace

bool has_segments_that_look_alike(const Plane<int>& colours, const std::vector<bool>& is_lit) {
    constexpr int least_segments = 3;
    const std::vector<Segment> all = solid_patches(colours);
    return std::any_of(all.begin(), all.end(), [&](const Segment& one) {
        int in_row = 0;
        bool looks_alike = false;
        for (const Segment& other : all) {
            if (one.is_in_row_with(other)) {
                ++in_row;
                looks_alike = looks_alike || (other.colour != one.colour &&
                                              is_lit[other.colour] == is_lit[one.colour]);
            }
        }
        return in_row >= least_segments && looks_alike;
    });
}

}  // namespace vfd
