#include "text/marquee.h"

namespace vfd::cmd {

void Marquee::run(const Layout& layout, const Row& line, const TextStyle& style) {
    const auto pass = planner_->marquee(layout.draw_at(line, 0), style, options_.dots_per_second);
    if (pass && !output_->is_preview()) {
        run_on_module(*pass);
    } else {
        run_by_frames(layout, line, style.inverted);
    }
}

void Marquee::run_on_module(const Planner::Marquee& pass) {
    output_->write(planner_->draw(Bitmap(plan_.box.size())));
    output_->write(planner_->finish());
    // A pass changes modes behind the planner's back, so the rest is a stream of its own.
    *planner_ = Planner(*model_, {.box = plan_.box, .techniques = plan_.techniques});
    FrameClock clock(*model_, std::nullopt, world_);
    for (long long passes = 0;; ++passes) {
        while (options_.count == 0 && !clock.await_turn(pass.time, true)) {
        }
        if (!goes_on(passes)) {
            return;
        }
        output_->write(pass.stream);
    }
}

void Marquee::run_by_frames(const Layout& layout, const Row& line, bool inverted) {
    FrameClock clock(*model_, output_->is_preview() ? std::nullopt : std::optional(options_.baud),
                     world_);
    const Duration step = from_seconds(1 / options_.dots_per_second);
    const int width = width_of(line);
    for (long long passes = 0; goes_on(passes); ++passes) {
        for (int x = plan_.box.width - 1; x >= -width; --x) {
            if (clock.await_turn(step, true)) {
                const Bitmap dots = layout.draw_at(line, x).dots;
                const Bytes bytes = planner_->draw(inverted ? dots.inverted() : dots);
                output_->write(bytes);
                clock.count_sent(bytes.size());
            }
        }
    }
}

}  // namespace vfd::cmd
