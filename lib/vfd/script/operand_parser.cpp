#include "vfd/script/operand_parser.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "vfd/base/c_literals.h"
#include "vfd/base/strings.h"
#include "vfd/base/utf8.h"
#include "vfd/protocol/two_byte_set.h"
#include "vfd/script/reference.h"
#include "vfd/script/speller.h"

namespace vfd {
namespace {

/// More than any operand allows, and small enough to convert to an int.
constexpr double largest_operand = 1 << 24;

/// 0x1F or 1FH.
std::optional<long long> parse_hex_number(std::string_view text) {
    const std::string lower = lower_case(text);
    if (lower.ends_with('h')) {
        return parse_c_integer("0x" + lower.substr(0, lower.size() - 1));
    }
    return lower.starts_with("0x") || lower.starts_with("0b") ? parse_c_integer(lower)
                                                              : std::nullopt;
}

std::optional<double> parse_percent(std::string_view text) {
    return text.ends_with('%') ? parse_real(text.substr(0, text.size() - 1)) : std::nullopt;
}

/// Nothing if `percent` is more than half a level outside the range.
std::optional<int> level_for(double percent, const Operand& operand, Range range) {
    if (percent < 0 || percent > (range.max + 0.5) * operand.step) {
        return std::nullopt;
    }
    constexpr double nudge = 1e-9;  // So that an exact half rounds up despite rounding errors.
    int level = static_cast<int>(std::lround(percent / operand.step + nudge));
    if (percent > 0) {
        level = std::max(level, 1);  // Only 0% turns the glass off.
    }
    return range.contains(level) ? std::optional(level) : std::nullopt;
}

/// How many tokens spell `word`: 0 if they do not.
std::size_t tokens_spelling(const ScriptLine& line, const Word& word) {
    const std::vector<std::string_view> parts = split_words(word.text);
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const Token& token = line.peek(i);
        const auto time = parse_duration(parts[i]);
        if (!token.is(parts[i]) && !(time && time == parse_duration(token.text))) {
            return 0;
        }
    }
    return parts.size();
}

const Word* take_word(ScriptLine& line, const WordGroup& group) {
    for (const Word& word : group.words) {
        if (std::size_t count = tokens_spelling(line, word); count > 0) {
            while (count-- > 0) {
                line.take();
            }
            return &word;
        }
    }
    // Brightness words are levels, and any percentage has a nearest one.
    const auto percent = parse_percent(line.peek().text);
    if (percent && group.words.back().text == "100%") {
        const int last = static_cast<int>(group.words.size()) - 1;
        if (const auto level = level_for(*percent, {.step = 100.0 / last}, {0, last})) {
            line.take();
            return &group.words[*level];
        }
    }
    return nullptr;
}

class OperandReader {
public:
    OperandReader(ScriptLine& line, const CommandSpec& spec, const Operand& operand,
                  const Context& context)
        : line_(line),
          spec_(spec),
          operand_(operand),
          context_(context),
          range_(operand.range_for(context)) {}

    int read() {
        if (const auto value = words()) {
            return *value;
        }
        const Token& token = line_.peek();
        if (token.kind != Token::Kind::Word) {
            throw problem(fmt::format("{} needs its {}", spec_.name, operand_.name));
        }
        const double value = number(token.text);
        if (std::abs(value) > largest_operand ||
            !operand_.allows(static_cast<int>(value), context_) ||
            (operand_.unit == Unit::Milliseconds && !range_.contains(static_cast<int>(value)))) {
            throw out_of_range();
        }
        line_.take();
        return static_cast<int>(value);
    }

private:
    /// Each group's word, in any order.
    std::optional<int> words() {
        std::vector<const WordGroup*> open;
        open.reserve(operand_.groups.size());
        for (const WordGroup& group : operand_.groups) {
            open.push_back(&group);
        }
        int value = 0;
        for (auto group = open.begin(); group != open.end();) {
            if (const Word* word = take_word(line_, **group)) {
                value |= word->value;
                open.erase(group);
                group = open.begin();
            } else {
                ++group;
            }
        }
        if (open.size() == operand_.groups.size()) {
            return std::nullopt;
        }
        const bool is_last = &operand_ == &spec_.operands.back();
        if (std::any_of(open.begin(), open.end(),
                        [](const WordGroup* group) { return !group->optional; }) ||
            (is_last && operand_.groups.size() > 1 && line_.peek().kind == Token::Kind::Word)) {
            throw not_understood();
        }
        return value;
    }

