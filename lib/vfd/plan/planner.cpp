#include "vfd/plan/planner.h"

#include <utility>

namespace vfd {
namespace {

PlanOptions in_module_terms(PlanOptions options, Size screen) {
    options.box = options.mounting.turn(options.box, screen);
    if (options.mounting.is_upside_down) {
        options.techniques.avoid(Technique::OwnCharacters);  // No module can turn them.
    }
    return options;
}

}  // namespace

Planner::Planner(const Model& model, const PlanOptions& options)
    : model_(std::make_unique<Model>(without_guessed_memory(model))),
      options_(in_module_terms(options, model.screen)),
      painter_(Painter::create(*model_, options_)),
      pages_(*painter_, model.screen, options_),
      encoder_(*model_) {
    if (options.link) {
        meter_.emplace(*model_, options.link);
    }
}

Target Planner::target_for(const Bitmap& picture) const {
    return Target::for_picture(mounting().turn(picture), options_.box, model_->screen);
}

Bytes Planner::draw(const Bitmap& picture) {
    Target target = target_for(picture);
    target.may_blink = !has_drawn_;
    pages_.forget();
    painter_->paint(target);
    return take();
}

Bytes Planner::draw(Page page, const TextStyle& style) {
    page.dots = mounting().turn(std::move(page.dots));
    pages_.paint(std::move(page), style);
    return take();
}

Bytes Planner::draw_shifted(const Bitmap& picture, int dots, const Bitmap& ahead) {
    pages_.forget();
    painter_->paint_shifted(target_for(picture), mounting().is_upside_down ? -dots : dots,
                            to_columns(mounting().turn(ahead), {0, options_.box.y}, columns_ahead));
    return take();
}

std::optional<Planner::Scroll> Planner::scroll_line(const Page& line, const TextStyle& style,
                                                    ScrollRequest request) {
    if (style.inverted || line.cells.empty()) {
        return std::nullopt;
    }
    std::vector<Cell> cells;
    for (Cell on_page : line.cells) {
        on_page.rect.x = 0;  // Most lie beyond the box, which is no reason to refuse them.
        const std::optional<Cell> cell = pages_.own_cell(on_page, style);
        if (!cell) {
            return std::nullopt;
        }
        cells.push_back(*cell);
    }
    const std::optional<Duration> time = painter_->scroll_line(cells, style, request);
    if (!time) {
        return std::nullopt;
    }
    return Scroll{take(), *time};
}

Bytes Planner::await_scroll() {
    painter_->await_scroll();
    return take();
}

Bytes Planner::repeat() {
    painter_->return_carriage();
    return take();
}

Bytes Planner::finish() {
    painter_->finish();
    return take();
}

Bytes Planner::take() {
    has_drawn_ = true;
    std::optional<CostMeter> meter = meter_;
    for (const Command& command : painter_->take()) {
        encoder_.put(command);
        if (meter) {
            meter->add(*command.spec, static_cast<int>(command.data.size()));
        }
    }
    last_time_ = meter ? meter->time() : Duration::zero();
    return encoder_.take();
}

}  // namespace vfd
