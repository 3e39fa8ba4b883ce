#pragma once

#include <cstdlib>
#include <optional>

#include "vfd/plan/columns.h"
#include "vfd/plan/draft.h"
#include "vfd/plan/gu7000/overheads.h"

namespace vfd::gu7000 {

/// The widths of a character cell, with one blank column or two.
inline constexpr int narrow_cell_width = 6;
inline constexpr int wide_cell_width = 7;

/// What some commands cost on one link. See CostMeter::price.
struct Prices {
    explicit Prices(const CostMeter& meter);

    ByteTimes cursor;
    ByteTimes copy;
    ByteTimes character;
    ByteTimes doubled_character;  ///< At scale 2.
    ByteTimes line_scroll;        ///< One on its own, with the commands that it needs.
};

/// The user window that streams borrow. They cancel it afterwards.
inline constexpr int borrowed_window = 4;

/// A draft that follows the cursor, the view and what memory holds. Positions are in memory.
class Draft : public vfd::Draft {
public:
    Draft(const Model& model, const Techniques& techniques, const std::optional<LinkFigures>& link)
        : vfd::Draft(model, techniques, link), canvas(model.memory_width), prices_(meter()) {}

    /// Sets the modes that all drawing relies on.
    void use_mix(Mix mix, bool reverse = false);
    /// Sets the modes that characters rely on, for cells `width` (6 or 7) by 8, times `scale`.
    void use_cells(int width, int scale) { use_magnified_cells(width, {scale, scale}); }
    void use_magnified_cells(int width, Size magnification);
    /// Lets commands reach into the hidden area and across its edge.
    void use_all_memory();

    const Prices& prices() const { return prices_; }

    /// The bytes that move_to would take.
    int move_cost(Point to) const;
    /// By the shortest way that the modes set so far allow.
    void move_to(Point to);

    void return_carriage();

    void put_character(Byte code);
    /// The rectangle for the next image, with a few more of the `allowed` columns on its left if
    /// those are cheaper than a cursor command.
    Rect widen_to_cursor(Rect rect, const Columns& allowed);
    void put_image(Rect rect, const Columns& content);
    /// The two areas must not overlap.
    void copy(Rect from, Point to);
    /// The same for areas that may overlap. False, with nothing put, if there is no safe way.
    bool copy_overlapping(Rect from, Point to);
    void clear_screen();
    /// `area` must be on whole bands.
    void clear_area(Rect area);
    /// Between these two, commands act on `area`, which must be on whole bands.
    void open_window(Rect area);
    void close_window();
    void scroll_up(int rows);
    /// The view is the stretch of memory that the glass shows. Memory is a ring, so it may wrap.
    void scroll_view_to(int column);
    int view() const { return view_; }

    void put_to_rest();

    Canvas canvas;

private:
    /// A way to move the cursor with one-byte commands.
    struct Steps {
        std::optional<Op> first;  ///< Home or a carriage return.
        int down = 0;             ///< Line feeds.
        int across = 0;           ///< Tabs, or backspaces if negative.

        int cost() const { return (first ? 1 : 0) + down + std::abs(across); }
    };

    std::optional<Steps> steps_to(Point to) const;
    std::optional<Rect> unseen_room_for(Rect from, Rect to) const;
    void forget_hidden_area();

    Prices prices_;
    std::optional<Point> cursor_;
    Size cell_;  ///< Empty until use_cells.
    Size magnification_{1, 1};
    int bytes_of_widening_ = 0;  ///< Since the cursor last moved.
    int view_ = 0;
    bool all_memory_ = false;
};

}  // namespace vfd::gu7000