    /// In wire units.
    double number(std::string_view text) const {
        if (const auto raw = parse_hex_number(text); raw && operand_.unit != Unit::Dots) {
            return static_cast<double>(*raw);
        }
        if (operand_.unit == Unit::Milliseconds) {
            return steps_of_time(text);
        }
        if (const auto percent = parse_percent(text); percent && operand_.unit == Unit::Percent) {
            return level_for(*percent, operand_, range_).value_or(-1);
        }
        const auto whole = parse_hex_number(text) ? parse_hex_number(text) : parse_integer(text);
        if (!whole || has_numeric_words()) {
            throw not_understood();
        }
        if (operand_.unit == Unit::Dots && *whole % band_height != 0) {
            throw problem(
                fmt::format("{}: {} must be a multiple of 8 dots", spec_.name, operand_.name));
        }
        return static_cast<double>(operand_.unit == Unit::Dots ? *whole / band_height : *whole);
    }

    /// A time is rounded to the module's step only where that hardly changes it.
    double steps_of_time(std::string_view text) const {
        const auto time = text == "0" ? Duration::zero() : parse_duration(text);
        if (!time && parse_real(text)) {
            throw problem(fmt::format("{}: a time needs its unit, as in {}s or {}ms", spec_.name,
                                      text, text));
        }
        if (!time) {
            throw not_understood();
        }
        constexpr double most_share = 0.1;
        constexpr double most_milliseconds = 7;  // Half of the GU-7000's tick.
        const double exact = to_seconds(*time) * 1000 / operand_.step;
        const double steps = std::round(exact);
        const double change = std::abs(steps - exact);
        if (change > most_share * exact && change * operand_.step > most_milliseconds) {
            throw problem(fmt::format("{}: {} counts in steps of {}", spec_.name, operand_.name,
                                      spell_number(operand_, 1)));
        }
        return steps;
    }

    /// True if words such as 9600 name values, so that a bare number could be mistaken for one.
    bool has_numeric_words() const {
        return operand_.groups.size() > 1 ||
               (!operand_.groups.empty() &&
                parse_c_integer(operand_.groups.front().words.back().text.substr(0, 1)));
    }

    InputError problem(std::string_view cause, const std::string& hint = {}) const {
        return line_.error(line_.peek().text, cause,
                           fmt::format("{}{}{} is {}", hint, hint.empty() ? "" : "\n",
                                       operand_.name, describe_operand(operand_, context_)));
    }

    InputError out_of_range() const {
        return problem(fmt::format("{}: {} is out of range on the {}", spec_.name,
                                   line_.peek().text, context_.model.name),
                       operand_.unit == Unit::Percent && parse_integer(line_.peek().text)
                           ? "a bare number is a level; a percentage needs its %"
                           : "");
    }

    InputError not_understood() const {
        std::vector<std::string_view> names;
        std::string typed(line_.peek().text);
        for (const WordGroup& group : operand_.groups) {
            for (const Word& word : group.words) {
                names.push_back(word.text);
            }
        }
        if (!names.empty() && names.front().find(' ') != std::string_view::npos) {
            typed += " " + std::string(line_.peek(1).text);
        }
        if (std::any_of(names.begin(), names.end(),
                        [&](std::string_view name) { return equal_ignoring_case(name, typed); })) {
            return problem(
                fmt::format("{}: '{}' conflicts with a word before it", spec_.name, typed));
        }
        return problem(
            typed.empty()
                ? fmt::format("{} needs more for its {}", spec_.name, operand_.name)
                : fmt::format("{}: '{}' is not a valid {}", spec_.name, trim(typed), operand_.name),
            parse_integer(typed) ? "" : suggestion(typed, names));
    }

