#include "options/option.h"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "options/config_file.h"
#include "vfd/base/strings.h"

namespace vfd::cmd {

const std::string& OptionFacts::long_name() const {
    return names.front().starts_with("--") ? names.front() : names.at(1);
}

bool OptionFacts::takes_file() const {
    return contains(value_name, "FILE") || contains(value_name, "PATH");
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

Option Option::config_key(std::string_view key) const {
    const auto keys = all_config_keys();
    if (facts_->long_name().substr(2) != key ||
        std::find(keys.begin(), keys.end(), key) == keys.end()) {
        throw std::logic_error("the config key of " + facts_->long_name() +
                               " must be its name, as a string literal");
    }
    facts_->config_key = key;
    return *this;
}

Option Option::variable(std::string_view name) const {
    facts_->variable = name;
    return *this;
}

}  // namespace vfd::cmd
