#pragma once

#include <optional>
#include <string>
#include <vector>

#include "vfd/bus/bus.h"
#include "vfd/link/options.h"
#include "vfd/protocol/decoder.h"

namespace vfd {

/// Notices a serial transfer that spends most of its time waiting, and finds the one choice to
/// blame by making dry runs of the stream's start with each other choice.
class SpeedAdvisor {
public:
    /// `model` and `bus` must outlive it.
    SpeedAdvisor(const Model& model, Bus& bus, const SendOptions& options);

    /// Sending `item` took `time`. Gives one line of advice, at most once.
    std::optional<std::string> add(const Item& item, Duration time);

private:
    std::optional<std::string> advice() const;

    const Model* model_;
    Bus* bus_;
    SendOptions options_;
    bool is_watching_;
    std::vector<Item> sample_;
    std::int64_t sample_bytes_ = 0;
    Duration spent_{};
    Duration next_review_;  ///< When `spent_` reaches this.
};

}  // namespace vfd
