#pragma once

#include "vfd/plan/k61x/draft.h"
#include "vfd/plan/k61x/stray_writes.h"
#include "vfd/plan/painter.h"

namespace vfd::k61x {

class Painter final : public vfd::Painter {
public:
    Painter(const Model& model, const PlanOptions& options);

    void paint(const Target& target) override;
    void return_carriage() override;
    void finish() override;
    std::vector<Command> take() override;
    Canvas& canvas() override { return canvas_; }
    /// For adding commands between two pictures, without losing track of the modes and cursor.
    Draft& draft() { return draft_; }

    // These are in text.cpp.
    TextRules text_rules(const TextStyle& style) const override;
    std::optional<Rect> own_character(const Cell& cell, const TextStyle& style) const override;
    void write_text(std::span<const Cell> cells, const TextStyle& style) override;
    std::optional<Duration> scroll_line(std::span<const Cell> line, const TextStyle& style,
                                        ScrollRequest request) override;
    void await_scroll() override;

private:
    void stop_scroll();
    void pass_draft_to_guard();
    void draw_changes(Draft& draft, Canvas& canvas, const Target& target) const;
    StrokeLimits limits_for(const Draft& draft, const Canvas& canvas, const Target& target) const;

    const Model* model_;
    Rect box_;
    std::optional<LinkFigures> later_link_;  ///< Until the first screen is done.
    Draft draft_;
    Prices prices_;
    Canvas canvas_;
    StrayWriteGuard guard_;
    bool has_painted_ = false;
    std::optional<Rect> scrolling_;  ///< Where the module may still be scrolling a line.
};

}  // namespace vfd::k61x
