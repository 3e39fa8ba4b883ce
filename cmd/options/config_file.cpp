#include "options/config_file.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <optional>
#include <system_error>

#include "options/config_keys.h"
#include "vfd/base/error.h"
#include "vfd/base/line_reader.h"
#include "vfd/base/strings.h"

// No INI library reads this syntax, which has quotes and lets the '=' be left out.

namespace vfd::cmd {
namespace {

constexpr std::string_view quote_marks = "\"'";

std::string_view without_leading(std::string_view text, std::string_view characters) {
    return text.substr(std::min(text.size(), text.find_first_not_of(characters)));
}

bool is_comment_or_nothing(std::string_view text) {
    text = trim(text);
    return text.empty() || text.starts_with('#') || text.starts_with(';');
}

UsageError unreadable(std::string_view line) {
    constexpr std::size_t longest_quotation = 60;
    return UsageError(fmt::format("cannot read '{}'", line.substr(0, longest_quotation)),
                      "a line is 'KEY = VALUE', such as 'packets = yes', or '[NAME]'");
}

std::string section_name(std::string_view line) {
    const std::size_t end = line.find(']');
    const std::string_view name = trim(line.substr(1, end - 1));
    if (end == std::string_view::npos || name.empty() ||
        !is_comment_or_nothing(line.substr(end + 1))) {
        throw unreadable(line);
    }
    return std::string(name);
}

/// Keys may be spelt like variables: VFD_BUSY_LINE is busy-line.
std::string known_key(std::string_view typed) {
    constexpr std::string_view variable_prefix = "vfd-";
    std::string key = lower_case(typed);
    std::replace(key.begin(), key.end(), '_', '-');
    if (key.starts_with(variable_prefix)) {
        key.erase(0, variable_prefix.size());
    }
    if (std::ranges::find(all_config_keys, key) == all_config_keys.end()) {
        const auto nearest = nearest_name(key, all_config_keys);
        throw UsageError(fmt::format("unknown key '{}'", typed),
                         nearest ? fmt::format("did you mean {}?", *nearest)
                                 : fmt::format("a key is one of {}", list_of(all_config_keys)));
    }
    return key;
}

/// What stands between a pair of quotes, if only a comment follows them.
std::optional<std::string_view> quoted_value(std::string_view text) {
    if (text.find_first_of(quote_marks) != 0) {
        return std::nullopt;
    }
    const std::size_t closing = text.find(text.front(), 1);
    if (closing == std::string_view::npos || !is_comment_or_nothing(text.substr(closing + 1))) {
        return std::nullopt;
    }
    const std::string_view value = text.substr(1, closing - 1);
    return split_words(value).size() > 1 ? value : trim(value);
}

/// Up to a '#' or ';' that follows a space.
std::string_view before_comment(std::string_view text) {
    return trim(text.substr(
        0, std::min({text.find(" #"), text.find("\t#"), text.find(" ;"), text.find("\t;")})));
}

/// Stray quotes and equals signs around a single word are forgiven.
std::vector<std::string_view> bare_words(std::string_view text) {
    std::vector<std::string_view> words = split_words(text, " \t\"'");
    std::erase_if(words, [](std::string_view word) { return without_leading(word, "=").empty(); });
    return words;
}

/// `line` is KEY = VALUE, KEY: VALUE or KEY VALUE.
ConfigEntry read_entry(std::string_view line) {
    const std::string_view from_key = without_leading(line, " \t=\"'");
    const std::string_view key = from_key.substr(0, from_key.find_first_of(" \t=:#\"'"));
    std::string_view rest = from_key.substr(key.size());
    if (line.find_first_of(quote_marks) == 0 && rest.starts_with(line.front())) {
        rest.remove_prefix(1);
    }
    const bool has_colon = trim(rest).starts_with(':');
    const bool has_sign = has_colon || trim(rest).starts_with('=');
    const std::string_view text =
        has_colon ? trim(trim(rest).substr(1)) : without_leading(rest, " \t=");

    ConfigEntry entry;
    if (const auto quoted = quoted_value(text)) {
        entry.value = *quoted;
    } else {
        const std::string_view whole = before_comment(text);
        const std::string_view value = whole.substr(0, whole.find('#'));
        const std::vector<std::string_view> words = bare_words(value);
        if (words.size() != 1 && !has_sign) {
            throw unreadable(line);
        }
        if (words.size() > 1 && value.find_first_of(quote_marks) == 0) {
            throw UsageError(fmt::format("{}: the value does not end with its closing quote", key),
                             "quote all of it, or none");
        }
        if (!words.empty() && !value.starts_with(';')) {
            entry.value = words.size() == 1 ? words.front() : value;
        }
        if (value.ends_with(entry.value)) {
            entry.from_hash = whole.substr(value.size());
        }
    }
    entry.key = known_key(key);
    if (entry.value.empty()) {
        throw UsageError(fmt::format("{} needs a value", key), "give one, or remove the line");
    }
    return entry;
}

}  // namespace

std::string ConfigEntry::path() const {
    namespace fs = std::filesystem;
    std::string whole = value + from_hash;
    std::error_code ignored;
    if (from_hash.empty() || fs::exists(whole, ignored)) {
        return whole;
    }
    // After a font's name, or a port's even if it is unplugged for now, a '#' begins a comment.
    const bool is_a_name = (value.find('/') == std::string::npos && !from_hash.starts_with('#')) ||
                           value.starts_with("/dev/tty") ||
                           (fs::exists(value, ignored) && !fs::is_directory(value, ignored));
    return is_a_name ? value : whole;
}

std::vector<ConfigEntry> ConfigFile::find(std::string_view section, std::string_view key) const {
    std::vector<ConfigEntry> found;
    for (const ConfigEntry& entry : entries) {
        if (entry.key == key && equal_ignoring_case(entry.section, section)) {
            found.push_back(entry);
        }
    }
    return found;
}

bool ConfigFile::has_section(std::string_view section) const {
    return std::ranges::any_of(
        sections, [&](const std::string& each) { return equal_ignoring_case(each, section); });
}

ConfigFile read_config_file(ByteSource& source) {
    constexpr std::size_t most_statements = 10'000;  // Far more than any real file has.
    ConfigFile file{.name = source.name()};
    std::string section;
    std::size_t statements = 0;
    LineReader lines(source, LineReader::Invalid::Tolerate);
    while (const auto next = lines.next()) {
        const std::string_view line = trim(*next);
        if (is_comment_or_nothing(without_leading(line, " \t=\"'"))) {
            continue;
        }
        const std::string place = fmt::format("{}:{}", file.name, lines.number());
        if (line.find('\0') < line.find('#') || ++statements > most_statements) {
            throw UsageError(place + ": this is not a config file",
                             "save it as UTF-8, or as UTF-16 with a byte-order mark");
        }
        try {
            if (line.starts_with('[')) {
                section = section_name(line);
                file.sections.push_back(section);
            } else {
                ConfigEntry& entry = file.entries.emplace_back(read_entry(line));
                entry.section = section;
                entry.place = place;
            }
        } catch (const UsageError& error) {
            throw UsageError(fmt::format("{}: {}", place, error.what()), error.remedy());
        }
    }
    return file;
}

}  // namespace vfd::cmd
