#include "options/option_text.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <utility>
#include <vector>

#include "options/config_file.h"
#include "vfd/base/strings.h"

namespace vfd::cmd {
namespace {

std::string replaced(std::string text, std::string_view old_part, std::string_view new_part) {
    for (std::size_t at = text.find(old_part); at != std::string::npos;
         at = text.find(old_part, at + new_part.size())) {
        text.replace(at, old_part.size(), new_part);
    }
    return text;
}

std::string capitalised(std::string text) {
    if (!text.empty()) {
        text.front() = static_cast<char>(std::toupper(static_cast<unsigned char>(text.front())));
    }
    return text;
}

/// A help text such as "the rate (default: 25)", in its two parts.
struct Help {
    std::string purpose;
    std::string default_value;
};

/// The choices, if any, are added to the purpose, each between two `quote`s.
Help split_help(const OptionFacts& option, std::string_view quote) {
    constexpr std::string_view opening = " (default: ";
    Help help{option.help, ""};
    const std::size_t at = option.help.find(opening);
    if (at != std::string::npos && option.help.ends_with(')')) {
        help.purpose.resize(at);
        help.default_value = option.help.substr(at + opening.size());
        help.default_value.pop_back();
    }
    std::vector<std::string> choices;
    choices.reserve(option.choices.size());
    for (const std::string& choice : option.choices) {
        choices.push_back(fmt::format("{0}{1}{0}", quote, choice));
    }
    if (!choices.empty()) {
        help.purpose +=
            ": " + list_of(std::vector<std::string_view>(choices.begin(), choices.end()));
    }
    return help;
}

// --help

std::string help_entry(std::string heading, std::string_view text) {
    constexpr std::size_t text_column = 26;
    constexpr std::size_t width = 80;
    constexpr std::size_t least_gap = 2;
    std::string entry;
    std::string line = std::move(heading);
    if (line.size() + least_gap > text_column) {
        entry = std::exchange(line, {}) + '\n';
    }
    for (const std::string_view word : split_words(text)) {
        if (line.size() + 1 + word.size() > width) {
            entry += std::exchange(line, {}) + '\n';
        }
        line.resize(std::max(line.size() + 1, text_column), ' ');
        line += word;
    }
    return entry + line + '\n';
}

// Man pages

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

std::string man_environment(OptionTable options) {
    std::string roff;
    std::vector<std::string_view> keys;
    for (const OptionFacts& option : options) {
        if (!option.variable.empty()) {
            roff += fmt::format(".TP\n.B {}\nStands in for {}.\n", option.variable,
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

// Completions

/// The help text's first clause, which fits a menu.
std::string menu_text(const OptionFacts& option) {
    const std::size_t end =
        std::min({option.help.find(" ("), option.help.find("; "), option.help.find(": ")});
    return option.help.substr(0, end);
}

/// As one word, in each of the three shells.
std::string shell_word(const std::string& text) {
    return fmt::format("'{}'", replaced(text, "'", "'\\''"));
}

std::string offered_words(const OptionFacts& option) {
    const bool suggests = option.choices.empty() && option.suggestions;
    return fmt::to_string(fmt::join(suggests ? option.suggestions() : option.choices, " "));
}

std::string zsh_action(const OptionFacts& option) {
    std::string words = offered_words(option);
    for (const std::string& pattern : option.path_patterns) {
        words += fmt::format(" {}(N)", pattern);
    }
    std::vector<std::string> commands;
    if (!words.empty()) {
        commands.push_back("_vfd_offer " + words);
    }
    if (!option.file_endings.empty()) {
        commands.push_back(
            fmt::format("_files -g \"*.({})\"", fmt::join(option.file_endings, "|")));
    } else if (option.takes_file()) {
        commands.emplace_back("_files");
    }
    return commands.empty() ? " " : fmt::format("{{{}}}", fmt::join(commands, "; "));
}

std::string zsh_specification(const OptionFacts& option, const std::string& name) {
    const std::string menu = replaced(replaced(menu_text(option), "[", "\\["), "]", "\\]");
    const std::string head = (option.repeats ? "*" : "") + name;
    if (!option.takes_value()) {
        return fmt::format("{}[{}]", head, menu);
    }
    return fmt::format("{}{}[{}]:{}:{}", head, name.starts_with("--") ? '=' : '+', menu,
                       replaced(lower_case(option.value_name), ":", "\\:"),
                       replaced(zsh_action(option), ":", "\\:"));
}

std::string_view zsh_arguments(std::string_view arguments) {
    if (contains(arguments, "COMMAND")) {
        return "*::command:_normal";
    }
    if (contains(arguments, "FILE") || contains(arguments, "SCRIPT")) {
        return "*:file:_files";
    }
    return "*:text: ";
}

}  // namespace

std::string help_text(const ProgramInfo& info, OptionTable options) {
    std::string text = fmt::format("Usage: {} [OPTION...] {}\n{}\n\nOptions:\n", info.name,
                                   info.arguments, info.summary);
    for (const OptionFacts& option : options) {
        std::string heading = option.names.front().starts_with("--") ? "      " : "  ";
        heading += fmt::to_string(fmt::join(option.names, ", "));
        if (option.takes_value()) {
            heading += ' ' + option.value_name;
        }
        Help help = split_help(option, "");
        if (option.repeats) {
            help.purpose += "; may be repeated";
        }
        if (!option.variable.empty()) {
            help.default_value =
                fmt::format("${}{}{}", option.variable, help.default_value.empty() ? "" : ", or ",
                            help.default_value);
        }
        if (!help.default_value.empty()) {
            help.purpose += fmt::format(" (default: {})", help.default_value);
        }
        text += help_entry(heading, help.purpose);
    }
    return text + fmt::format(
                      "\nExamples:\n{}\nExit status: 0 done, 1 bad input, 2 wrong usage, 3 port or "
                      "module failure.\n"
                      "See {}(1) and vfd-tools(7).\n",
                      info.examples, info.name);
}

std::string man_options(const ProgramInfo& info, OptionTable options) {
    std::string roff;
    for (const OptionFacts& option : options) {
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

std::string bash_values(OptionTable options) {
    std::string script = "case $option in\n";
    for (const OptionFacts& option : options) {
        if (!option.takes_value()) {
            continue;
        }
        script += fmt::format("    {}) choices={}", fmt::join(option.names, " | "),
                              shell_word(offered_words(option)));
        for (const std::string& pattern : option.path_patterns) {
            script += fmt::format("\" $(compgen -G {})\"", shell_word(pattern));
        }
        script += "; takes_value=yes ;;\n";
    }
    return script + "    esac";
}

std::string long_names(OptionTable options) {
    std::vector<std::string> names;
    for (const OptionFacts& option : options) {
        std::copy_if(option.names.begin(), option.names.end(), std::back_inserter(names),
                     [](const std::string& name) { return name.starts_with("--"); });
    }
    return fmt::to_string(fmt::join(names, " "));
}

std::string zsh_specifications(const ProgramInfo& info, OptionTable options) {
    std::string lines;
    for (const OptionFacts& option : options) {
        for (const std::string& name : option.names) {
            lines += shell_word(zsh_specification(option, name)) + "\n    ";
        }
    }
    return lines + shell_word(std::string(zsh_arguments(info.arguments)));
}

std::string fish_commands(const ProgramInfo& info, OptionTable options) {
    std::string script;
    for (const OptionFacts& option : options) {
        script += fmt::format("complete -c {}", info.name);
        for (const std::string& name : option.names) {
            script += name.starts_with("--") ? " -l " + name.substr(2) : " -s " + name.substr(1);
        }
        if (option.takes_value()) {
            script += option.takes_file() ? " -r" : " -x";
        }
        std::string words = offered_words(option);
        if (!option.path_patterns.empty()) {
            words += fmt::format(" (for path in {}; echo $path; end)",
                                 fmt::join(option.path_patterns, " "));
        }
        if (!words.empty()) {
            script += " -a " + shell_word(words);
        }
        script += fmt::format(" -d {}\n", shell_word(capitalised(menu_text(option))));
    }
    return script;
}

std::string fill_template(std::string text, const ProgramInfo& info, OptionTable options) {
    const std::vector<std::pair<std::string_view, std::string>> placeholders{
        {"@PROGRAM@", std::string(info.name)},
        {"@MAN_OPTIONS@\n", man_options(info, options)},
        {"@MAN_ENVIRONMENT@\n", man_environment(options)},
        {"@MAN_ALL_CONFIG_KEYS@\n",
         roff_paragraph(fmt::format("`{}`.", fmt::join(all_config_keys(), "`, `")), "")},
        {"@LONG_NAMES@", long_names(options)},
        {"@BASH_VALUES@", bash_values(options)},
        {"@ZSH_SPECIFICATIONS@", zsh_specifications(info, options)},
        {"@FISH_COMMANDS@\n", fish_commands(info, options)}};
    for (const auto& [placeholder, filling] : placeholders) {
        text = replaced(std::move(text), placeholder, filling);
    }
    return text;
}

}  // namespace vfd::cmd
