#include "vfd/plan/gu7000/piece_cache.h"

#include <algorithm>

#include "vfd/plan/gu7000/cover.h"

namespace vfd::gu7000 {
namespace {

constexpr int widest_piece = 64;
constexpr int stale_after_frames = 64;

/// The changed stretches that at least two unchanged columns part.
std::vector<Rect> changed_pieces(const Columns& dirty, Size screen) {
    std::vector<Rect> pieces;
    for (int x = 0; x < screen.width; ++x) {
        if (dirty[x] != 0) {
            const int left = x;
            while (x < screen.width &&
                   (dirty[x] != 0 || (x + 1 < screen.width && dirty[x + 1] != 0))) {
                ++x;
            }
            pieces.push_back(bounds_of(dirty, {left, 0, x - left, screen.height}));
        }
    }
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
        guesses_ = std::max(guesses_, 2);
    }
    const Columns dirty = target.dirty_on(draft.canvas);
    const ImageRules rules = ImageRules::of(draft);
    for (const Rect& piece : changed_pieces(dirty, draft.model().screen)) {
        if (piece.width > widest_piece || rules.cost(piece) < 2 * overheads().copy ||
            any_in(target.locked, piece)) {
            continue;
        }
        const int as_images = cover(dirty, piece, rules).cost;
        const auto source = find_piece(draft.canvas, target.wanted, piece);
        if (source && as_images > overheads().copy + rules.overhead) {
            draft.copy({*source, piece.y, piece.width, piece.height}, piece.origin());
            if (*source >= draft.model().screen.width) {
                frames_since_hit_ = 0;
                guesses_ = std::min(guesses_ + 1, most_guesses);
            }
        } else if (!source && as_images >= 3 * overheads().copy) {
            missed_.push_back(piece);
        }
    }
}

void PieceCache::store_missed_pieces(Draft& draft, int spare) {
    const Model& model = draft.model();
    // Many pieces at once are a new scene rather than digits turning over.
    constexpr std::size_t most_at_once = 2;
    for (const Rect& piece : missed_) {
        const int x = model.screen.width + used_columns_;
        spare -= overheads().copy;
        if (missed_.size() > most_at_once || guesses_ == 0 || spare < 0 ||
            x + piece.width > model.memory_width) {
            break;
        }
        draft.copy({piece.x, 0, piece.width, model.screen.height}, {x, 0});
        used_columns_ += piece.width;
        --guesses_;
    }
    missed_.clear();
}

}  // namespace vfd::gu7000
