#pragma once

#include "vfd/serve/server_commands.h"

namespace vfd {

/// One pass that puts the module's parser, modes, brightness, power and dots right, whatever they
/// were, and changes no dot that is right already. It goes in short steps, and the screen may be
/// updated between any two.
///
/// Assumed (refresh-is-unseen): a module does not blink when it is told what it already holds.
class Refresh {
public:
    /// A step takes about as long as `step_bytes` bytes. `model` and `family` must outlive it.
    Refresh(const Model& model, ServerCommands& family, int step_bytes);

    void skip_fillers() { phase_ = Phase::Modes; }
    /// Adds the family's stop_effects() to the modes.
    void stop_effects_too() { stops_effects_ = true; }
    bool is_over() const { return phase_ == Phase::Over; }

    /// `shown` is what the module should hold at this moment. Dots and characters go straight to
    /// the family. Other commands are returned, as they upset what its painter knows.
    CommandList step(const Scene& shown);

private:
    enum class Phase { Parser, Modes, Brightness, Characters, Dots, Over };

    CommandList fill();
    CommandList set_modes();
    bool rewrite_characters(const Scene& shown);
    void rewrite_dots(const Scene& shown);
    void rewrite_around(const Columns& cells, const Columns& dots, Rect strip);

    const Model* model_;
    ServerCommands* family_;
    int step_bytes_;
    bool stops_effects_ = false;
    Phase phase_ = Phase::Parser;
    int done_ = 0;  ///< Fillers, or lists of modes.
    Point next_;    ///< Where the characters or the dots go on.
};

}  // namespace vfd
