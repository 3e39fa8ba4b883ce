#pragma once

#include "vfd/base/error.h"
#include "vfd/capture/parser.h"

namespace vfd {

/// Decides which of a capture's channels carries the bytes to the module. Where that is in doubt it
/// throws UsageError, which asks for --channel.
class ChannelChoice {
public:
    /// An empty `wanted` leaves the choice to it.
    ChannelChoice(std::string file, std::string wanted)
        : file_(std::move(file)), name_(std::move(wanted)), is_chosen_(!name_.empty()) {}

    /// Chooses by a capture's first records, unless none of them is likely to be for the module.
    void study(const Records& opening, bool is_whole_capture);

    /// Whether `record` is traffic with the module. Marks it as a reply if its channel says so.
    bool admits(Record& record);

    const std::string& name() const { return name_; }

private:
    void choose(std::string_view name, Record::Rank rank);
    UsageError ambiguity(const std::vector<std::string_view>& names) const;

    std::string file_;
    std::string name_;
    bool is_chosen_;
    /// Of a channel that we chose. If a later one is as likely, the choice was not safe.
    std::optional<Record::Rank> rank_;
};

}  // namespace vfd
