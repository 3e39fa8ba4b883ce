#pragma once

#include <cstdint>

#include "vfd/plan/gu7000/piece_cache.h"
#include "vfd/plan/gu7000/tile_cache.h"
#include "vfd/plan/painter.h"

namespace vfd::gu7000 {

class Painter final : public vfd::Painter {
public:
    Painter(const Model& model, const PlanOptions& options);

    void paint(const Target& target) override;
    bool can_shift_box() const override;
    void paint_shifted(const Target& target, int dots, const Columns& ahead) override;
    bool scroll_up(int rows) override;
    void return_carriage() override;
    void finish() override;
    std::vector<Command> take() override { return draft_.take(); }
    Canvas& canvas() override { return draft_.canvas; }
    /// For adding commands between two pictures, without losing track of the modes and cursor.
    Draft& draft() { return draft_; }

    // These are in text.cpp.
    TextRules text_rules(const TextStyle& style) const override;
    std::optional<Rect> own_character(const Cell& cell, const TextStyle& style) const override;
    int glyph_drop(const Cell& cell, const TextStyle& style) const override;
    void write_text(std::span<const Cell> cells, const TextStyle& style) override;
    std::optional<Duration> scroll_line(std::span<const Cell> line, const TextStyle& style,
                                        ScrollRequest request) override;

private:
    /// A way to begin a frame, before the rest is drawn.
    struct Candidate {
        Draft draft;
        int view = 0;             ///< Where the view will be moved once it is drawn.
        int bytes_for_speed = 0;  ///< How many more it takes than a slower way. They are no loss.

        /// These are with the images that finish the frame, and the move of the view.
        double bytes(int image_bytes) const;
        ByteTimes cost(int image_bytes) const;
    };

    int cost_of_changed_rectangle(const Target& target) const;
    /// The first is always to move nothing, unless the view has to be restored.
    std::vector<Candidate> candidates_for(const Target& target) const;
    void add_shift_candidates(std::vector<Candidate>& candidates, const Target& target) const;
    Candidate with_view_restored() const;
    void restore_view();
    Candidate cheapest(std::vector<Candidate> candidates, const Target& target) const;
    std::size_t with_fewest_bytes(std::span<const Candidate> candidates,
                                  std::span<const Columns> dirty) const;
    int bytes_to_restore_view() const;
    bool is_worth_moving_view(double bytes, double bytes_of_staying, bool blinks) const;
    Target in_memory(const Target& target, int view) const;
    Target for_tiles(Target placed, int view) const;
    bool owns_screen() const { return box_ == model_->screen_rect(); }
    bool can_copy_left() const;
    bool can_scroll_view(int columns) const;
    bool can_scroll_up(int rows) const;

    const Model* model_;
    Rect box_;
    Draft draft_;
    TileCache tiles_;
    PieceCache pieces_;
    std::optional<Target> shown_;  ///< The last that was painted.
    /// Bytes saved so far against sending each frame's changed rectangle. Techniques that spend
    /// now to save later draw on this, so that no stream costs more than that simple rule.
    std::int64_t saved_ = 0;
};

}  // namespace vfd::gu7000
