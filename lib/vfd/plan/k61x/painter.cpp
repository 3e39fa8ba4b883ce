#include "vfd/plan/k61x/painter.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "vfd/plan/k61x/cover.h"

namespace vfd::k61x {
namespace {

using Kind = Stroke::Kind;

struct StrokeWithPen {
    Stroke stroke;
    int pen = pen_overwrite;
    std::tuple<bool, bool, bool, int, bool, bool> rank{};  ///< See sort_for_drawing.
};

/// One more data byte is far cheaper than the way that Draft::move_to has round such a position.
Stroke started_where_cursor_can_go(Stroke run, const Draft& draft, const Target& target) {
    const Rect rect = run.rect;
    if (run.kind == Kind::ColumnBytes && !draft.can_name(rect.origin()) &&
        !any_in(target.locked, {rect.x - 1, rect.y, 1, rect.height})) {
        run.rect = {rect.x - 1, rect.y, rect.width + 1, rect.height};
    }
    return run;
}

int count_lit(const Columns& dots) {
    int count = 0;
    for (const Column column : dots) {
        count += std::popcount(column);
    }
    return count;
}

/// A 60H costs more than other bytes. Where the dirty dots leave a run room to move up or down, the
/// same dots make other bytes.
Stroke at_row_with_fewest_prefixes(Stroke run, const Target& target, const Columns& dirty,
                                   Rect bounds) {
    int fewest = run.kind == Kind::ColumnBytes ? count_hex_prefixes(run, target.wanted) : 0;
    if (fewest == 0) {
        return run;
    }
    const Rect needed = bounds_of(dirty, run.rect);
    for (int top = needed.bottom() - dots_in_byte; top <= needed.y; ++top) {
        const Rect moved{run.rect.x, top, run.rect.width, dots_in_byte};
        if (bounds.contains(moved) && !any_in(target.locked, moved) &&
            count_hex_prefixes({run.kind, moved}, target.wanted) < fewest) {
            run.rect = moved;
            fewest = count_hex_prefixes({run.kind, moved}, target.wanted);
        }
    }
    return run;
}

/// A graphic byte has eight dots. Where some of them are locked, XOR flips just the dirty ones. If
/// it is not known what those hold, AND darkens some and then OR lights the others.
std::vector<StrokeWithPen> choose_pens(const std::vector<Stroke>& strokes, const Target& target,
                                       const Columns& unknown) {
    std::vector<StrokeWithPen> chosen;
    for (const Stroke& stroke : strokes) {
        if (!stroke.is_bytes() || !any_in(target.locked, stroke.rect)) {
            chosen.push_back({stroke});
        } else if (!any_in(unknown, stroke.rect)) {
            chosen.push_back({stroke, write_mode::pen_xor});
        } else {
            chosen.push_back({stroke, write_mode::pen_and});
            chosen.push_back({stroke, write_mode::pen_or});
        }
    }
    return chosen;
}

/// Inversions come first, as they alone depend on what is there, and then the other shapes.
/// Graphic bytes are grouped by write mode, starting with the one that the module is in.
///
/// In a plan for speed, a run that starts at the cursor goes ahead of the shapes, and so needs no
/// cursor move. One that continues the last change, as a growing bar does, is likely to be
/// continued again, so it goes last in its group and leaves the cursor there.
void sort_for_drawing(std::vector<StrokeWithPen>& strokes, const Draft& draft,
                      bool is_in_row_mode) {
    for (auto& [stroke, pen, rank] : strokes) {
        const bool changes_mode = (stroke.kind == Kind::RowBytes) != is_in_row_mode;
        const bool may_reorder = draft.is_for_speed() && stroke.is_bytes();
        const bool continues = may_reorder && draft.continues_last_change(stroke);
        const bool is_at_cursor =
            may_reorder && pen == pen_overwrite && !changes_mode && draft.is_at(stroke.start());
        rank = {stroke.kind != Kind::InvertArea,
                !is_at_cursor,
                stroke.is_bytes(),
                pen,
                changes_mode,
                continues};
    }
    std::stable_sort(strokes.begin(), strokes.end(),
                     [](const auto& a, const auto& b) { return a.rank < b.rank; });
}

/// Draws those of the dirty dots under `run` that `pen` can, and takes them out of `dirty`.
void mix_in(Draft& draft, const Stroke& run, int pen, const Columns& wanted, Columns& dirty) {
    Columns dots = dirty;
    if (pen == write_mode::pen_and) {
        dots = without(dots, wanted);
    } else if (pen == write_mode::pen_or) {
        dots = both(dots, wanted);
    }
    if (!any_in(dots, run.rect)) {
        return;
    }
    draft.draw_bytes(run, pen == write_mode::pen_and ? inverted(dots) : dots, pen, wanted);
    for (int x = run.rect.x; x < run.rect.right(); ++x) {
        dirty[x] &= ~(dots[x] & rows_of(run.rect));
    }
}

}  // namespace

Painter::Painter(const Model& model, const PlanOptions& options)
    : model_(&model),
      box_(options.box),
      later_link_(options.link),
      draft_(model, options.techniques, std::nullopt),
      prices_(draft_),
      canvas_(model.screen.width),
      guard_(options.techniques.has(Technique::BinaryMode)) {
    if (options.reset) {
        draft_.put(command(Op::Reset));
        canvas_.learn(model.screen_rect(), false);
    }
    if (options.brightness) {
        draft_.put(*options.brightness);
    }
    if (draft_.may_use(Technique::BinaryMode)) {
        draft_.allow_hex_prefix();
    }
}

/// The candidates are to draw the changes alone, or to fill the box with its background first.
void Painter::paint(const Target& target) {
    struct Candidate {
        Draft draft;
        Canvas canvas;

        ByteTimes cost() const { return draft.cost() + draft.tie_break(); }
    };
    // The first screen has the fewest bytes, as it may be stored as a macro.
    if (has_painted_ && later_link_) {
        draft_.plan_for(std::exchange(later_link_, std::nullopt));
        prices_ = Prices(draft_);
    }
    stop_scroll();
    Candidate best{draft_, canvas_};
    draw_changes(best.draft, best.canvas, target);
    const int lit_dots = count_lit(both(target.wanted, target.required));
    const bool lit = 2 * lit_dots > box_.width * box_.height;
    const Stroke fill{lit ? Kind::SetArea : Kind::ClearArea, box_};
    if (target.can_start_from(lit, canvas_, box_) &&
        limits_for(draft_, canvas_, target).allows_command_for(fill)) {
        Candidate filled{draft_, canvas_};
        filled.draft.draw_shape(fill);
        filled.canvas.learn(box_, lit);
        draw_changes(filled.draft, filled.canvas, target);
        if (filled.cost() < best.cost()) {
            best = std::move(filled);
        }
    }
    draft_ = std::move(best.draft);
    canvas_ = std::move(best.canvas);
    has_painted_ = true;
}

StrokeLimits Painter::limits_for(const Draft& draft, const Canvas& canvas,
                                 const Target& target) const {
    const bool has_shapes = draft.may_use(Technique::Shapes);
    return {.prices = prices_,
            .may_light = without(target.wanted, target.locked),
            .may_darken = without(inverted(target.wanted), target.locked),
            .may_invert = canvas.known,
            .byte_bounds = box_.height >= dots_in_byte ? box_ : model_->screen_rect(),
            .has_areas = has_shapes,
            .has_lines = has_shapes && model_->has(Feature::Extended),
            .is_in_row_mode = draft.is_for_speed() &&
                              draft.is_set(command(Op::WriteMode, {write_mode::moves_down})),
            .avoids_hex_prefix = draft.avoids_hex_prefix()};
}

void Painter::draw_changes(Draft& draft, Canvas& canvas, const Target& target) const {
    Columns dirty = target.dirty_on(canvas);
    const StrokeLimits limits = limits_for(draft, canvas, target);
    std::vector<Stroke> strokes = cover(dirty, limits);
    for (Stroke& stroke : strokes) {
        stroke = at_row_with_fewest_prefixes(stroke, target, dirty, limits.byte_bounds);
        stroke = started_where_cursor_can_go(stroke, draft, target);
    }
    Columns left_alone = inverted(dirty);
    std::vector<StrokeWithPen> steps = choose_pens(strokes, target, without(dirty, canvas.known));
    sort_for_drawing(steps, draft, limits.is_in_row_mode);
    for (const auto& [stroke, pen, rank] : steps) {
        if (pen != pen_overwrite) {
            mix_in(draft, stroke, pen, target.wanted, dirty);
            continue;
        }
        if (stroke.is_bytes()) {
            draft.draw_bytes(stroke, target.wanted, pen, target.wanted);
        } else {
            draft.draw_shape(stroke);
        }
        remove_drawn(dirty, stroke);
        remove_drawn(left_alone, stroke);
    }
    canvas.learn(inverted(left_alone), target.wanted);
    if (!strokes.empty()) {
        draft.last_change_is(std::move(strokes));
    }
}

void Painter::return_carriage() {
    draft_.put(command(Op::CarriageReturn));
    draft_.cursor_is(std::nullopt);
}

void Painter::finish() {
    stop_scroll();
    draft_.put_to_rest();
    pass_draft_to_guard();
    guard_.finish();
}

std::vector<Command> Painter::take() {
    pass_draft_to_guard();
    return guard_.take();
}

void Painter::pass_draft_to_guard() {
    for (Command& drafted : draft_.take()) {
        guard_.add(std::move(drafted));
    }
    // Doing without 60H pays in a single screen, which may be sent again and again. In a long
    // stream it would cost bytes for ever, to spare one command.
    if (has_painted_) {
        draft_.allow_hex_prefix();
    }
}

}  // namespace vfd::k61x
