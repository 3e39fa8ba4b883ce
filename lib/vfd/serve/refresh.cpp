#include "vfd/serve/refresh.h"

#include <algorithm>

namespace vfd {
namespace {

/// However slow the line, a step carries this much, or its overhead would swamp it.
constexpr int least_payload = 10;

}  // namespace

Refresh::Refresh(const Model& model, ServerCommands& family, int step_bytes)
    : model_(&model), family_(&family), step_bytes_(step_bytes) {}

CommandList Refresh::step(const Scene& shown) {
    family_->put_guard();
    if (phase_ == Phase::Parser) {
        return fill();
    }
    if (phase_ == Phase::Modes) {
        return set_modes();
    }
    if (phase_ == Phase::Brightness) {
        phase_ = Phase::Characters;
        // A command that loses its last byte takes the filler for it.
        return {family_->power(shown.powered), family_->filler(),
                family_->brightness(shown.brightness), family_->filler()};
    }
    if (phase_ == Phase::Characters && !rewrite_characters(shown)) {
        phase_ = Phase::Dots;
        next_ = {};
    }
    if (phase_ == Phase::Dots) {
        rewrite_dots(shown);
    }
    return {};
}

CommandList Refresh::fill() {
    const int needed = family_->facts().fillers;
    const int count = std::min(std::max(step_bytes_, least_payload), needed - done_);
    done_ += count;
    if (done_ == needed) {
        phase_ = Phase::Modes;
        done_ = 0;
    }
    return CommandList(count, family_->filler());
}

CommandList Refresh::set_modes() {
    std::vector<CommandList> lists = family_->modes_at_rest();
    if (CommandList stops = family_->stop_effects(); stops_effects_ && !stops.empty()) {
        lists.push_back(std::move(stops));
    }
    if (done_ + 1 == std::ssize(lists)) {
        phase_ = Phase::Brightness;
    }
    return lists[done_++];
}

/// False if none is left.
bool Refresh::rewrite_characters(const Scene& shown) {
    Character place;
    place.cell = Rect::at(next_, {});
    const auto first =
        std::lower_bound(shown.characters.begin(), shown.characters.end(), place, is_read_before);
    if (first == shown.characters.end()) {
        return false;
    }
    // A magnified character keeps the module busy for each cell that it covers.
    const Size times = first->style.magnification;
    const int most = std::max(step_bytes_ - family_->facts().text_overhead, least_payload) /
                     (times.width * times.height);
    auto end = first + 1;
    while (end != shown.characters.end() && end - first < most && continues(end[-1], *end)) {
        ++end;
    }
    family_->write({first, end});
    next_ = {end[-1].cell.right(), first->cell.y};
    return true;
}

/// Goes along each band in turn, passing over the columns that characters fill.
void Refresh::rewrite_dots(const Scene& shown) {
    const int width = model_->screen.width;
    const Columns cells = cells_of(shown.characters, width);
    const auto is_filled = [&](int x) { return byte_at(cells[x], next_.y) == 0xFF; };
    while (next_.x < width && is_filled(next_.x)) {
        ++next_.x;
    }
    Rect strip{next_.x, next_.y, 0, band_height};
    const int most = std::max(step_bytes_ - family_->facts().dots_overhead, least_payload);
    while (strip.right() < width && strip.width < most && !is_filled(strip.right())) {
        ++strip.width;
    }
    if (any_in(cells, strip)) {
        rewrite_around(cells, shown.dots, strip);
    } else {
        if (!strip.empty()) {
            family_->rewrite(strip, shown.dots, Mix::Replace);
        }
        next_.x = strip.right();
    }
    if (next_.x == width) {
        next_ = {0, next_.y + band_height};
    }
    if (next_.y >= model_->screen.height) {
        phase_ = Phase::Over;
    }
}

/// Where characters fill only some rows, AND darkens the other rows' dots and OR lights them.
void Refresh::rewrite_around(const Columns& cells, const Columns& dots, Rect strip) {
    Columns lit(dots.size());
    Columns spared(dots.size());
    for (int x = strip.x; x < strip.right(); ++x) {
        lit[x] = dots[x] & ~cells[x];
        spared[x] = dots[x] | cells[x];
    }
    if (any_in(lit, strip)) {
        // Two passes must fit in the time of one.
        const int room = std::max(step_bytes_ / 2 - family_->facts().dots_overhead, 0);
        strip.width = std::min(strip.width, std::max(room, least_payload / 2));
    }
    family_->rewrite(strip, spared, Mix::And);
    if (any_in(lit, strip)) {
        family_->rewrite(strip, lit, Mix::Or);
    }
    next_.x = strip.right();
}

}  // namespace vfd
