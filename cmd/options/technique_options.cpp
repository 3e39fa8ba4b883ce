#include "options/technique_options.h"

#include <fmt/core.h>

#include "common/console.h"
#include "vfd/base/strings.h"

namespace vfd::cmd {
namespace {

std::string list_techniques(const Techniques& chosen) {
    std::string text;
    for (const TechniqueRow& row : technique_table()) {
        const std::string state = fmt::format("{}{}", chosen.has(row.id) ? "on" : "off",
                                              row.trust == Trust::Doubtful ? "*" : "");
        text +=
            fmt::format("{:<16} {:<10} {:<4} {}\n", row.name, row.models.name, state, row.summary);
    }
    return text + "* --conservative turns it off.\n";
}

CommandLine::Take add_names_to(std::vector<Technique>& techniques) {
    return [&techniques](const std::string& names) {
        for (const std::string_view name : split_words(names, ", ")) {
            techniques.push_back(find_technique(name));
        }
    };
}

}  // namespace

TechniqueOptions::TechniqueOptions(CommandLine& line) : line_(&line) {
    std::vector<std::string> names;
    for (const TechniqueRow& row : technique_table()) {
        names.emplace_back(row.name);
    }
    line.option("--use", "NAME,...", add_names_to(used_), "turn these techniques on")
        .details(
            "`fewest-bytes` plans for size in place of speed. The others that are off by default "
            "are faster, but are not right or safe on every module. A technique that the model "
            "lacks is passed over. `vfd-tools`(7) describes them.")
        .suggests(names)
        .repeats()
        .config_key();
    line.option("--avoid", "NAME,...", add_names_to(avoided_), "turn these techniques off")
        .details(
            "On the command line, it replaces the config file's list. It wins over --use, unless "
            "that is on the command line and this is in the file.")
        .suggests(names)
        .repeats()
        .config_key();
    line.flag("--conservative", conservative_,
              "turn off the techniques that lean on a guess about the firmware")
        .config_key();
    line.action(
            "--list-techniques", [this] { print(list_techniques(chosen())); },
            "list the ways of saving time and bytes, and which are on")
        .details("It heeds the other options and the config file.")
        .reads_config();
}

Techniques TechniqueOptions::chosen() const {
    Techniques techniques;
    // What is typed comes second, so that it amends the config file.
    for (const bool typed : {false, true}) {
        if (conservative_ && line_->is_typed("--conservative") == typed) {
            techniques.avoid_doubtful();
        }
        if (line_->is_typed("--use") == typed) {
            for (const Technique technique : used_) {
                techniques.use(technique);
            }
        }
        if (line_->is_typed("--avoid") == typed) {
            for (const Technique technique : avoided_) {
                techniques.avoid(technique);
            }
        }
    }
    return techniques;
}

}  // namespace vfd::cmd
