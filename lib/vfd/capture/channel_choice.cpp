#include "vfd/capture/channel_choice.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "vfd/base/strings.h"

namespace vfd {
namespace {

bool is_write(const Record& record) {
    return !record.is_reply && !record.bytes.empty();
}

std::vector<std::string_view> written_channels(const Records& records) {
    std::vector<std::string_view> names;
    for (const Record& record : records) {
        if (is_write(record)) {
            names.push_back(record.channel_name());
        }
    }
    std::sort(names.begin(), names.end());
    names.erase(std::unique(names.begin(), names.end()), names.end());
    return names;
}

}  // namespace

void ChannelChoice::study(const Records& opening, bool is_whole_capture) {
    const auto is_wanted = [&](const Record& record) {
        return !record.is_reply && record.is_on(name_);
    };
    if (is_chosen_ && is_whole_capture && std::none_of(opening.begin(), opening.end(), is_wanted)) {
        const std::vector<std::string_view> names = written_channels(opening);
        const bool has_none = names.empty() || names == std::vector{Record().channel_name()};
        throw UsageError(fmt::format("{}: nothing was written to channel '{}'", file_, name_),
                         has_none ? "this capture has no channels" : "choose " + list_of(names));
    }
    const Record* first = nullptr;  // Of the highest rank.
    for (const Record& record : opening) {
        if (is_write(record) && (first == nullptr || record.rank > first->rank)) {
            first = &record;
        }
    }
    if (is_chosen_ || first == nullptr ||
        (!is_whole_capture && first->rank <= Record::Rank::Unlikely)) {
        return;
    }
    std::map<std::string_view, std::size_t> written;
    for (const Record& record : opening) {
        if (is_write(record) && record.rank == first->rank) {
            written[record.channel] += record.bytes.size();
        }
    }
    const auto& [busiest, most] = *std::max_element(
        written.begin(), written.end(), [](auto& a, auto& b) { return a.second < b.second; });
    // A module speaks second and says little, unless it has a keypad.
    constexpr std::size_t clear_lead = 16;
    const std::size_t by_first = written.at(first->channel);
    const bool is_doubtful = most > by_first && most < clear_lead * by_first;
    if (written.size() > (first->is_one_of_two_ways ? 2 : 1) || is_doubtful) {
        throw ambiguity(written_channels(opening));
    }
    choose(most == by_first ? first->channel : busiest, first->rank);
}

bool ChannelChoice::admits(Record& record) {
    if (!is_chosen_ && is_write(record) && record.rank > Record::Rank::Unlikely) {
        choose(record.channel, record.rank);
    }
    if (!is_chosen_) {
        return false;
    }
    if (record.is_on(name_)) {
        return true;
    }
    if (record.is_one_of_two_ways) {
        record.is_reply = true;
        return true;
    }
    if (is_write(record) && rank_ && record.rank >= *rank_) {
        throw ambiguity({name_, record.channel});
    }
    return false;
}

void ChannelChoice::choose(std::string_view name, Record::Rank rank) {
    name_ = name;
    rank_ = rank;
    is_chosen_ = true;
}

UsageError ChannelChoice::ambiguity(const std::vector<std::string_view>& names) const {
    return UsageError(fmt::format("{}: cannot tell which channel goes to the module", file_),
                      "give --channel with " + list_of(names));
}

}  // namespace vfd
