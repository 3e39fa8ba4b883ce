#pragma once

#include <memory>
#include <optional>

#include "vfd/plan/cost.h"
#include "vfd/plan/page_painter.h"
#include "vfd/protocol/encode.h"

namespace vfd {

/// Turns a series of pictures or pages for one box into a stream that stands alone, and is
/// on the glass as soon as it can be. Each call gives whole commands that leave exactly that
/// picture on the screen. Pictures and directions are the viewer's, however the module is mounted.
class Planner {
public:
    Planner(const Model& model, const PlanOptions& options);

    /// `picture` has the box's size. The first of a stream may start by filling the box.
    Bytes draw(const Bitmap& picture);

    /// Every page of a stream has the same style. No dot that is to be lit goes dark on the way.
    Bytes draw(Page page, const TextStyle& style);

    /// Tells a server that the last screen has come again. On a module, it changes no dot.
    Bytes repeat();

    /// Ends the stream, keeping the last picture.
    Bytes finish();

    /// About how long the bytes of the last call take to reach the glass. Zero without a link.
    Duration last_time() const { return last_time_; }

    Size box_size() const { return options_.box.size(); }
    Mounting mounting() const { return options_.mounting; }

    // The rest is for Marquee.

    /// Enough for a module that draws ahead to share one image command among a dozen steps, and few
    /// enough to be sent within one step.
    static constexpr int columns_ahead = 12;

    /// True if draw_shifted can spare sending the whole box again.
    bool can_shift_box() const { return painter_->can_shift_box(); }

    /// Draws a picture that is the last one moved left by `dots`, or right if that is negative.
    /// `ahead` has the `columns_ahead` columns beside it that will come in next.
    Bytes draw_shifted(const Bitmap& picture, int dots, const Bitmap& ahead);

    struct Scroll {
        Bytes bytes;
        Duration time;
    };

    /// Has `line` cross the blank box once, if the module can do that by itself.
    std::optional<Scroll> scroll_line(const Page& line, const TextStyle& style,
                                      ScrollRequest request);

    /// Makes the module finish that before it draws anything else.
    Bytes await_scroll();

private:
    Target target_for(const Bitmap& picture) const;
    Bytes take();

    std::unique_ptr<const Model> model_;
    PlanOptions options_;  ///< With the box in the module's own coordinates.
    std::unique_ptr<Painter> painter_;
    PagePainter pages_;
    Encoder encoder_;
    std::optional<CostMeter> meter_;  ///< It stays empty.
    Duration last_time_{};
    bool has_drawn_ = false;
};

}  // namespace vfd
