#pragma once

#include <memory>
#include <optional>
#include <span>

#include "vfd/base/duration.h"
#include "vfd/font/layout.h"
#include "vfd/plan/columns.h"
#include "vfd/plan/techniques.h"
#include "vfd/protocol/command.h"

namespace vfd {

struct PlanOptions {
    Rect box;
    bool reset = false;
    std::optional<Command> brightness;
    Techniques techniques;
};

struct TextStyle {
    std::optional<Face> face;  ///< Nothing if the module's own characters are not to be used.
    int scale = 1;
    bool inverted = false;
};

/// One trip of a line across the box, by the module's own scrolling.
struct MarqueePass {
    std::vector<Command> commands;
    Duration time;
};

/// A family's way of getting dots and characters onto the screen. Positions are on the screen.
class Painter {
public:
    /// How the family's characters behave in a style.
    struct TextRules {
        bool paints_background = true;  ///< Else a cell must hold the background beforehand.
        bool erases_with_spaces = false;
        int cursor_cost = 0;  ///< In bytes, and so in characters.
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

    /// Nothing if the module cannot scroll this line at about this speed. The box must be blank.
    virtual std::optional<MarqueePass> marquee(std::span<const Cell> line, const TextStyle& style,
                                               double dots_per_second) const = 0;

    /// Puts the module to rest.
    virtual void finish() = 0;

    /// The commands since the last call.
    virtual std::vector<Command> take() = 0;

    /// Matches the screen after a target that has text was painted.
    virtual Canvas& canvas() = 0;
};

/// Whether a module's speed is close enough to the one asked for.
inline bool is_about(double speed, double wanted) {
    return speed > wanted * 0.8 && speed < wanted * 1.25;
}

}  // namespace vfd
