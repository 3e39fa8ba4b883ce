#pragma once

#include <optional>

#include "vfd/plan/timeline.h"
#include "vfd/protocol/command.h"

namespace vfd {

/// The planner's unit of cost: the time that one byte of a long picture takes to reach the glass.
using ByteTimes = double;

/// The bytes of a command besides its data.
int overhead_of(const CommandSpec& spec);

/// Busy time that depends on the module's state, and so is not in a command's row.
struct ExtraBusy {
    Duration Timing::*time = nullptr;
    int count = 1;
};

/// The one cost model: how long commands take to reach the glass. Planning for the fewest bytes is
/// planning for a module that is never busy, where a cost is a count of bytes.
class CostMeter {
public:
    /// Without a link, it counts bytes.
    CostMeter(const Model& model, const std::optional<LinkFigures>& link);

    void add(const CommandSpec& spec, int data_bytes = 0, ExtraBusy extra = {});
    void add_picture_bytes(int count);
    /// One for the same link, to which nothing has been added.
    CostMeter emptied() const;

    /// Until the module is done with all that was added.
    Duration time() const { return timeline_.done_at(); }

    /// Of all that was added. That includes a stop which it will force on the bytes after it.
    ByteTimes total() const;

    /// What one such command costs in a long run of them. Searches that try too many commands to
    /// add each one go by this.
    ByteTimes price(const CommandSpec& spec, int data_bytes = 0, ExtraBusy extra = {}) const;

private:
    CostMeter(const Timing& timing, const LinkFigures& link, Duration byte_time)
        : timing_(timing), timeline_(link), byte_time_(byte_time) {}

    template <class Add>
    Duration time_for_each(int bytes_each, Add add_one) const;

    Timing timing_;
    Timeline timeline_;
    Duration byte_time_;
};

}  // namespace vfd
