#include "vfd/plan/gu7000/painter.h"

#include <algorithm>
#include <limits>

#include "vfd/plan/gu7000/cover.h"
#include "vfd/plan/gu7000/images.h"
#include "vfd/plan/gu7000/plain_areas.h"
#include "vfd/plan/gu7000/repeated_lines.h"
#include "vfd/plan/shift.h"

namespace vfd::gu7000 {
namespace {

/// Far more than a cache spends at once.
constexpr std::int64_t largest_budget = 1 << 20;
/// Something that has started to scroll is likely to go on for at least this long.
constexpr int frames_to_pay_back = 16;
/// The index of that candidate.
constexpr std::size_t staying_put = 0;

}  // namespace

Painter::Painter(const Model& model, const PlanOptions& options)
    : model_(&model), box_(options.box), draft_(model, options.techniques, options.link) {
    if (options.reset) {
        draft_.put(command(Op::Reset));
        draft_.clear_screen();
    }
    if (options.brightness) {
        draft_.put(*options.brightness);
    }
}

Target Painter::in_memory(const Target& target, int view) const {
    Target placed = target;
    for (Columns* plane : {&placed.wanted, &placed.required, &placed.locked, &placed.spaces}) {
        plane->resize(model_->memory_width);
        std::rotate(plane->rbegin(), plane->rbegin() + view, plane->rend());
    }
    return placed;
}

/// A tile may reach past the view. It must keep off the columns that are about to leave, which can
/// still be seen. Those that will come in next are most likely the same as the last.
Target Painter::for_tiles(Target placed, int view) const {
    if (view == draft_.view() || !draft_.is_for_speed()) {
        return placed;
    }
    for (const Rect& part : viewed_parts(*model_, draft_.view())) {
        set_rect(placed.locked, part);
    }
    placed.locked = without(std::move(placed.locked), placed.required);
    for (std::size_t x = 1; x < placed.wanted.size(); ++x) {
        if (placed.required[x] == 0) {
            placed.wanted[x] = placed.wanted[x - 1];
        }
    }
    return placed;
}

int Painter::cost_of_changed_rectangle(const Target& target) const {
    const ImageRules rules = ImageRules::on_bands();
    const Columns changed = shown_ ? differences(shown_->wanted, target.wanted) : target.wanted;
    return rules.cost(rules.around(changed, box_));
}

/// A frame is drawn in stages, each of which leaves fewer dirty dots to the next.
void Painter::paint(const Target& target) {
    const int before = draft_.bytes();
    const auto cache_budget = static_cast<int>(
        std::clamp(saved_ / 2, -largest_budget, largest_budget));  // For each of the two caches.
    saved_ += cost_of_changed_rectangle(target);

    Candidate candidate = cheapest(candidates_for(target), target);
    draft_ = std::move(candidate.draft);
    saved_ += candidate.bytes_for_speed;
    const Target placed = in_memory(target, candidate.view);
    if (candidate.view == 0) {
        fill_plain_areas(draft_, placed);
    }
    const bool uses_caches =
        shown_ && !target.has_text && (candidate.view == 0 || draft_.is_for_speed());
    // Where there are caches, tiles are quicker than copies for lines.
    if (!uses_caches && candidate.view == 0 && draft_.is_for_speed() &&
        draft_.may_use(Technique::DotUnits)) {
        copy_repeated_lines(draft_, placed, box_);
    }
    const bool uses_pieces = uses_caches && candidate.view == 0 &&
                             draft_.may_use(Technique::DotUnits) &&
                             draft_.may_use(Technique::StoredPieces);
    if (uses_pieces) {
        pieces_.copy_known_pieces(draft_, placed);
    }
    if (uses_caches && draft_.may_use(Technique::Tiles)) {
        tiles_.draw(draft_, for_tiles(placed, candidate.view), candidate.view, cache_budget);
    }
    draw_images(draft_, placed, box_, candidate.view);
    draft_.scroll_view_to(candidate.view);
    if (uses_pieces) {
        pieces_.store_missed_pieces(draft_, cache_budget);
    }
    saved_ -= draft_.bytes() - before;
    shown_ = target;
}

bool Painter::can_copy_left() const {
    // A small box is sent again in less time than a copy keeps the module busy.
    const ByteTimes wait = draft_.prices().copy - overheads().copy;
    return draft_.may_use(Technique::DotUnits) && draft_.may_use(Technique::CopyLeftUp) &&
           wait < ImageRules::of(draft_).cost(box_);
}

bool Painter::can_shift_box() const {
    return can_scroll_view(1) || can_copy_left();
}

/// Moving the view is one short command. The columns that it brings in are drawn several steps at a
/// time, just after a step, so that they neither cost a command each nor make a step late.
void Painter::paint_shifted(const Target& target, int dots, const Columns& ahead) {
    constexpr int columns_for_next_step = 2;
    const int count = static_cast<int>(ahead.size());
    if (!can_scroll_view(std::abs(dots) + count)) {
        // Always a copy, even where images would be shorter, so that every step takes as long.
        const Rect kept = box_.moved(dots, 0).intersection(box_);
        if (can_copy_left() && dots != 0 && !kept.empty() && draft_.view() == 0) {
            draft_.copy_overlapping(kept, kept.moved(-dots, 0).origin());
        }
        paint(target);
        return;
    }
    draft_.use_all_memory();
    if (dots == 0 && !any_in(target.wanted)) {
        // This clears hidden memory too, so that only the line's own bands will need drawing.
        draft_.clear_screen();
    }
    const int ring = model_->memory_width;
    const int view = (draft_.view() + dots + ring) % ring;
    draw_images(draft_, in_memory(target, view), box_, view);
    draft_.scroll_view_to(view);
    shown_ = target;

    const bool moves_right = dots < 0;
    const int later_view = (view + (moves_right ? ring - count : count)) % ring;
    const auto ahead_in_memory = [&](int nearest) {
        Target part{.wanted = ahead, .required = Columns(count)};
        std::fill_n(part.required.begin() + (moves_right ? count - nearest : 0), nearest,
                    rows_of(box_));
        return in_memory(part, moves_right ? later_view : (view + box_.width) % ring);
    };
    if (any_in(ahead_in_memory(columns_for_next_step).dirty_on(draft_.canvas))) {
        // They lie at an edge of the view as it will be once they have all come in.
        draw_images(draft_, ahead_in_memory(count), box_, later_view);
    }
}

std::vector<Painter::Candidate> Painter::candidates_for(const Target& target) const {
    std::vector<Candidate> candidates;
    if (target.has_text && draft_.view() != 0) {
        candidates.push_back(with_view_restored());
        return candidates;
    }
    candidates.push_back({draft_, draft_.view()});
    if (draft_.view() == 0 && owns_screen() && target.can_start_from(false, draft_.canvas, box_)) {
        candidates.push_back({draft_});
        candidates.back().draft.clear_screen();
    }
    if (shown_ && !shown_->has_text && !target.has_text) {
        add_shift_candidates(candidates, target);
    }
    return candidates;
}

void Painter::add_shift_candidates(std::vector<Candidate>& candidates, const Target& target) const {
    const Columns changes = differences(shown_->wanted, target.wanted);
    if (bytes_touched(changes) <= overheads().scroll) {
        return;
    }
    const Rect changed = bounds_of(changes);
    const int ring = model_->memory_width;
    for (const Point move : find_shifts(shown_->wanted, target.wanted, changed)) {
        if (move.x != 0 && can_scroll_view(std::abs(move.x))) {
            candidates.push_back({draft_, (draft_.view() - move.x + ring) % ring});
            candidates.back().draft.use_all_memory();
        }
        if (move.y < 0 && can_scroll_up(-move.y)) {
            candidates.push_back({draft_, draft_.view()});
            candidates.back().draft.scroll_up(-move.y);
        }
        if (draft_.may_use(Technique::DotUnits) && draft_.view() == 0) {
            const Rect from = changed.moved(-move.x, -move.y).intersection(box_);
            Candidate copied{draft_};
            if (copied.draft.copy_overlapping(from, from.moved(move.x, move.y).origin())) {
                candidates.push_back(std::move(copied));
            }
        }
    }
}

/// A view that has moved must be put back at the end of the stream, which may come at any time. So
/// the stream must have saved enough for that already, and this frame's gain must soon repay it.
bool Painter::is_worth_moving_view(double bytes, double bytes_of_staying, bool blinks) const {
    // The commands that set modes at the start, which the changed rectangles are not charged for.
    constexpr int set_up_allowance = 16;
    const int to_restore = bytes_to_restore_view();
    // A plan for speed saves a little more. That must not make it start to blink any sooner.
    const std::int64_t margin =
        blinks && draft_.is_for_speed() ? tiles_.bytes_saved() + to_restore / 4 : 0;
    return (bytes_of_staying - bytes) * frames_to_pay_back > to_restore &&
           static_cast<double>(saved_ - margin) - bytes + set_up_allowance >= to_restore;
}

int Painter::bytes_to_restore_view() const {
    // One for each part of a view that wraps, and one more where a part goes by way of hidden
    // memory.
    constexpr int copies = 3;
    return draft_.may_use(Technique::DotUnits) ? copies * overheads().copy
                                               : ImageRules::of(draft_).cost(box_);
}

double Painter::Candidate::bytes(int image_bytes) const {
    const int scroll = view != draft.view() ? overheads().scroll : 0;
    return draft.bytes() + draft.tie_break() + scroll + image_bytes;
}

ByteTimes Painter::Candidate::cost(int image_bytes) const {
    CostMeter meter = draft.meter();
    meter.add_picture_bytes(image_bytes);
    if (view != draft.view()) {
        meter.add(*command(Op::Scroll).spec);
    }
    return meter.total() + draft.tie_break();
}

/// Moving memory can make steady dots blink until they are drawn again. So time only decides
/// between staying put and the one way that has the fewest bytes, and never calls for a move of its
/// own.
Painter::Candidate Painter::cheapest(std::vector<Candidate> candidates,
                                     const Target& target) const {
    if (candidates.size() == 1) {
        return std::move(candidates.front());
    }
    std::vector<Columns> dirty;
    dirty.reserve(candidates.size());
    for (const Candidate& candidate : candidates) {
        dirty.push_back(in_memory(target, candidate.view).dirty_on(candidate.draft.canvas));
    }
    const std::size_t best = with_fewest_bytes(candidates, dirty);
    if (best == staying_put || !draft_.is_for_speed()) {
        return std::move(candidates[best]);
    }
    Candidate& move = candidates[best];
    Candidate& stay = candidates[staying_put];
    const int images_after_move = image_bytes(dirty[best], draft_, move.view);
    ByteTimes cost_of_move = move.cost(images_after_move);
    if (draft_.view() == 0 && move.view != 0) {
        cost_of_move += static_cast<double>(bytes_to_restore_view()) / frames_to_pay_back;
    }
    if (cost_of_move < stay.cost(bytes_touched(dirty[staying_put]))) {
        return std::move(move);
    }
    const int images = image_bytes(dirty[staying_put], draft_, stay.view);
    if (cost_of_move < stay.cost(images)) {
        return std::move(move);
    }
    stay.bytes_for_speed = static_cast<int>(stay.bytes(images) - move.bytes(images_after_move));
    return std::move(stay);
}

std::size_t Painter::with_fewest_bytes(std::span<const Candidate> candidates,
                                       std::span<const Columns> dirty) const {
    const auto bytes_of = [&](std::size_t i) {
        return candidates[i].bytes(image_bytes(dirty[i], draft_, candidates[i].view));
    };
    std::vector<std::pair<double, std::size_t>> order;
    for (std::size_t i = 0; i < candidates.size(); ++i) {
        order.emplace_back(candidates[i].bytes(bytes_touched(dirty[i])), i);
    }
    // Try the most promising first, and skip any whose data alone is more than the best.
    std::sort(order.begin(), order.end());
    std::size_t best = staying_put;
    double least = std::numeric_limits<double>::max();
    for (const auto& [at_least, i] : order) {
        if (at_least >= least) {
            break;
        }
        const double bytes = bytes_of(i);
        const bool moves_view = draft_.view() == 0 && candidates[i].view != 0;
        if (bytes < least &&
            (!moves_view || is_worth_moving_view(bytes, bytes_of(staying_put),
                                                 any_in(dirty[i], model_->screen_rect())))) {
            least = bytes;
            best = i;
        }
    }
    return best;
}

/// Prepares to show the same picture with the view at 0.
Painter::Candidate Painter::with_view_restored() const {
    Candidate candidate{draft_};
    if (!any_in(shown_.value().wanted)) {
        candidate.draft.clear_screen();
    } else if (draft_.may_use(Technique::DotUnits)) {
        const std::vector<Rect> parts = viewed_parts(*model_, draft_.view());
        if (parts.size() == 2) {
            candidate.draft.copy_overlapping(parts[1], {parts[0].width, 0});
        }
        candidate.draft.copy_overlapping(parts[0], {});
    }
    return candidate;
}

/// The columns that come into view are drawn first, so the hidden area must hold them.
bool Painter::can_scroll_view(int columns) const {
    return draft_.may_use(Technique::ViewScroll) && owns_screen() &&
           columns <= model_->memory_width - box_.width;
}

bool Painter::can_scroll_up(int rows) const {
    return draft_.may_use(Technique::LineScroll) && owns_screen() && rows % band_height == 0 &&
           !model_->quirks.scroll_spoils_graphics;
}

bool Painter::scroll_up(int rows) {
    if (!can_scroll_up(rows) || draft_.view() != 0) {
        return false;
    }
    draft_.scroll_up(rows);
    return true;
}

/// Shows the same picture with the view at 0.
void Painter::restore_view() {
    if (draft_.view() != 0) {
        draft_ = with_view_restored().draft;
        draw_images(draft_, in_memory(shown_.value(), 0), box_, 0);
        draft_.scroll_view_to(0);
    }
}

void Painter::return_carriage() {
    draft_.return_carriage();
}

void Painter::finish() {
    restore_view();
    tiles_.finish(draft_);
    draft_.put_to_rest();
}

}  // namespace vfd::gu7000
