#pragma once

#include <memory>

#include "vfd/emulator/emulator.h"

namespace vfd {

/// A stretch of the test card that is sent at the typical pace whatever the options say, since at
/// the safe pace no module could fail it. It runs from the family's mark to the next graphics.
class TimeTrial {
public:
    static bool is_started_by(const Item& item, const Model& model);

    explicit TimeTrial(const Model& model);

    /// False if the trial ends before `item`.
    bool includes(const Item& item) const;
    void add(const Item& item);

    /// How long the slowest module may stay busy once a typical one would be idle.
    Duration worst_lateness() const { return slowest_->now() - typical_->now(); }

private:
    std::unique_ptr<Emulator> typical_;
    std::unique_ptr<Emulator> slowest_;
    std::size_t bytes_ = 0;
};

}  // namespace vfd
