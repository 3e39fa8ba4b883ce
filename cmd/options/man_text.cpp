#include "options/man_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>
#include <utility>
#include <vector>

#include "options/config_keys.h"
#include "vfd/base/strings.h"

namespace vfd::cmd {
namespace {

std::string roff_escaped(std::string_view text) {
    return replaced(replaced(std::string(text), "\\", "\\e"), "'", "\\(aq");
}

std::string roff_bold(std::string_view text) {
    return fmt::format("\\fB{}\\fR", replaced(roff_escaped(text), "-", "\\-"));
}

std::string roff_italic(std::string_view text) {
    return fmt::format("\\fI{}\\fR", roff_escaped(text));
}

/// One paragraph. The words of `placeholders`, such as FILE, are set in italics.
std::string roff_paragraph(std::string_view text, std::string_view placeholders) {
    constexpr std::string_view word_letters =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-";
    const std::vector<std::string_view> italics = split_words(placeholders, " []|=.,:-");
    std::string roff = "\\&";  // So that a leading full stop is not a request.
    while (!text.empty()) {
        std::size_t length = std::max<std::size_t>(1, text.find_first_not_of(word_letters));
        const std::string_view word = text.substr(0, length);
        if (word == "`") {
            const std::string_view literal = text.substr(1, text.find('`', 1) - 1);
            roff += roff_bold(literal);
            length = literal.size() + 2;
        } else if (word.starts_with("--")) {
            roff += roff_bold(word);
        } else if (std::find(italics.begin(), italics.end(), word) != italics.end()) {
            roff += roff_italic(word);
        } else {
            roff += replaced(std::string(word), "\\", "\\e");
        }
        text.remove_prefix(std::min(length, text.size()));
    }
    return roff + '\n';
}

std::string man_sentences(const OptionFacts& option) {
    const Help help = split_help(option, "`");
    std::string text = capitalised(help.purpose) + (option.exits ? ", and exit." : ".");
    if (!option.details.empty()) {
        text += ' ' + option.details;
    }
    if (!option.range.empty()) {
        text += fmt::format(" Range: {}.", option.range);
    }
    if (option.repeats) {
        text += " May be repeated.";
    }
    if (!help.default_value.empty()) {
        text += fmt::format(" Default: {}.", help.default_value);
    }
    if (!option.variable.empty()) {
        text += fmt::format(" Variable: `{}`.", option.variable);
    }
    if (!option.config_key.empty()) {
        text += fmt::format(" Config key: `{}`.", option.config_key);
    }
    return text;
}

}  // namespace

std::string man_options(const ProgramInfo& info, OptionTable options) {
    std::string roff;
    std::string_view group;
    for (const OptionFacts& option : options) {
        if (!option.is_option()) {
            continue;
        }
        if (std::exchange(group, option.group) != option.group) {
            roff += fmt::format(".SS {}\n", roff_escaped(group));
        }
        std::vector<std::string> names = option.names;
        std::transform(names.begin(), names.end(), names.begin(), roff_bold);
        roff += fmt::format(".TP\n{}", fmt::join(names, ", "));
        if (option.takes_value()) {
            roff += ' ' + roff_italic(option.value_name);
        }
        roff += '\n' + roff_paragraph(man_sentences(option),
                                      fmt::format("{} {}", option.value_name, info.arguments));
    }
    return roff;
}

std::string man_environment(OptionTable options) {
    std::string roff;
    std::vector<std::string_view> keys;
    for (const OptionFacts& option : options) {
        if (!option.variable.empty()) {
            roff += fmt::format(".TP\n.B {}\nStands in for {}{}.\n", option.variable,
                                option.is_option() ? "" : "the config key ",
                                roff_bold(option.long_name()));
        }
        if (!option.config_key.empty()) {
            keys.push_back(option.config_key);
        }
    }
    return roff + ".PP\n" +
           roff_paragraph(
               fmt::format("An option beats a variable, which beats the config file that "
                           "`vfd-tools`(7) describes. This program reads the keys `{}`.",
                           fmt::join(keys, "`, `")),
               "");
}

std::string man_config_keys() {
    return roff_paragraph(fmt::format("`{}`.", fmt::join(all_config_keys, "`, `")), "");
}

}  // namespace vfd::cmd
