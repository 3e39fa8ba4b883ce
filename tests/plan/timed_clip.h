#pragma once

#include <cmath>
#include <span>

#include "plan/wired_module.h"
#include "vfd/plan/planner.h"

// What the tests and the benchmarks measure of an animation.

namespace vfd::test {

/// The whole output of vfd-img.
inline Bytes plan_stream(const Model& model, const PlanOptions& options,
                         std::span<const Bitmap> frames) {
    Planner planner(model, options);
    Bytes stream;
    for (const Bitmap& frame : frames) {
        append(stream, planner.draw(frame));
    }
    append(stream, planner.finish());
    return stream;
}

/// With the default techniques, planned for `route` and sent over it.
inline Duration time_of_clip(const Model& model, const Route& route,
                             std::span<const Bitmap> frames) {
    WiredModule module(model, route);
    return module.time_to_send(
        plan_stream(model, {.box = model.screen_rect(), .link = module.figures()}, frames));
}

class GeometricMean {
public:
    void add(double value) {
        log_sum_ += std::log(value);
        ++count_;
    }
    double value() const { return std::exp(log_sum_ / count_); }

private:
    double log_sum_ = 0;
    int count_ = 0;
};

}  // namespace vfd::test
