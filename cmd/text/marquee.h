#pragma once

#include <functional>

#include "common/filter_options.h"
#include "common/live_playback.h"

namespace vfd::cmd {

struct MarqueeOptions {
    double dots_per_second = 35;
    int count = 1;  ///< 0 for ever.
    int baud = 0;
    std::function<bool()> is_superseded;  ///< Ends an endless one, between passes.
};

/// Runs a line that is too long for its box across it.
class Marquee {
public:
    /// All the references must outlive it.
    Marquee(const Model& model, const PlanOptions& plan, MarqueeOptions options, Planner& planner,
            StreamOutput& output, StopSignal& stop)
        : model_(&model),
          plan_(plan),
          options_(std::move(options)),
          planner_(&planner),
          output_(&output),
          world_(stop) {}

    /// Leaves the box blank, or nearly.
    void run(const Layout& layout, const Row& line, const TextStyle& style);

private:
    void run_on_module(const Planner::Marquee& pass);
    void run_by_frames(const Layout& layout, const Row& line, bool inverted);
    bool goes_on(long long passes_made) const {
        return options_.count == 0 ? passes_made == 0 || !options_.is_superseded()
                                   : passes_made < options_.count;
    }

    const Model* model_;
    PlanOptions plan_;
    MarqueeOptions options_;
    Planner* planner_;
    StreamOutput* output_;
    LivePlayback world_;
};

}  // namespace vfd::cmd
