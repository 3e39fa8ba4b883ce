#pragma once

#include "common/stream_output.h"
#include "options/command_line.h"
#include "options/connection_options.h"
#include "options/technique_options.h"
#include "vfd/plan/planner.h"

// What vfd-text and vfd-img have in common.

namespace vfd::cmd {

class FilterOptions {
public:
    /// Adds --box, --align, --valign, --brightness, --reset, --upside-down and the options for
    /// techniques.
    FilterOptions(CommandLine& line, bool centred);

    /// Throws UsageError for a box or a brightness that the model does not have.
    PlanOptions plan_for(const Model& model, const ConnectionOptions& connection) const;

    Align align;
    Align valign;

private:
    std::optional<Rect> box_;
    std::optional<double> brightness_;
    bool reset_ = false;
    Mounting mounting_;
    std::optional<TechniqueOptions> techniques_;
};

/// Calls `draw`, then ends the stream if anything was written, even if `draw` fails or is
/// interrupted. A preview is shown as the planner's viewer would see it.
template <class Draw>
void draw_and_finish(Planner& planner, StreamOutput& output, Draw draw) {
    output.preview_as(planner.mounting());
    try {
        draw();
    } catch (const ClosedPipe&) {
        throw;
    } catch (const std::exception&) {
        if (output.has_written()) {
            output.write(planner.finish());
        }
        throw;
    }
    output.write(planner.finish());
}

}  // namespace vfd::cmd
