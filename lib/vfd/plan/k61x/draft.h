#pragma once

#include <optional>

#include "vfd/plan/draft.h"
#include "vfd/plan/k61x/strokes.h"
#include "vfd/protocol/k61x/commands.h"

namespace vfd::k61x {

/// A draft that follows the cursor and the write mode.
class Draft : public vfd::Draft {
public:
    using vfd::Draft::Draft;

    void move_to(Point to);
    /// Says where the last command left the cursor.
    void cursor_is(std::optional<Point> at) { cursor_ = at; }

    /// Selects a pen for text, keeping the byte orientation if it does no harm.
    void use_pen_across(int pen);

    void draw_shape(const Stroke& stroke);
    void draw_bytes(const Stroke& stroke, const Columns& content, int pen);

    void put_to_rest();

private:
    void use_mode(int mode);
    void use_pen(int pen);

    std::optional<Point> cursor_;
    std::optional<int> mode_;
};

}  // namespace vfd::k61x
