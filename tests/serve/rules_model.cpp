#include "serve/rules_model.h"

#include <algorithm>

namespace vfd::test {

void RulesModel::draw(int writer, const Screen& screen, Duration now) {
    const std::string& name = screen.options.name;
    for (const auto& [other, entry] : layers_) {
        if (!name.empty() && entry.screen.options.name == name) {
            if (entry.screen.drawn_at > screen.drawn_at) {
                return;
            }
            layers_.erase(int{other});
            break;
        }
    }
    Entry& entry = layers_[writer] = {screen, screen.drawn_at};
    if (screen.options.notice_time) {
        entry.ends_at = now + *screen.options.notice_time;
    }
    leave_vanished_page();
}

bool RulesModel::remove(const std::string& name) {
    const auto erase_by = [&](std::string LayerOptions::*field) {
        return std::erase_if(layers_, [&](const auto& each) {
                   return each.second.screen.options.*field == name;
               }) > 0;
    };
    const bool was_there = erase_by(&LayerOptions::name) || erase_by(&LayerOptions::page);
    leave_vanished_page();
    return was_there;
}

bool RulesModel::show(const std::string& page, Duration now) {
    if (!pages().contains(page)) {
        return false;
    }
    page_ = page;
    Bitmap seen(size_);
    for (const auto& [height, screen] : shown_from_bottom()) {
        if (!screen->options.notice_time) {
            seen.fill(screen->box, screen->options.page == page);
        }
    }
    for (auto& [writer, entry] : layers_) {
        if (seen.count_lit() == 0 && entry.screen.options.page == page) {
            entry.height = now + entry.height / 1'000'000;  // They keep their order.
        }
    }
    return true;
}

void RulesModel::end_notices(Duration now) {
    std::erase_if(layers_, [&](const auto& each) { return each.second.ends_at <= now; });
}

bool RulesModel::has_notice_ending_between(Duration from, Duration to) const {
    return std::any_of(layers_.begin(), layers_.end(), [&](const auto& each) {
        return each.second.ends_at >= from && each.second.ends_at <= to;
    });
}

std::set<std::string> RulesModel::pages() const {
    std::set<std::string> pages;
    for (const auto& [writer, entry] : layers_) {
        pages.insert(entry.screen.options.page);
    }
    pages.erase("");
    return pages;
}

void RulesModel::leave_vanished_page() {
    const std::set<std::string> all = pages();
    const auto next = all.lower_bound(page_);
    page_ = all.empty() ? "" : *(next != all.end() ? next : all.begin());
}

std::multimap<std::pair<bool, Duration>, const RulesModel::Screen*> RulesModel::shown_from_bottom()
    const {
    std::multimap<std::pair<bool, Duration>, const Screen*> shown;
    for (const auto& [writer, entry] : layers_) {
        const LayerOptions& options = entry.screen.options;
        if (options.page.empty() || options.page == page_) {
            shown.emplace(std::pair(options.notice_time.has_value(), entry.height), &entry.screen);
        }
    }
    return shown;
}

Bitmap RulesModel::screen() const {
    Bitmap dots(size_);
    for (const auto& [height, screen] : shown_from_bottom()) {
        dots.draw(screen->dots, screen->box.origin());
    }
    return dots;
}

}  // namespace vfd::test
