#include "vfd/serve/pages.h"

#include <utility>

namespace vfd {

void Pages::set_names(std::set<std::string> names, Duration now) {
    if (names_.size() < 2) {
        turned_at_ = now;  // A page's turn starts once there is another to turn to.
    }
    names_ = std::move(names);
    if (!names_.contains(shown_)) {
        turn_to(following(), now);
    }
}

void Pages::turn_to(const std::string& page, Duration now) {
    shown_ = page;
    turned_at_ = now;
}

NextTime Pages::next_turn() const {
    return page_time_ && names_.size() > 1 ? NextTime(turned_at_ + *page_time_) : std::nullopt;
}

bool Pages::advance(Duration now) {
    const NextTime turn = next_turn();
    if (!turn || now < *turn) {
        return false;
    }
    turn_to(following(), now);
    return true;
}

std::string Pages::following() const {
    if (names_.empty()) {
        return "";
    }
    const auto next = names_.upper_bound(shown_);
    return next != names_.end() ? *next : *names_.begin();
}

}  // namespace vfd
