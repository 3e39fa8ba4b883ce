#pragma once

#include <memory>
#include <span>
#include <vector>

#include "vfd/plan/painter.h"
#include "vfd/serve/scene.h"
#include "vfd/serve/step_check.h"

namespace vfd {

using CommandList = std::vector<Command>;

/// All that a shared display needs of a family. What it writes collects in its painter,
/// and on a K61x relies on hex mode being on.
class ServerCommands {
public:
    /// What a writer's command means to those who share the display.
    enum class Role {
        Ordinary,
        Clears,   ///< Drawing is likely to follow.
        Repeats,  ///< A live filter sends it when its new screen is the same as the last.
        SetsPower,
        PassesThrough,  ///< It is not about the screen, so the module itself must get it.
    };

    struct Facts {
        int usual_brightness = 0;  ///< The level after power-up.
        int dots_overhead = 0;     ///< The bytes that a guard and rewrite() add to the dots.
        int text_overhead = 0;     ///< The same for write(), with its usual modes.
        int fillers = 0;           ///< Enough to end a command that a fault usually leaves open.
        bool erases_with_spaces = false;
    };

    /// `model` must outlive it.
    static std::unique_ptr<ServerCommands> create(const Model& model, const Techniques& techniques);

    virtual ~ServerCommands() = default;

    virtual Facts facts() const = 0;
    virtual Role role_of(const Command& command) const = 0;

    virtual Command reset() const = 0;
    virtual Command brightness(int level) const = 0;
    virtual Command power(bool on) const = 0;
    /// One byte that only moves the cursor, and is harmless as part of any other command.
    virtual Command filler() const = 0;
    /// For a family that has clocked serial.
    virtual StepCheck step_check() const { return {}; }
    /// These put every mode to rest without changing a dot. Each list is sent in one piece.
    virtual std::vector<CommandList> modes_at_rest() const = 0;
    /// Stops the effects that modes_at_rest() leaves running, because one fault would make an
    /// EEPROM write of these commands.
    virtual CommandList stop_effects() const { return {}; }
    /// Puts what makes the bytes after it harmless, wherever a fault has left the parser.
    virtual void put_guard() = 0;

    /// It owns the whole screen.
    virtual Painter& painter() = 0;
    /// Replaces the painter by one that knows nothing of the module.
    virtual void renew_painter() = 0;
    /// The painters from now on plan for the least time on this link.
    virtual void plan_for(const LinkFigures& link) = 0;

    /// The painter does not learn what the command does.
    virtual void put(Command command) = 0;

    virtual bool can_write(const Character& character) const = 0;
    /// Each character continues the one before it.
    virtual void write(std::span<const Character> run) = 0;
    /// Mixes `dots` into `strip`, which is part of one band, whatever is there.
    virtual void rewrite(Rect strip, const Columns& dots, Mix mix) = 0;
};

}  // namespace vfd
