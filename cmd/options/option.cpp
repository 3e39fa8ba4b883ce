#include "options/option.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "options/config_keys.h"
#include "vfd/base/strings.h"

namespace vfd::cmd {

const std::string& OptionFacts::long_name() const {
    return names.front().size() > 2 || names.size() == 1 ? names.front() : names[1];
}

bool OptionFacts::takes_file() const {
    return contains(value_name, "FILE") || contains(value_name, "PATH");
}

bool OptionFacts::takes_list() const {
    return contains(value_name, ",");
}

Option Option::common() const {
    facts_->group = common_group;
    return *this;
}

Option Option::details(std::string_view sentences) const {
    if (!facts_->details.empty()) {
        facts_->details += ' ';
    }
    facts_->details += sentences;
    return *this;
}

Option Option::suggests(std::vector<std::string> values) const {
    return suggests_from([values = std::move(values)] { return values; });
}

Option Option::suggests_from(std::function<std::vector<std::string>()> list) const {
    facts_->suggestions = std::move(list);
    return *this;
}

Option Option::suggests_paths(std::vector<std::string> patterns) const {
    facts_->path_patterns = std::move(patterns);
    return *this;
}

Option Option::suggests_files(std::vector<std::string> endings) const {
    facts_->file_endings = std::move(endings);
    return *this;
}

Option Option::repeats() const {
    facts_->repeats = true;
    return *this;
}

Option Option::excludes(std::vector<std::string> others) const {
    facts_->excluded = std::move(others);
    return *this;
}

Option Option::only_for(std::string_view other, std::string_view role) const {
    facts_->needed = other;
    facts_->needed_role = role;
    return *this;
}

Option Option::config_key() const {
    const std::string key = facts_->long_name().substr(facts_->is_option() ? 2 : 0);
    if (std::ranges::find(all_config_keys, key) == all_config_keys.end()) {
        throw std::logic_error(key + " is missing from cmd/options/config_keys.h");
    }
    facts_->config_key = key;
    return *this;
}

Option Option::config_key_unless(std::function<bool()> is_overruled) const {
    facts_->ignores_config = std::move(is_overruled);
    return config_key();
}

Option Option::reads_config() const {
    facts_->reads_config = true;
    return *this;
}

Option Option::variable(std::string_view name) const {
    facts_->variable = name;
    return *this;
}

}  // namespace vfd::cmd