    ScriptLine& line_;
    const CommandSpec& spec_;
    const Operand& operand_;
    const Context& context_;
    Range range_;
};

/// Calls `plain(run)` for the text between escapes, and adds each escape's byte to `to`.
template <class Plain>
void walk_string(const ScriptLine& line, std::string_view text, Bytes& to, Plain plain) {
    while (!text.empty()) {
        const std::string_view run = text.substr(0, text.find('\\'));
        plain(run);
        text.remove_prefix(run.size());
        if (!text.empty()) {
            const std::string_view escape = text.substr(0, 2);
            text.remove_prefix(1);
            const auto byte = take_c_escape(text);
            if (!byte) {
                throw line.error(escape, "unknown escape", R"(use \\, \", \r or \xNN)");
            }
            to.push_back(*byte);
        }
    }
}

/// The command that would make `character` available.
std::string table_with(char32_t character, const Model& model, Modes modes) {
    const CommandSpec* spec = command_set(model).find("code-table");
    for (const Word& table :
         spec != nullptr ? spec->operands[0].groups[0].words : std::vector<Word>{}) {
        modes.code_table = table.value;
        if (command_set(model).charset(model, modes).code_of(character)) {
            return fmt::format("'code-table {}' before this line selects a table that has it",
                               table.text);
        }
    }
    return "vfd-text can draw it as graphics; \\xNN gives a code directly";
}

}  // namespace

int parse_operand(ScriptLine& line, const CommandSpec& spec, const Operand& operand,
                  const Context& context) {
    return OperandReader(line, spec, operand, context).read();
}

Bytes parse_text(ScriptLine& line, const Model& model, const Modes& modes) {
    if (line.peek().kind != Token::Kind::String) {
        throw line.error(line.peek().text, "text in double quotes is needed here");
    }
    const Charset charset = command_set(model).charset(model, modes);
    Bytes codes;
    while (line.peek().kind == Token::Kind::String) {
        const std::string_view text = line.take().text;
        const TwoByteSet* wide = needs_two_bytes(text, charset) ? charset.two_byte : nullptr;
        walk_string(line, text, codes, [&](std::string_view run) {
            for (const char32_t character : composed(from_utf8(run))) {
                if (const auto pair = wide != nullptr ? wide->code_of(character) : std::nullopt) {
                    append(codes, *pair);
                    continue;
                }
                const auto code = charset.code_of(character);
                if (!code) {
                    const std::string spelled = to_utf8({&character, 1});
                    const std::size_t at = run.find(spelled);
                    throw line.error(
                        at == std::string_view::npos ? run : run.substr(at, spelled.size()),
                        fmt::format("the font in force on the {} has no '{}' (U+{:04X})",
                                    model.name, spelled, std::uint32_t{character}),
                        table_with(character, model, modes));
                }
                codes.push_back(*code);
            }
        });
    }
    return codes;
}

void parse_data(ScriptLine& line, Bytes& to) {
    while (line.peek().kind == Token::Kind::Word || line.peek().kind == Token::Kind::String) {
        const Token& token = line.take();
        if (token.kind == Token::Kind::String) {
            walk_string(line, token.text, to,
                        [&](std::string_view run) { append(to, as_bytes(run)); });
        } else if (!append_hex_word(to, token.text)) {
            throw line.error(token.text,
                             fmt::format("'{}' is not hex data", token.text.substr(0, 20)),
                             "write bytes as pairs of hex digits, such as 1B 40");
        }
    }
}

std::string parse_name(ScriptLine& line, std::string_view what) {
    const Token& token = line.take();
    if (token.kind == Token::Kind::Word) {
        return std::string(token.text);
    }
    if (token.kind != Token::Kind::String) {
        throw line.error(token.text, fmt::format("{} is needed here", what));
    }
    Bytes name;
    walk_string(line, token.text, name, [&](std::string_view run) { append(name, as_bytes(run)); });
    return std::string(as_text(name));
}

std::optional<Command> brightness_command(const Model& model, double percent) {
    const CommandSpec& spec = *command_set(model).find("brightness");
    const Operand& operand = spec.operands.front();
    const auto level = level_for(percent, operand, operand.range_for({model, {}, {}}));
    return level ? std::optional(make_command(spec, {*level})) : std::nullopt;
}

}  // namespace vfd
