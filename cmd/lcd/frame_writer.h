#pragma once

#include <optional>

#include "vfd/lcd/character_grid.h"
#include "vfd/plan/planner.h"

namespace vfd::cmd {

/// Turns the frames of a character display into a stream.
class FrameWriter {
public:
    /// The arguments must outlive it. A brightness in `plan` is kept, whatever the frames say.
    FrameWriter(const Model& model, const PlanOptions& plan, Planner& planner,
                const CharacterGrid& grid, const TextStyle& style)
        : model_(&model),
          planner_(&planner),
          grid_(&grid),
          style_(style),
          sets_brightness_(!plan.brightness) {}

    /// What has changed since the last frame.
    Bytes draw(const LcdFrame& frame);

private:
    Bytes set_brightness(int level);

    const Model* model_;
    Planner* planner_;
    const CharacterGrid* grid_;
    TextStyle style_;
    bool sets_brightness_;
    std::optional<LcdFrame> last_frame_;
    Bytes last_brightness_;
};

}  // namespace vfd::cmd
