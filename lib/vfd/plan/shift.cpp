#include "vfd/plan/shift.h"

#include <algorithm>
#include <optional>

namespace vfd {
namespace {

/// Faster scrolling than this cannot be read, and each further distance takes time to try.
constexpr int farthest_sideways = 64;

/// Two pictures, and where they differ.
struct Change {
    const Columns& before;
    const Columns& after;
    Rect bounds;
    std::vector<int> columns;
};

/// The changed columns that the move gets wrong, counted no further than `enough`.
int count_misses(const Change& change, Point move, int enough) {
    const Column rows = rows_of(change.bounds.intersection(change.bounds.moved(0, move.y)));
    int misses = 0;
    for (const int x : change.columns) {
        const int from = x - move.x;
        bool is_explained = false;
        if (from >= 0 && from < std::ssize(change.before)) {
            const Column source = change.before[from];
            const Column moved = move.y < 0 ? source << -move.y : source >> move.y;
            is_explained = ((moved ^ change.after[x]) & rows) == 0;
        }
        if (!is_explained && ++misses >= enough) {
            break;
        }
    }
    return misses;
}

/// The nearest of the moves along `axis` that miss fewest columns, if that is under half of them.
std::optional<Point> best_move(const Change& change, Point axis, int farthest) {
    std::optional<Point> best;
    int fewest = static_cast<int>(change.columns.size()) / 2;
    for (int distance = 1; distance <= farthest && fewest > 0; ++distance) {
        for (const int step : {-distance, distance}) {
            const Point move{axis.x * step, axis.y * step};
            if (const int misses = count_misses(change, move, fewest); misses < fewest) {
                fewest = misses;
                best = move;
            }
        }
    }
    return best;
}

}  // namespace

std::vector<Point> find_shifts(const Columns& before, const Columns& after, Rect changed) {
    Change change{before, after, changed};
    for (int x = changed.x; x < changed.right(); ++x) {
        if (((before[x] ^ after[x]) & rows_of(changed)) != 0) {
            change.columns.push_back(x);
        }
    }
    // A longer move would keep too little of the picture to pay: less than half of its columns, or
    // than one line of three.
    const int most_columns = std::min(farthest_sideways, changed.width / 2);
    const int most_rows = changed.height * 2 / 3;
    std::vector<Point> found;
    for (const auto move :
         {best_move(change, {1, 0}, most_columns), best_move(change, {0, 1}, most_rows)}) {
        if (move) {
            found.push_back(*move);
        }
    }
    return found;
}

}  // namespace vfd
