#include "vfd/plan/gu7000/piece_cache.h"

#include <algorithm>

#include "vfd/plan/gu7000/cover.h"
#include "vfd/plan/runs.h"

namespace vfd::gu7000 {
namespace {

/// Twice a digit as tall as the tallest screen. Anything wider is not likely to come again.
constexpr int widest_piece = 64;
/// After this many frames in which no stored piece was of use, the hidden area is used afresh, with
/// a few more bets. It is a little over a minute of a clock.
constexpr int stale_after_frames = 64;
constexpr int bets_after_going_stale = 2;
/// More pieces than this at once are a new scene rather than digits turning over.
constexpr std::size_t most_stored_at_once = 2;

/// The changed stretches that at least two unchanged columns part.
std::vector<Rect> changed_pieces(const Columns& dirty, Size screen) {
    std::vector<Rect> pieces;
    RunJoiner runs(1, [&](int left, int right) {
        pieces.push_back(bounds_of(dirty, {left, 0, right - left, screen.height}));
    });
    for (int x = 0; x < screen.width; ++x) {
        if (dirty[x] != 0) {
            runs.add(x);
        }
    }
    runs.finish();
    return pieces;
}

/// Where else in the same rows memory holds what `piece` should.
std::optional<int> find_piece(const Canvas& canvas, const Columns& wanted, Rect piece) {
    const Column rows = rows_of(piece);
    const int middle = piece.width / 2;  // Tried first, as edges are mostly blank.
    const auto matches = [&](int source, int i) {
        return (((canvas.dots[source + i] ^ wanted[piece.x + i]) | ~canvas.known[source + i]) &
                rows) == 0;
    };
    for (int source = 0; source + piece.width <= std::ssize(canvas.dots); ++source) {
        if (std::abs(source - piece.x) >= piece.width && matches(source, middle)) {
            int i = 0;
            while (i < piece.width && matches(source, i)) {
                ++i;
            }
            if (i == piece.width) {
                return source;
            }
        }
    }
    return std::nullopt;
}

}  // namespace

void PieceCache::copy_known_pieces(Draft& draft, const Target& target) {
    missed_.clear();
    if (++frames_since_hit_ % stale_after_frames == 0) {
        used_columns_ = 0;
        bets_left_ = std::max(bets_left_, bets_after_going_stale);
    }
    const Columns dirty = target.dirty_on(draft.canvas);
    const ImageRules rules = ImageRules::of(draft);
    // A copy keeps the module busy, and may part one image into two, so it must win by a margin.
    const int least_to_look_for = 2 * overheads().copy;
    const ByteTimes copy = draft.prices().copy;
    const ByteTimes least_to_copy = copy + rules.overhead + 1;
    // Storing and fetching are two copies, so that one reuse of such a piece is a clear gain.
    const ByteTimes least_to_store = copy + 2 * overheads().copy;
    for (const Rect& piece : changed_pieces(dirty, draft.model().screen)) {
        if (piece.width > widest_piece || rules.cost(piece) < least_to_look_for ||
            any_in(target.locked, piece)) {
            continue;
        }
        const int as_images = cover(dirty, piece, rules).cost;
        const auto source = find_piece(draft.canvas, target.wanted, piece);
        if (source && as_images >= least_to_copy) {
            draft.copy({*source, piece.y, piece.width, piece.height}, piece.origin());
            if (*source >= draft.model().screen.width) {
                frames_since_hit_ = 0;
                bets_left_ = std::min(bets_left_ + 1, most_bets);
            }
        } else if (!source && as_images >= least_to_store) {
            missed_.push_back(piece);
        }
    }
}

void PieceCache::store_missed_pieces(Draft& draft, int budget) {
    const Model& model = draft.model();
    if (missed_.size() > most_stored_at_once) {
        return;
    }
    for (const Rect& piece : missed_) {
        const int x = model.screen.width + used_columns_;
        budget -= overheads().copy;
        if (bets_left_ == 0 || budget < 0 || x + piece.width > model.memory_width) {
            return;
        }
        draft.copy({piece.x, 0, piece.width, model.screen.height}, {x, 0});
        used_columns_ += piece.width;
        --bets_left_;
    }
}

}  // namespace vfd::gu7000
