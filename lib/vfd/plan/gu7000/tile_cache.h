#pragma once

#include <array>
#include <vector>

#include "vfd/plan/gu7000/draft.h"
#include "vfd/plan/gu7000/tile_band.h"

namespace vfd::gu7000 {

/// Download characters as a cache of small tiles that recur, such as digits and bar ends. The
/// view must be at 0.
///
/// Assumed (download-slots): no other program has left download characters defined.
class TileCache {
public:
    /// Draws with tiles what is cheaper so, spending at most `spare` bytes in the hope of reuse.
    /// The rest is left for images.
    void draw(Draft& draft, const Target& target, int spare);

    /// Frees the module's slots.
    void finish(Draft& draft) const;

private:
    struct Slot {
        Pattern pattern = 0;
        int last_used = -1;  ///< A frame's number. Negative while the slot is empty.
        bool defined = false;
        bool ever_defined = false;

        bool is_taken() const { return last_used >= 0; }
    };

    struct Tally {
        Pattern pattern = 0;
        int worth = 0;
    };

    void choose_width(std::span<const TileBand> bands);
    std::vector<Placement> place(std::span<const TileBand> bands) const;
    void admit_recurring(std::span<const TileBand> bands);
    void tally_run_end(const TileBand& band, int end);
    Tally& tally_of(Pattern pattern);
    void define(Draft& draft, std::span<const Placement> placements);
    void write(Draft& draft, std::vector<Placement> placements) const;

    std::array<Slot, most_download_characters> slots_;
    std::vector<Tally> tallies_;
    int width_ = 6;
    int frame_ = 0;
};

}  // namespace vfd::gu7000
