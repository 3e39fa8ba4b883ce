#pragma once

#include <memory>
#include <optional>
#include <span>

#include "vfd/base/duration.h"
#include "vfd/font/layout.h"
#include "vfd/plan/columns.h"
#include "vfd/plan/techniques.h"
#include "vfd/protocol/command.h"
#include "vfd/protocol/link_figures.h"
#include "vfd/raster/mounting.h"

namespace vfd {

struct PlanOptions {
    Rect box;
    bool reset = false;
    std::optional<Command> brightness;
    Techniques techniques;
    /// The link on which the plan is to take the least time. Without one, it has the fewest bytes.
    std::optional<LinkFigures> link;
    /// The Planner takes the box and all pictures as the viewer sees them, and turns them by this.
    Mounting mounting;
};

struct TextStyle {
    std::optional<Face> face;  ///< Nothing if the module's own characters are not to be used.
    int scale = 1;
    bool inverted = false;
};

/// What is asked of the module's own scrolling of a line.
struct ScrollRequest {
    double dots_per_second = 0;
    bool may_be_cut_short = false;  ///< The next picture must not have to wait for its end.
};

/// A family's way of getting dots and characters onto the screen. Positions are on the screen.
class Painter {
public:
    /// How the family's characters behave in a style.
    struct TextRules {
        bool paints_background = true;  ///< Else a cell must hold the background beforehand.
        bool erases_with_spaces = false;
        double cursor_cost = 0;  ///< In characters.
        double scroll_cost = 0;  ///< Of scroll_up, likewise.
    };

    /// `model` must outlive it.
    static std::unique_ptr<Painter> create(const Model& model, const PlanOptions& options);

    virtual ~Painter() = default;

    virtual void paint(const Target& target) = 0;

    virtual TextRules text_rules(const TextStyle& style) const = 0;
    /// The dots that the module's own character would cover, if it has one for this cell.
    virtual std::optional<Rect> own_character(const Cell& cell, const TextStyle& style) const = 0;
    /// How many rows lower than ours the module would draw a glyph in this cell.
    virtual int glyph_drop(const Cell& /*cell*/, const TextStyle& /*style*/) const { return 0; }
    /// Each cell's rectangle is what own_character gave.
    virtual void write_text(std::span<const Cell> cells, const TextStyle& style) = 0;

    /// Moves the whole box up, if the module can.
    virtual bool scroll_up(int /*rows*/) { return false; }

    /// True if the module can move what the box shows sideways, so that it need not be sent
    /// again.
    virtual bool can_shift_box() const { return false; }
    /// Paints a target that is the last one moved left by `dots`, or right if that is negative.
    /// `ahead` has the columns beside the box that will come in next.
    virtual void paint_shifted(const Target& target, int /*dots*/, const Columns& /*ahead*/) {
        paint(target);
    }

    /// Has the module scroll a line once across the box, which must be blank, and gives the time to
    /// allow for that. Nothing if it cannot. Painting or finishing stops a scroll that still runs.
    virtual std::optional<Duration> scroll_line(std::span<const Cell> line, const TextStyle& style,
                                                ScrollRequest request) = 0;
    /// Makes later commands wait until the line has crossed.
    virtual void await_scroll() {}

    /// Puts a carriage return, which changes no dot.
    virtual void return_carriage() = 0;

    /// Puts the module to rest.
    virtual void finish() = 0;

    /// The commands since the last call.
    virtual std::vector<Command> take() = 0;

    /// Matches the screen after a target that has text was painted.
    virtual Canvas& canvas() = 0;
};

/// Whether a module's speed is close enough to the one asked for. Its steps are coarse, and the eye
/// does not mind a quarter either way.
inline bool is_about(double speed, double wanted) {
    constexpr double most_ratio = 1.25;
    return speed * most_ratio > wanted && speed < wanted * most_ratio;
}

}  // namespace vfd
