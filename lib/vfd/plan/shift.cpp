#include "vfd/plan/shift.h"

#include <algorithm>

namespace vfd {
namespace {

constexpr int farthest_sideways = 64;

/// The changed columns that the move gets wrong, counted no further than `enough`.
int misses(const Columns& before, const Columns& after, Rect changed, std::span<const int> columns,
           Point move, int enough) {
    const Column rows = rows_of(changed.intersection(changed.moved(0, move.y)));
    int count = 0;
    for (const int x : columns) {
        const int from = x - move.x;
        const bool inside = from >= 0 && from < std::ssize(before);
        const Column source = inside ? before[from] : ~after[x];
        const Column moved = move.y < 0 ? source << -move.y : source >> move.y;
        if (((moved ^ after[x]) & rows) != 0 && ++count >= enough) {
            break;
        }
    }
    return count;
}

}  // namespace

std::vector<Point> find_shifts(const Columns& before, const Columns& after, Rect changed) {
    std::vector<int> columns;
    for (int x = changed.x; x < changed.right(); ++x) {
        if (((before[x] ^ after[x]) & rows_of(changed)) != 0) {
            columns.push_back(x);
        }
    }
    std::vector<Point> found;
    for (const Point axis : {Point{1, 0}, Point{0, 1}}) {
        const int farthest =
            axis.x != 0 ? std::min(farthest_sideways, changed.width / 2) : changed.height * 2 / 3;
        int least = static_cast<int>(columns.size()) / 2;
        Point best;
        for (int distance = 1; distance <= farthest && least > 0; ++distance) {
            for (const int sign : {-1, 1}) {
                const Point move{axis.x * sign * distance, axis.y * sign * distance};
                if (const int count = misses(before, after, changed, columns, move, least);
                    count < least) {
                    least = count;
                    best = move;
                }
            }
        }
        if (best != Point{}) {
            found.push_back(best);
        }
    }
    return found;
}

}  // namespace vfd
