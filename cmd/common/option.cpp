#include "common/option.h"

#include <utility>

#include "vfd/base/names.h"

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
    facts_->suggestions = std::move(values);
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

}  // namespace vfd::cmd
