#pragma once

#include "vfd/plan/gu7000/draft.h"

namespace vfd::gu7000 {

/// On models that can copy memory: keeps pieces such as large digits in the hidden area, and
/// copies a piece that memory already holds instead of sending it again. The view must be at 0.
class PieceCache {
public:
    /// Copies in the changed pieces that it can find.
    void copy_known_pieces(Draft& draft, const Target& target);

    /// Once the frame is drawn, keeps pieces that recall missed, spending at most `spare` bytes.
    void store_missed_pieces(Draft& draft, int spare);

private:
    static constexpr int most_guesses = 12;

    std::vector<Rect> missed_;
    int used_columns_ = 0;
    int guesses_ = most_guesses;  ///< Pieces that may be kept before one proves useful.
    int frames_since_hit_ = 0;
};

}  // namespace vfd::gu7000
