#pragma once

#include <vector>

#include "vfd/protocol/command.h"

namespace vfd {

/// The one cost model: bytes on the wire, with busy time deciding between near equals.
struct Cost {
    int bytes = 0;
    Duration busy{};

    /// In bytes. Ten milliseconds of busy time weigh as much as one.
    double weight() const { return bytes + to_seconds(busy) * 100; }
};

/// Commands that are being put together, with their cost and the modes that they leave. Copy one
/// to try a technique.
class Draft {
public:
    /// `model` must outlive it.
    explicit Draft(const Model& model) : model_(&model) {}

    void put(Command command);

    /// Puts a command that sets a mode, unless the mode is known to be so already.
    void set(Command command);

    /// Whether `set` would put nothing.
    bool is_set(const Command& command) const;

    /// Like `set`, but only for a mode that this stream has touched.
    void restore(Command command);

    /// Forgets all modes, as after a reset.
    void forget_modes() { modes_.clear(); }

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
    std::vector<Command> commands_;
    std::vector<Mode> modes_;
    Cost cost_;
};

}  // namespace vfd
