#include "vfd/script/reference.h"

#include <fmt/core.h>

#include "vfd/base/strings.h"
#include "vfd/script/speller.h"

namespace vfd {
namespace {

/// "X is 0 to 511" for each operand that says more than "any byte".
std::vector<std::string> operand_notes(const CommandSpec& spec, const Model& model) {
    std::vector<std::string> notes;
    for (const Operand& operand : spec.operands) {
        const std::string values = describe_operand(operand, {model, {}, {}});
        if (operand.is_argument() && values != "0 to 255") {
            notes.push_back(fmt::format("{} is {}.", upper_case(operand.name), values));
        }
    }
    return notes;
}

std::string code_of(const CommandSpec& spec, const Model& model) {
    std::string code = to_hex(spec.code);
    if (spec.payload == Payload::Characters) {
        return "20-FF";
    }
    if (!spec.operands.empty() && spec.operands.front().role == Role::Selector) {
        const Operand& selector = spec.operands.front();
        Bytes values;
        for (int byte = 0; byte < 256; ++byte) {
            if (selector.allows(byte - selector.bias, {model, {}, {}})) {
                values.push_back(static_cast<Byte>(byte));
            }
        }
        code += fmt::format("{}{:02X}{}{:02X}", code.empty() ? "" : " ", values.front(),
                            values.size() == 2 ? '/' : '-', values.back());
    }
    return code;
}

std::string_view who_has(Feature feature) {
    switch (feature) {
        case Feature::Extended:
            return "A8";
        case Feature::DotUnit:
            return "B, GU-D";
        case Feature::LargeFont:
            return "79xx, GU-D";
        case Feature::Backlight:
            return "7040";
        case Feature::Keypad:
        case Feature::SetUpMode:
            return "GU-D";
        default:
            return "all";
    }
}

std::string summary_of(const CommandSpec& spec) {
    return fmt::format("{}.{}", spec.summary,
                       spec.effect == Effect::WritesEeprom ? " Writes EEPROM." : "");
}

std::string family_table(const Model& model) {
    std::string page = fmt::format(
        "\n## {}\n\nRanges are those of the {}.\n\n| Command | Code | Models | What it does "
        "|\n|---|---|---|---|\n",
        name_of(model.family), model.name);
    for (const CommandSpec& spec : command_set(model).table) {
        std::string text = summary_of(spec);
        for (const std::string& note : operand_notes(spec, model)) {
            text += " " + note;
        }
        page += fmt::format("| `{}` | {} | {} | {} |\n", usage_of(spec), code_of(spec, model),
                            who_has(spec.needs), text);
    }
    return page;
}

}  // namespace

std::string describe_operand(const Operand& operand, const Context& context) {
    const Range range = operand.range_for(context);
    std::string text;
    if (!range.empty()) {
        text = fmt::format("{} to {}", spell_number(operand, range.min),
                           spell_number(operand, range.max));
        if (operand.unit == Unit::Dots || operand.unit == Unit::Milliseconds) {
            text += " in steps of " + spell_number(operand, 1);
        }
    }
    for (const WordGroup& group : operand.groups) {
        std::vector<std::string_view> words;
        words.reserve(group.words.size());
        for (const Word& word : group.words) {
            words.push_back(word.text);
        }
        if (!text.empty()) {
            text += range.empty() ? "; " : ", or ";
        }
        text += group.optional ? "[" + list_of(words) + "]" : list_of(words);
    }
    return text;
}

std::string usage_of(const CommandSpec& spec) {
    std::string usage(spec.name);
    for (const Operand& operand : spec.operands) {
        usage += operand.is_argument() ? " " + upper_case(operand.name) : "";
    }
    switch (spec.payload) {
        case Payload::None:
            return usage;
        case Payload::Graphics:
        case Payload::Glyphs:
        case Payload::Data:
            return usage + " DATA";
        case Payload::Commands:
            return usage + " { COMMANDS }";
        default:
            return usage + " \"TEXT\"";
    }
}

std::string list_commands(const Model& model) {
    std::string list;
    for (const CommandSpec& spec : command_set(model).table) {
        if (model.has(spec.needs)) {
            list += fmt::format("{}\n    {} ({})\n", usage_of(spec), summary_of(spec),
                                code_of(spec, model));
            for (const std::string& note : operand_notes(spec, model)) {
                list += fmt::format("    {}\n", note);
            }
        }
    }
    return list;
}

std::string command_reference() {
    return "# Commands\n\n"
           "Every command of both families, as vfd-script(5) spells it. `vfd-macro -m "
           "MODEL\n"
           "--list-commands` gives one model's own ranges. Words in brackets may be left out, and "
           "an\n"
           "operand without a note is 0 to 255. This page is the output of `vfd-macro "
           "--reference`.\n" +
           family_table(find_model("GU144x16D-K610A8")) +
           family_table(find_model("GU256X64D-7000BX"));
}

}  // namespace vfd
