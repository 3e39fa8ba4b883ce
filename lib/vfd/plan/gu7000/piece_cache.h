#pragma once

#include <vector>

#include "vfd/plan/gu7000/draft.h"

namespace vfd::gu7000 {

/// On models that can copy memory: keeps pieces such as large digits in the hidden area, and
/// copies a piece that memory already holds instead of sending it again. The view must be at 0.
class PieceCache {
public:
    /// Copies in the changed pieces that it can find anywhere in memory.
    void copy_known_pieces(Draft& draft, const Target& target);

    /// Once the frame is drawn, stores the pieces that were not found, for at most `budget` bytes.
    void store_missed_pieces(Draft& draft, int budget);

private:
    /// Storing a piece is a bet that it will come again. This many allow for the ten digits and two
    /// more, and each piece that does come again earns another.
    static constexpr int most_bets = 12;

    std::vector<Rect> missed_;
    int used_columns_ = 0;
    int bets_left_ = most_bets;
    int frames_since_hit_ = 0;
};

}  // namespace vfd::gu7000
