#pragma once

#include <optional>
#include <set>
#include <string>

#include "vfd/emulator/timers.h"

namespace vfd {

/// Which page is shown. Pages take turns in the order of their names, which does not depend on
/// the order in which their writers happened to start.
class Pages {
public:
    /// Without `page_time`, only turn_to() turns them.
    explicit Pages(std::optional<Duration> page_time) : page_time_(page_time) {}

    const std::set<std::string>& names() const { return names_; }
    /// Empty if there is no page.
    const std::string& shown() const { return shown_; }

    /// Says which pages there are now. If the shown one has gone, the next takes its place.
    void set_names(std::set<std::string> names, Duration now);
    /// `page` then has a whole turn.
    void turn_to(const std::string& page, Duration now);

    NextTime next_turn() const;
    /// True if it turned.
    bool advance(Duration now);

private:
    std::string following() const;

    std::optional<Duration> page_time_;
    std::set<std::string> names_;
    std::string shown_;
    Duration turned_at_{};
};

}  // namespace vfd
