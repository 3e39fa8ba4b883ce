#include "vfd/plan/gu7000/repeated_lines.h"

#include <algorithm>
#include <array>
#include <span>
#include <utility>
#include <vector>

#include "vfd/plan/gu7000/images.h"

namespace vfd::gu7000 {
namespace {

/// The level lines among `dots` that are at least `shortest` long, from the longest down. Rows with
/// the same ends make one thick line.
std::vector<Rect> long_lines(const Columns& dots, int shortest) {
    std::vector<Rect> lines;
    std::array<int, tallest_screen> starts{};
    Column before = 0;
    for (int x = 0; x <= std::ssize(dots); ++x) {
        const Column column = x < std::ssize(dots) ? dots[x] : 0;
        for (Column changes = column ^ before; changes != 0;) {
            const int y = top_of(changes);
            changes &= ~rows_from(y, 1);
            const Rect row{starts[y], y, x - starts[y], 1};
            starts[y] = x;
            if ((before & rows_of(row)) == 0 || row.width < shortest) {
                continue;
            }
            if (!lines.empty() && lines.back().bottom() == y && lines.back().x == row.x &&
                lines.back().width == row.width) {
                ++lines.back().height;
            } else {
                lines.push_back(row);
            }
        }
        before = column;
    }
    std::stable_sort(lines.begin(), lines.end(), [](Rect a, Rect b) { return a.width > b.width; });
    return lines;
}

ByteTimes cost_with_images(const Draft& draft, const Target& target) {
    return draft.cost(image_bytes(target.dirty_on(draft.canvas), draft, 0));
}

}  // namespace

void copy_repeated_lines(Draft& draft, const Target& target, Rect box) {
    const int shortest = static_cast<int>(draft.prices().copy);
    const Columns to_light = both(target.dirty_on(draft.canvas), target.wanted);
    if (bytes_touched(to_light) < 2 * shortest) {
        return;
    }
    const std::vector<Rect> lines = long_lines(to_light, shortest);
    if (lines.size() < 2) {
        return;
    }
    // The first line's image takes in the rows below it, which cost no more.
    const Rect source = lines.front();
    Target first = target;
    first.required.assign(first.required.size(), 0);
    set_rect(first.required, box.intersection({source.x, source.y, source.width,
                                               bands_in(source.height) * band_height}));
    first.required = both(std::move(first.required), target.required);

    Draft copied = draft;
    draw_images(copied, first, box, 0);
    ByteTimes least = cost_with_images(draft, target);
    for (const Rect& line : std::span(lines).subspan(1)) {
        if (line.height > source.height || !any_in(target.dirty_on(copied.canvas), line)) {
            continue;
        }
        Draft with_line = copied;
        with_line.copy(Rect::at(source.origin(), line.size()), line.origin());
        const ByteTimes cost = cost_with_images(with_line, target);
        if (cost >= least) {
            break;
        }
        least = cost;
        draft = copied = std::move(with_line);
    }
}

}  // namespace vfd::gu7000
