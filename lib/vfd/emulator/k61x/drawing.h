#pragma once

#include <utility>

#include "vfd/emulator/k61x/font.h"
#include "vfd/emulator/surface.h"

namespace vfd::k61x {

/// Display memory and the cursor, and the commands that change them.
class Drawing {
public:
    /// `model` must outlive it.
    Drawing(const Model& model, Surface dots) : model_(&model), memory_(std::move(dots)) {}

    /// False if `command` is not one of those.
    bool execute(const Command& command, const Modes& modes);

    Surface& memory() { return memory_; }
    const Surface& memory() const { return memory_; }

    /// The underscore that marks the cursor.
    Rect cursor_mark(const Modes& modes) const;

private:
    bool move_cursor(const Command& command, const Modes& modes);
    bool draw_area(const Command& command);
    void write_text(ByteSpan codes, const Modes& modes);
    void write_graphic(ByteSpan bytes, const Modes& modes);
    void draw_line(Point to);
    void step(Size by, const Modes& modes);

    const Model* model_;
    Surface memory_;
    Point cursor_{0, 7};
};

/// The rectangle that a command's four corner operands give.
Rect corners_of(const Command& command);

}  // namespace vfd::k61x
