#include "vfd/plan/gu7000/images.h"

#include <algorithm>

#include "vfd/plan/gu7000/cover.h"

namespace vfd::gu7000 {
namespace {

std::vector<Rect> images_over(const Columns& dirty, const Draft& draft, int view) {
    std::vector<Rect> rects;
    for (const Rect& part : viewed_parts(draft.model(), view)) {
        const Cover found = cover(dirty, part, ImageRules::of(draft));
        rects.insert(rects.end(), found.rects.begin(), found.rects.end());
    }
    return rects;
}

/// Overwrites the dirty dots inside `within`, in pieces if that keeps off the locked dots.
void overwrite(Draft& draft, const Target& target, const Columns& dirty, Rect within) {
    const Rect rect = ImageRules::of(draft).around(dirty, within);
    if (rect.empty()) {
        return;
    }
    const int band_end = (rect.y / band_height + 1) * band_height;
    if (!any_in(target.locked, rect)) {
        draft.use_mix(Mix::Replace);
        const Rect image = draft.widen_to_cursor(rect, target.required);
        draft.put_image(image, target.wanted);
        draft.canvas.learn(image, target.wanted);
    } else if (rect.bottom() > band_end) {
        overwrite(draft, target, dirty, {rect.x, rect.y, rect.width, band_end - rect.y});
        overwrite(draft, target, dirty, {rect.x, band_end, rect.width, rect.bottom() - band_end});
    } else {
        const int x = bounds_of(target.locked, rect).x;
        overwrite(draft, target, dirty, {rect.x, rect.y, x - rect.x, rect.height});
        overwrite(draft, target, dirty, {x, rect.y, rect.right() - x, rect.height});
    }
}

/// Changes exactly the dots in `dirty`: OR lights them, AND darkens them, XOR flips them.
void mix_in(Draft& draft, const Columns& dirty, Mix mix, int view) {
    const Columns data = mix == Mix::And ? inverted(dirty) : dirty;
    for (const Rect& rect : images_over(dirty, draft, view)) {
        draft.use_mix(mix);
        draft.put_image(rect, data);
    }
}

}  // namespace

std::vector<Rect> viewed_parts(const Model& model, int view) {
    const int before_wrap = std::min(model.screen.width, model.memory_width - view);
    std::vector<Rect> parts{{view, 0, before_wrap, model.screen.height}};
    if (before_wrap < model.screen.width) {
        parts.push_back({0, 0, model.screen.width - before_wrap, model.screen.height});
    }
    return parts;
}

int image_bytes(const Columns& dirty, const Draft& draft, int view) {
    int cost = 0;
    for (const Rect& part : viewed_parts(draft.model(), view)) {
        cost += cover(dirty, part, ImageRules::of(draft)).cost;
    }
    return cost;
}

void draw_images(Draft& draft, const Target& target, Rect box, int view) {
    const Columns dirty = target.dirty_on(draft.canvas);
    // The dirty dots that share a byte with locked ones. An image that may start at any row keeps
    // off those above and below the box by itself.
    const Column rows_to_mind = ImageRules::of(draft).any_row ? rows_of(box) : ~Column{0};
    Columns beside_locked = dirty;
    for (std::size_t x = 0; x < dirty.size(); ++x) {
        beside_locked[x] &= whole_bands(target.locked[x] & rows_to_mind);
    }
    const bool any_beside_locked = any_in(beside_locked);
    if (any_beside_locked && !any_in(without(dirty, draft.canvas.known))) {
        mix_in(draft, dirty, Mix::Xor, view);
    } else {
        if (any_beside_locked) {
            mix_in(draft, without(beside_locked, target.wanted), Mix::And, view);
            mix_in(draft, both(beside_locked, target.wanted), Mix::Or, view);
        }
        const Columns in_clear_bytes = without(dirty, beside_locked);
        for (const Rect& rect : images_over(in_clear_bytes, draft, view)) {
            overwrite(draft, target, in_clear_bytes, rect);
        }
    }
    draft.canvas.learn(dirty, target.wanted);
}

}  // namespace vfd::gu7000
