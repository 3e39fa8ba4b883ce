#include "vfd/plan/gu7000/plain_areas.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "vfd/plan/gu7000/images.h"

namespace vfd::gu7000 {
namespace {

constexpr Size largest_magnification{4, 2};
/// A smaller area cannot repay setting the magnification, placing the cursor and setting it back.
constexpr int least_bytes_for_spaces = 32;

bool may_use_spaces(const Draft& draft) {
    return draft.may_use(Technique::LargeSpaces) && draft.may_use(Technique::OwnCharacters);
}

/// A clear is slow. It pays only for more bytes than could have been sent in its time.
int least_bytes_for_clear(const Model& model) {
    return static_cast<int>(model.slowest.settle / byte_time(model.factory_baud));
}

/// The dots that are wrong where the caller will write spaces.
Columns wrong_under_spaces(const Target& target, const Canvas& canvas) {
    Target under_spaces{.wanted = target.wanted, .required = target.spaces};
    under_spaces.required.resize(target.wanted.size());
    return under_spaces.dirty_on(canvas);
}

/// Of the draft, with all that is then left to do.
ByteTimes total_cost(const Draft& draft, const Target& target) {
    const double spaces =
        static_cast<double>(bytes_touched(wrong_under_spaces(target, draft.canvas))) /
        narrow_cell_width;
    return draft.cost(image_bytes(target.dirty_on(draft.canvas), draft, 0)) + draft.tie_break() +
           spaces * draft.prices().character;
}

/// The rectangle on whole bands, inside `plain`, that holds the most bytes with a `wrong` dot. It
/// is empty if that would be fewer than `least_bytes`.
Rect best_area(const Columns& plain, const Columns& wrong, Size screen, int least_bytes) {
    Rect best;
    int most = least_bytes - 1;
    for (int top = 0; top < screen.height; top += band_height) {
        for (int height = band_height; top + height <= screen.height; height += band_height) {
            const Column rows = rows_from(top, height);
            int left = 0;
            int bytes = 0;
            for (int x = 0; x < screen.width; ++x) {
                if ((plain[x] & rows) != rows) {
                    bytes = 0;
                    continue;
                }
                if (bytes == 0) {
                    left = x;
                }
                bytes += bands_touched(wrong[x] & rows);
                const Rect area{left, top, x + 1 - left, height};
                if (bytes > most || (bytes == most && area.height < best.height)) {
                    most = bytes;
                    best = area;
                }
            }
        }
    }
    return best;
}

/// The last space of each row, and the last row, overlap those before so as to end at the edge.
void write_spaces(Draft& draft, Rect area, bool lit) {
    const Size magnification{std::min(largest_magnification.width, area.width / narrow_cell_width),
                             std::min(largest_magnification.height, area.height / band_height)};
    const Size cell{magnification.width * narrow_cell_width, magnification.height * band_height};
    draft.use_mix(Mix::Replace, lit);
    draft.use_magnified_cells(narrow_cell_width, magnification);
    draft.set(command(Op::DownloadCharacters, {0}));
    for (int y = area.y; y < area.bottom(); y += cell.height) {
        for (int x = area.x; x < area.right(); x += cell.width) {
            draft.move_to(
                {std::min(x, area.right() - cell.width), std::min(y, area.bottom() - cell.height)});
            draft.put_character(' ');
        }
    }
    draft.canvas.learn(area, lit);
}

/// False if there is none left that is worth it.
bool fill_one_area(Draft& draft, const Target& target, bool lit) {
    const bool by_spaces = may_use_spaces(draft);
    const int least_bytes =
        by_spaces ? least_bytes_for_spaces : least_bytes_for_clear(draft.model());
    const Columns plain = without(lit ? target.wanted : inverted(target.wanted), target.locked);
    // The two sets do not overlap, so their differences are all their dots.
    const Columns wrong =
        differences(target.dirty_on(draft.canvas), wrong_under_spaces(target, draft.canvas));
    if (bytes_touched(both(wrong, plain)) < least_bytes) {
        return false;
    }
    const Rect area = best_area(plain, wrong, draft.model().screen, least_bytes);
    if (area.width < narrow_cell_width) {
        return false;
    }
    std::vector<Draft> ways;
    if (by_spaces) {
        write_spaces(ways.emplace_back(draft), area, lit);
    }
    // A count of bytes does not show how slow a clear is, so there it is only a last resort.
    if (!lit && draft.may_use(Technique::WindowClear) && (draft.is_for_speed() || !by_spaces)) {
        ways.emplace_back(draft).clear_area(area);
    }
    Draft* best = nullptr;
    ByteTimes least = total_cost(draft, target);
    for (Draft& way : ways) {
        // What follows will most likely have to set the magnification back.
        if (const ByteTimes cost = total_cost(way, target) + overheads().magnify; cost < least) {
            least = cost;
            best = &way;
        }
    }
    if (best != nullptr) {
        draft = std::move(*best);
    }
    return best != nullptr;
}

}  // namespace

void fill_plain_areas(Draft& draft, const Target& target) {
    if (may_use_spaces(draft) || draft.may_use(Technique::WindowClear)) {
        while (fill_one_area(draft, target, false)) {
        }
    }
    if (may_use_spaces(draft)) {
        while (fill_one_area(draft, target, true)) {
        }
    }
}

}  // namespace vfd::gu7000
