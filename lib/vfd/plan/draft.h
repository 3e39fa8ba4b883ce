#pragma once

#include <vector>

#include "vfd/plan/techniques.h"
#include "vfd/protocol/command.h"

namespace vfd {

/// The bytes of a command besides its data.
int overhead_of(const CommandSpec& spec);

/// The one cost model: bytes on the wire, with busy time deciding between near equals.
struct Cost {
    int bytes = 0;
    Duration busy{};

    /// Far more than a byte's time on the wire, so that busy time only settles near ties.
    static constexpr Duration busy_time_worth_a_byte = 10ms;

    /// In bytes.
    double weight() const { return bytes + to_seconds(busy) / to_seconds(busy_time_worth_a_byte); }
};

/// Commands that are being put together, with their cost and the modes that they leave. Copy one
/// to try a technique.
class Draft {
public:
    /// `model` must outlive it.
    Draft(const Model& model, const Techniques& techniques)
        : model_(&model), techniques_(techniques.on(model)) {}

    void put(Command command);

    /// Puts a command that sets a mode, unless the mode is known to be so already.
    void set(Command command);

    /// Whether `set` would put nothing.
    bool is_set(const Command& command) const;

    /// Like `set`, but only for a mode that this stream has touched.
    void restore(Command command);

    /// Forgets the mode that commands of this kind set, as something else has changed it.
    void forget(const CommandSpec& spec);

    bool may_use(Technique technique) const { return techniques_.has(technique); }

    const Cost& cost() const { return cost_; }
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
    Cost cost_;
};

}  // namespace vfd
