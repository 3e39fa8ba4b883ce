#include "vfd/plan/k61x/painter.h"

#include <algorithm>
#include <climits>
#include <utility>

#include "vfd/plan/k61x/cover.h"
#include "vfd/plan/k61x/shapes.h"
#include "vfd/protocol/encode.h"

namespace vfd::k61x {
namespace {

/// Gives unknown dirty dots a known value, with areas that keep off the locked ones.
void blank_unknown(Draft& draft, Canvas& canvas, const Target& target) {
    const Rect all{0, 0, static_cast<int>(target.wanted.size()), tallest_screen};
    DirtyRegion unknown{all, target.required};
    StrokeLimits limits{.may_light = Columns(all.width), .may_invert = Columns(all.width)};
    for (int x = 0; x < all.width; ++x) {
        unknown.at(x) &= ~canvas.known[x];
        limits.may_darken.push_back(~target.locked[x] & ~canvas.known[x]);
    }
    unknown = unknown.part(all);
    for (const Stroke& stroke : take_shapes(unknown, limits, 1, INT_MAX).list) {
        draft.draw_shape(stroke);
        Columns left_alone(all.width, ~Column{0});
        remove_drawn(left_alone, stroke);
        for (int x = stroke.rect.x; x < stroke.rect.right(); ++x) {
            canvas.dots[x] &= left_alone[x];
            canvas.known[x] |= ~left_alone[x];
        }
    }
}

}  // namespace

Painter::Painter(const Model& model, const PlanOptions& options)
    : model_(&model),
      box_(options.box),
      draft_(model, options.techniques),
      canvas_(model.screen.width),
      resets_(options.reset) {
    if (options.reset) {
        canvas_.learn(model.screen_rect(), false);
    }
    if (options.brightness) {
        draft_.put(*options.brightness);
    }
}

void Painter::paint(const Target& target) {
    struct Attempt {
        Draft draft;
        Canvas canvas;
    };
    Attempt best{draft_, canvas_};
    draw_changes(best.draft, best.canvas, target);
    for (const bool lit : {false, true}) {
        if (had_text_ || !target.can_start_from(lit, canvas_, box_)) {
            continue;
        }
        Attempt filled{draft_, canvas_};
        filled.draft.draw_shape({lit ? Stroke::Kind::SetArea : Stroke::Kind::ClearArea, box_});
        filled.canvas.learn(box_, lit);
        draw_changes(filled.draft, filled.canvas, target);
        // Text after a blank start needs no spaces, which this cost does not see.
        const int bonus = target.has_text ? Stroke::area_cost : 0;
        if (filled.draft.cost().weight() < best.draft.cost().weight() + bonus) {
            best = std::move(filled);
        }
    }
    draft_ = std::move(best.draft);
    canvas_ = std::move(best.canvas);
    had_text_ = target.has_text;
}

StrokeLimits Painter::limits_for(const Canvas& canvas, const Target& target) const {
    StrokeLimits limits{target.wanted, target.wanted, canvas.known, box_,
                        model_->has(Feature::Extended)};
    for (std::size_t x = 0; x < target.wanted.size(); ++x) {
        limits.may_light[x] &= ~target.locked[x];
        limits.may_darken[x] = ~target.wanted[x] & ~target.locked[x];
    }
    return limits;
}

void Painter::draw_changes(Draft& draft, Canvas& canvas, const Target& target) const {
    // A byte has eight dots. Where some must stay as they are, only the XOR pen can spare them.
    const bool overwrites = box_.height >= band_height && !any_in(target.locked, box_);
    if (!overwrites) {
        blank_unknown(draft, canvas, target);
    }
    Columns dirty = target.dirty_on(canvas);
    StrokeLimits limits = limits_for(canvas, target);
    limits.byte_bounds = overwrites ? box_ : model_->screen_rect();
    std::vector<Stroke> strokes = cover(dirty, limits).list;

    // Inversions first, as they alone depend on what is there; then bytes by write mode.
    const auto rank = [](const Stroke& stroke) {
        return stroke.kind == Stroke::Kind::InvertArea ? -1
               : stroke.is_bytes()                     ? static_cast<int>(stroke.kind)
                                                       : 0;
    };
    std::stable_sort(strokes.begin(), strokes.end(),
                     [&](const Stroke& a, const Stroke& b) { return rank(a) < rank(b); });
    Columns untouched(dirty.size(), ~Column{0});
    for (const Stroke& stroke : strokes) {
        if (!stroke.is_bytes()) {
            draft.draw_shape(stroke);
        } else {
            draft.draw_bytes(stroke, overwrites ? target.wanted : dirty,
                             overwrites ? 0 : write_mode::pen_xor);
        }
        remove_drawn(dirty, stroke);
        if (overwrites || !stroke.is_bytes()) {
            remove_drawn(untouched, stroke);
        }
    }
    for (std::size_t x = 0; x < dirty.size(); ++x) {
        const Column settled = target.required[x] | ~untouched[x];
        canvas.dots[x] = (canvas.dots[x] & ~settled) | (target.wanted[x] & settled);
        canvas.known[x] |= settled;
    }
}

void Painter::finish() {
    draft_.put_to_rest();
    finished_ = true;
}

/// Chooses between hex mode, where each 60H costs a second byte, and turning it off until the end.
std::vector<Command> Painter::take() {
    constexpr int cost_of_turning_off = 2;
    std::vector<Command> drafted = draft_.take();
    Bytes plain;
    for (const Command& each : drafted) {
        append_plain(plain, each);
    }
    doubled_ += static_cast<int>(std::count(plain.begin(), plain.end(), hex_prefix));

    std::vector<Command> commands;
    const auto use_hex = [&](bool on) {
        if (std::exchange(hex_, on) != on) {
            commands.push_back(command(Op::HexMode, {on ? hex_on : hex_off}));
        }
    };
    if (std::exchange(resets_, false)) {
        commands.push_back(command(Op::Reset));
    }
    use_hex(doubled_ <= cost_of_turning_off * (hex_ ? 2 : 1) && hex_.value_or(true));
    std::move(drafted.begin(), drafted.end(), std::back_inserter(commands));
    if (finished_) {
        use_hex(true);
    }
    return commands;
}

}  // namespace vfd::k61x
