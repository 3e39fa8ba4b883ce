#include "vfd/plan/marquee.h"

#include <algorithm>
#include <utility>

namespace vfd {
namespace {

/// How often it looks for the next screen while it waits. The eye takes this for at once.
constexpr Duration look_interval = 50ms;

/// The part of a line that can show in `width` columns, and where it starts.
struct VisiblePart {
    Row row;
    int x = 0;
};

VisiblePart visible_part(const Row& line, int x, int width) {
    VisiblePart part{line.with({})};
    std::vector<Shape>& shapes = part.row.shapes;
    for (const Shape& shape : line.shapes) {
        const Glyph& glyph = shape.glyph;
        const int left = x + std::min(0, glyph.offset.x);
        const int right = x + std::max(glyph.advance, glyph.offset.x + glyph.dots.width());
        if (left >= width) {
            break;
        }
        if (shapes.empty()) {
            part.x = x;
        }
        if (right > 0 || !shapes.empty()) {
            shapes.push_back(shape);
        }
        x += glyph.advance;
    }
    return part;
}

bool is_waiting(const Marquee::NextScreenWaits& next_screen_waits) {
    return next_screen_waits && next_screen_waits();
}

}  // namespace

Marquee::Marquee(const Model& model, Planner& planner, const Layout& layout, MarqueeOptions options,
                 Playback& world, Write write)
    : model_(&model),
      planner_(&planner),
      layout_(&layout),
      options_(options),
      world_(&world),
      write_(std::move(write)) {}

bool Marquee::run(const std::u32string& text, const Row& line, int passes,
                  const NextScreenWaits& next_screen_waits) {
    const Row shown = in_visual_order(line);
    const bool may_be_cut_short = static_cast<bool>(next_screen_waits);
    if (!progress_ || progress_->text != text) {
        if (is_waiting(next_screen_waits)) {
            return false;
        }
        start(text);
        progress_->by_module = options_.wire_time && !line.is_right_to_left &&
                               start_module_pass(shown, may_be_cut_short);
    }
    // A set number of passes that nothing can cut short is left to the module to time.
    const bool host_waits = may_be_cut_short || passes == for_ever;
    for (; passes == for_ever || progress_->passes_made < passes; ++progress_->passes_made) {
        if (!progress_->by_module) {
            if (!step_through_pass(shown, next_screen_waits)) {
                return false;
            }
            continue;
        }
        if (!progress_->pass_ends) {
            start_module_pass(shown, may_be_cut_short);
        }
        if (host_waits && !await_module_pass(next_screen_waits)) {
            return false;
        }
        if (!host_waits) {
            write_(planner_->await_scroll());
        }
        progress_->pass_ends.reset();
    }
    write_(planner_->await_scroll());
    forget();
    return true;
}

void Marquee::start(const std::u32string& text) {
    progress_ = {.text = text, .clock = FrameClock(*model_, options_.wire_time, *world_)};
    write_step(draw_step({}, 0, 0));
    progress_->clock.start_when_line_is_free();
}

/// False if the module cannot scroll this line.
bool Marquee::start_module_pass(const Row& line, bool may_be_cut_short) {
    const auto pass = planner_->scroll_line(layout_->draw_at(line, 0), options_.style,
                                            {options_.dots_per_second, may_be_cut_short});
    if (pass) {
        write_(pass->bytes);
        progress_->pass_ends = world_->now() + pass->time;
    }
    return pass.has_value();
}

bool Marquee::await_module_pass(const NextScreenWaits& next_screen_waits) {
    while (!is_waiting(next_screen_waits)) {
        const Duration left = progress_->pass_ends.value() - world_->now();
        if (left <= Duration::zero() && !world_->has_backlog()) {
            return true;
        }
        const bool ends_soon = left > Duration::zero() && left < look_interval;
        world_->sleep_until(world_->now() + (ends_soon ? left : look_interval));
    }
    return false;
}

bool Marquee::step_through_pass(const Row& line, const NextScreenWaits& next_screen_waits) {
    const Duration step = from_seconds(1 / options_.dots_per_second);
    const int box_width = planner_->box_size().width;
    const int line_width = width_of(line);
    const int distance = box_width + line_width;
    Progress& progress = progress_.value();
    while (progress.dots_moved < distance) {
        while (progress.clock.time_to_next_turn() > look_interval &&
               !is_waiting(next_screen_waits)) {
            world_->sleep_until(world_->now() + look_interval);
        }
        if (is_waiting(next_screen_waits)) {
            return false;
        }
        ++progress.dots_moved;
        const bool may_drop = progress.dots_moved < distance;
        if (progress.clock.await_turn(step, may_drop)) {
            const int dots = progress.dots_moved - progress.dots_drawn;
            const int x = line.is_right_to_left ? progress.dots_moved - line_width
                                                : box_width - progress.dots_moved;
            write_step(draw_step(line, x, dots));
            progress.dots_drawn = progress.dots_moved;
        }
    }
    progress.dots_moved = progress.dots_drawn = 0;
    return true;
}

/// Shows `line` from column `x` of the box, which is `dots` further on than last time.
Bytes Marquee::draw_step(const Row& line, int x, int dots) {
    const Size box = planner_->box_size();
    const int ahead_x = line.is_right_to_left ? -Planner::columns_ahead : box.width;
    const int left = std::min(0, ahead_x);
    const VisiblePart part = visible_part(line, x - left, box.width + Planner::columns_ahead);
    const auto page_from = [&](int column) {
        return layout_->draw_at(part.row, part.x + left - column);
    };
    if (!planner_->can_shift_box()) {
        // All must be sent again, and characters are the shortest way to do that.
        return planner_->draw(page_from(0), options_.style);
    }
    const auto dots_from = [&](int column, int width) {
        const Bitmap lit = page_from(column).dots.crop({0, 0, width, box.height});
        return options_.style.inverted ? lit.inverted() : lit;
    };
    return planner_->draw_shifted(dots_from(0, box.width), line.is_right_to_left ? -dots : dots,
                                  dots_from(ahead_x, Planner::columns_ahead));
}

/// Steps that came any faster than vfd-send can pass them on would queue up there, and the next
/// screen would have to wait behind them.
void Marquee::write_step(const Bytes& bytes) {
    write_(bytes);
    progress_->clock.count_sent(bytes.size(),
                                options_.wire_time ? planner_->last_time() : Duration::zero());
}

}  // namespace vfd
