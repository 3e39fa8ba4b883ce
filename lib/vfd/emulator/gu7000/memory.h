#pragma once

#include <array>
#include <optional>
#include <utility>

#include "vfd/emulator/gu7000/glyphs.h"
#include "vfd/emulator/surface.h"
#include "vfd/protocol/gu7000/commands.h"

namespace vfd::gu7000 {

/// Display memory with its windows and cursors, and the commands that change them.
class Memory {
public:
    /// A character coming in from the right in horizontal scroll mode.
    struct Slide {
        Bitmap cell;
        Rect line;
        int columns_left = 0;
        std::optional<OwnCharacter> character;  ///< Where it will come to rest.
    };

    /// `model` must outlive it.
    Memory(const Model& model, Surface dots)
        : model_(&model), surface_(std::move(dots)), glyphs_(model) {}

    /// False if `command` is not one of those.
    bool execute(const Command& command, const Modes& modes);

    /// A command may leave a character to be slid in. Moves it up to `columns` further.
    void slide(int columns);
    bool sliding() const { return slide_.columns_left > 0; }

    /// True, once, after a command scrolled the window up.
    bool take_scrolled() { return std::exchange(scrolled_, false); }

    Surface& surface() { return surface_; }
    const Surface& surface() const { return surface_; }
    int cells_per_character() const {
        return glyphs_.magnification().width * glyphs_.magnification().height;
    }
    Point cursor() const { return panes_[window_].cursor; }

    /// Adds the commands that put its modes to rest.
    void add_commands_to_rest(std::vector<Command>& commands) const;

private:
    /// What each window has of its own.
    struct Pane {
        Point cursor;
        int write_mode = write_mode::overwrite;
    };

    bool set_mode(const Command& command);
    bool move_cursor(const Command& command);
    bool draw_image(const Command& command, const Modes& modes);
    void copy(Rect from, Point to);
    void write_character(Byte code, const Modes& modes);
    /// Nothing unless the surface is recording and the character is one of the module's own.
    std::optional<OwnCharacter> to_record(Byte code, const Modes& modes, bool lowered,
                                          Size magnification, Point at) const;
    void write_dot_text(const Command& command, const Modes& modes);
    void set_cursor(Point to);
    void backspace();
    void tab();
    void line_feed(bool to_left_edge);
    void start_slide(const Bitmap& cell);

    Pane& pane() { return panes_[window_]; }
    Rect area() const { return area_around(in_hidden_area_); }
    Rect area_around(bool hidden) const;
    Point in_window(int x, int y) const { return {window_rect_.x + x, window_rect_.y + y}; }
    void draw_at_dot(const Bitmap& picture, Point at, Rect clip);

    const Model* model_;
    Surface surface_;
    Glyphs glyphs_;
    std::array<Pane, 5> panes_;
    int window_ = 0;
    Rect window_rect_;
    bool all_screen_ = false;
    bool in_hidden_area_ = false;  ///< Where the base window's cursor was last set.
    bool reverse_ = false;
    Mix mix_ = Mix::Replace;
    int dot_text_x_ = 0;
    Slide slide_;
    bool scrolled_ = false;
};

}  // namespace vfd::gu7000
