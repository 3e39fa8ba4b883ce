#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "vfd/plan/gu7000/draft.h"
#include "vfd/plan/gu7000/tile_band.h"

namespace vfd::gu7000 {

/// Download characters as a cache of small tiles that recur, such as digits and bar ends. A pattern
/// is given one of the module's 16 slots once it has come often enough, and is defined in the
/// module when it is first placed.
///
/// Assumed (download-slots): no other program has left download characters defined.
class TileCache {
public:
    /// Draws with tiles what is cheaper so, spending at most `budget` bytes in the hope of reuse.
    /// The rest is left for images. `view` is where the view will be once the frame is drawn.
    void draw(Draft& draft, const Target& target, int view, int budget);

    /// About how many bytes tiles have saved in all, without what they lost in other frames.
    std::int64_t bytes_saved() const { return bytes_saved_; }

    /// Frees the module's slots.
    void finish(Draft& draft) const;

private:
    struct Slot {
        Pattern pattern = 0;
        int last_used = -1;    ///< A frame's number. Negative while the slot is empty.
        bool defined = false;  ///< The module has this pattern.
        bool ever_defined = false;

        bool is_taken() const { return last_used >= 0; }
    };

    /// About how many bytes a pattern would have saved so far, had it been a tile.
    struct Score {
        Pattern pattern = 0;
        int bytes = 0;
    };

    void choose_width(std::span<const TileBand> bands);
    void score_patterns(std::span<const TileBand> bands, bool looks_for_figures);
    bool score_figures(const TileBand& band, int end);
    void score_end_of_run(const TileBand& band, int end);
    bool has_tile_for(const TileBand& band, int x) const;
    Score& score_of(Pattern pattern);
    void give_slot_to(Pattern pattern);
    std::vector<Placement> place(std::span<const TileBand> bands) const;
    void define(Draft& draft, std::span<const Placement> placements);

    std::array<Slot, most_download_characters> slots_;
    std::vector<Score> scores_;  ///< A hash table in which a newcomer takes the place of another.
    int width_ = narrow_cell_width;
    int frame_ = 0;
    std::int64_t bytes_saved_ = 0;
    bool has_space_ = false;
};

}  // namespace vfd::gu7000
