#pragma once

#include <optional>
#include <vector>

#include "vfd/plan/cost.h"
#include "vfd/plan/techniques.h"
#include "vfd/protocol/command.h"

namespace vfd {

/// Commands that are being put together, with their cost and the modes that they leave. Copy one
/// to try a technique.
class Draft {
public:
    /// `model` must outlive it. Costs are times on `link`, or bytes without one.
    Draft(const Model& model, const Techniques& techniques, const std::optional<LinkFigures>& link);

    /// For the commands from now on.
    void plan_for(const std::optional<LinkFigures>& link);

    void put(Command command, ExtraBusy extra = {});

    /// Puts a command that sets a mode, unless the mode is known to be so already.
    void set(Command command);

    /// Whether `set` would put nothing.
    bool is_set(const Command& command) const;

    /// Like `set`, but only for a mode that this stream has touched.
    void restore(Command command);

    /// Forgets the mode that commands of this kind set, as something else has changed it.
    void forget(const CommandSpec& spec);

    bool may_use(Technique technique) const { return techniques_.has(technique); }

    /// False in a plan for the fewest bytes. Those stay the same from release to release, so that a
    /// macro that fitted still does, and refinements are therefore made only where this is true.
    bool is_for_speed() const { return is_for_speed_; }

    /// It has measured the commands so far. Copy it to see what more would cost.
    const CostMeter& meter() const { return meter_; }
    /// Of the commands so far, and then that many bytes of images.
    ByteTimes cost(int image_bytes = 0) const;
    /// A little for the module's busy time, to add to a cost so that it settles near ties.
    ByteTimes tie_break() const;

    int bytes() const { return bytes_; }
    const Model& model() const { return *model_; }

    /// The commands so far. The cost starts again from zero.
    std::vector<Command> take();

private:
    struct Mode {
        const CommandSpec* spec;
        Arguments args;
    };

    const Model* model_;
    Techniques techniques_;
    std::vector<Command> commands_;
    std::vector<Mode> modes_;
    CostMeter meter_;
    bool is_for_speed_ = false;
    int bytes_ = 0;
    Duration typical_busy_{};
};

}  // namespace vfd
