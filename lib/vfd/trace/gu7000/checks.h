#pragma once

#include <cstdint>
#include <optional>

#include "vfd/trace/trace_family.h"

namespace vfd::gu7000 {

/// Finds which corner a trace's cursor positions count from, and text in memory that never shows.
class Checks final : public FamilyChecks {
public:
    /// `model` must outlive it.
    explicit Checks(const Model& model) : model_(&model) {}

    void check(const Item& item, const Modes& modes, Remarks& out) override;
    bool is_idle(const Modes& modes) const override {
        return modes.window == 0 && base_.cursor_x < model_->screen.width;
    }
    void finish(Remarks& out) override;

private:
    /// Where the base window's text goes.
    struct BaseWindow {
        int cursor_x = 0;  ///< As it was last set.
        bool is_all_screen = false;
    };

    void check_window_cursor(const Item& item, const Modes& modes, Remarks& out);
    void check_text(const Item& item, int x);

    const Model* model_;
    BaseWindow base_;
    std::optional<bool> counts_from_window_;
    bool has_download_characters_ = false;
    bool shows_hidden_memory_ = false;
    std::optional<Remark> hidden_text_;  ///< The first.
};

}  // namespace vfd::gu7000
