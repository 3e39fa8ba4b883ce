#include "options/templates.h"

#include <fmt/format.h>

#include <algorithm>
#include <string_view>
#include <utility>
#include <vector>

#include "options/man_text.h"
#include "vfd/base/strings.h"

namespace vfd::cmd {
namespace {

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
    if (option.takes_list()) {
        commands.emplace_back("compset -P \"*,\"");
    }
    if (!words.empty()) {
        commands.push_back("_vfd_offer " + words);
    }
    if (option.suggests_displays) {
        commands.emplace_back("_vfd_offer_displays");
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

/// A `case` on $option. If that takes a value, it sets $takes and $choices.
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
        std::string_view kind = option.takes_list() ? "list" : "word";
        if (option.suggests_displays) {
            kind = "display";
        }
        script += fmt::format("; takes={} ;;\n", kind);
    }
    return script + "    esac";
}

/// For zsh's _arguments, one a line.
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
        if (option.takes_list()) {
            words = fmt::format("(__vfd_next_in_list {})", words);
        }
        if (option.suggests_displays) {
            words = fmt::format("(__vfd_displays {})", info.name);
        }
        if (!words.empty()) {
            script += " -a " + shell_word(words);
        }
        script += fmt::format(" -d {}\n", shell_word(capitalised(menu_text(option))));
    }
    return script;
}

}  // namespace

std::string fill_template(std::string text, const ProgramInfo& info, OptionTable options) {
    std::vector<OptionFacts> offered(options.begin(), options.end());
    std::erase_if(offered, [](const OptionFacts& option) { return !option.is_option(); });
    const std::vector<std::pair<std::string_view, std::string>> placeholders{
        {"@PROGRAM@", std::string(info.name)},
        {"@MAN_OPTIONS@\n", man_options(info, options)},
        {"@MAN_ENVIRONMENT@\n", man_environment(options)},
        {"@MAN_ALL_CONFIG_KEYS@\n", man_config_keys()},
        {"@LONG_NAMES@", long_names(options)},
        {"@BASH_VALUES@", bash_values(offered)},
        {"@ZSH_SPECIFICATIONS@", zsh_specifications(info, offered)},
        {"@FISH_COMMANDS@\n", fish_commands(info, offered)}};
    for (const auto& [placeholder, filling] : placeholders) {
        text = replaced(std::move(text), placeholder, filling);
    }
    return text;
}

}  // namespace vfd::cmd
