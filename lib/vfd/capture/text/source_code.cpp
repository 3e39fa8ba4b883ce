// Program text that writes constants, as in Serial.write(0x1B); or printf '\033@' >/dev/ttyUSB0.
// The calls are read from top to bottom. Nothing is run.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "vfd/base/strings.h"
#include "vfd/capture/dump/dump_words.h"
#include "vfd/capture/formats.h"
#include "vfd/capture/text/source_values.h"

namespace vfd {
namespace {

constexpr std::string_view run_it_remedy =
    "capture the running program with strace, or give --input c-array to read only its arrays";

bool is_name(const SourceToken& token) {
    return token.kind == SourceToken::Kind::Name;
}

/// A call such as vfd.write, parted into its object and its function.
struct Callee {
    std::string object;
    std::string function;  ///< In small letters.

    explicit Callee(std::string_view name) {
        const std::size_t dot = name.find_last_of(".>:");
        function = lower_case(name.substr(dot + 1));
        if (dot != std::string_view::npos) {
            object = name.substr(0, name.find_last_not_of(".->:", dot) + 1);
        }
    }

    bool writes() const {
        for (const std::string_view verb :
             {"write", "send", "print", "put", "transmit", "transfer", "xfer"}) {
            if (contains(function, verb)) {
                return !is_one_of(function,
                                  "digitalwrite analogwrite input sprintf snprintf gpio_put");
            }
        }
        return false;
    }

    bool prints() const { return function.starts_with("print"); }
};

/// A descriptor or handle, such as fd, &huart2 or uart0, in front of the data.
bool is_port_argument(SourceTokens argument) {
    const std::string name = argument.empty() ? "" : lower_case(argument.back().text);
    for (const std::string_view part :
         {"fd", "uart", "usart", "port", "ser", "spi", "handle", "std", "tty", "vfd"}) {
        if (argument.size() <= 2 && contains(name, part)) {
            return true;
        }
    }
    return false;
}

/// True if the arguments after a buffer, if there are any, ask for all of it.
bool asks_for_all(std::span<const SourceTokens> others, std::size_t size) {
    return others.empty() || std::any_of(others.begin(), others.end(), [&](SourceTokens other) {
               const std::string first = other.empty() ? "" : lower_case(other.front().text);
               const bool measures =
                   is_one_of(first, "sizeof strlen len") || first.ends_with(".length");
               return measures ? other.size() <= 4
                               : other.size() == 1 && first == std::to_string(size);
           });
}

class SourceCode final : public CaptureParser {
public:
    SourceCode() = default;
    /// Without `knows_names`, only literals count.
    explicit SourceCode(bool knows_names) : knows_names_(knows_names) {}

    void parse(std::string_view line, Records& out) override {
        constexpr std::size_t longest_statement = 100'000;
        for (SourceToken& token : lexer_.tokens_of(line)) {
            const bool is_block =
                depth_ == 0 && (token.is("}") || (token.is("{") && !is_assignment()));
            if (is_block || (depth_ == 0 && token.is(";"))) {
                end_statement(out);
                continue;
            }
            depth_ += token.opens() ? 1 : 0;
            depth_ -= token.closes() && depth_ > 0 ? 1 : 0;
            statement_.push_back(std::move(token));
        }
        const bool goes_on =
            !statement_.empty() && (statement_.back().is("=") || statement_.back().is("+"));
        if ((depth_ == 0 && !goes_on) || statement_.size() > longest_statement) {
            end_statement(out);
        }
    }

    void finish(Records& out) override { end_statement(out); }

private:
    bool is_assignment() const {
        return std::any_of(statement_.begin(), statement_.end(),
                           [](const SourceToken& token) { return token.is("="); });
    }

    void end_statement(Records& out) {
        const std::vector<SourceToken> statement = std::exchange(statement_, {});
        depth_ = 0;
        SourceTokens tokens = statement;
        if (!tokens.empty() && tokens[0].text == "$") {
            tokens = tokens.subspan(1);  // A shell's prompt.
        }
        if (tokens.size() < 2) {
            return;
        }
        if (is_one_of(tokens[0].text, "printf echo") && !tokens[1].is("(")) {
            take_shell_command(tokens, out);
            return;
        }
        const bool waits = tokens.size() > 2 && tokens[2].is("!") && !is_name(tokens.back());
        if (is_one_of(lower_case(tokens[0].text), "for foreach while if else switch") && !waits) {
            has_branches_ = true;
        }
        take_definition(tokens);
        for (std::size_t at = 0; at + 1 < tokens.size(); ++at) {
            if (is_name(tokens[at]) && tokens[at + 1].is("(")) {
                at = take_call(tokens, at, out);
            }
        }
    }

    /// Remembers NAME = VALUE and #define NAME VALUE, and forgets a name that is changed otherwise.
    void take_definition(SourceTokens tokens) {
        std::size_t name = 2;
        std::size_t value = 3;
        if (!tokens[0].is("#")) {
            value = 1 + (std::find_if(tokens.begin(), tokens.end(),
                                      [](const SourceToken& token) { return token.is("="); }) -
                         tokens.begin());
            name = defined_name(tokens.first(value - 1));
        }
        if (value >= tokens.size() || name >= value || !knows_names_) {
            return;
        }
        const bool is_element = name == 0 && tokens[1].is("[");
        const bool is_update = is_one_of(tokens[value - 2].text, "+ - * | & ^");
        const auto known = value_of(tokens.subspan(value), names_);
        constexpr std::size_t largest_value = 0x10000;  // Names can double a value at each line.
        if (known && !is_element && !is_update && known->bytes.size() <= largest_value) {
            names_[tokens[name].text] = *known;
        } else {
            names_.erase(tokens[name].text);
        }
    }

    /// The index of the last name that is outside brackets, or the size if there is none.
    static std::size_t defined_name(SourceTokens left) {
        std::size_t name = left.size() + 1;
        for (std::size_t at = 0; at < left.size() && !left[at].is(":"); ++at) {
            if (left[at].opens()) {
                at = closing_bracket(left, at);
            } else if (is_name(left[at]) && left[at].text != "PROGMEM") {
                name = at;
            }
        }
        return name;
    }

    /// Gives the index of the last token that it used.
    std::size_t take_call(SourceTokens tokens, std::size_t at, Records& out) {
        const Callee callee(tokens[at].text);
        const bool is_definition = at > 0 && is_name(tokens[at - 1]) &&
                                   !is_one_of(tokens[at - 1].text, "await return else try Call");
        if (is_definition) {
            is_new_function_ = true;
            return at;
        }
        if (!callee.writes()) {
            names_.erase(callee.object);  // It may be a list that is being added to.
            return at;
        }
        const std::size_t end = closing_bracket(tokens, at + 1);
        if (end + 1 < tokens.size() && (tokens[end + 1].kind != SourceToken::Kind::Mark ||
                                        is_one_of(tokens[end + 1].text, ": |"))) {
            return end;  // A log's label, as in "write(3): 1B 40 0C".
        }
        const auto bytes =
            written_by(callee, split_arguments(tokens.subspan(at + 2, end - at - 2)));
        const bool is_console = callee.object.empty() && callee.prints();
        add_write(end < tokens.size() ? bytes : std::nullopt, is_console ? "print" : callee.object,
                  tokens[at].text, out);
        return end;
    }

    std::optional<Bytes> written_by(const Callee& callee,
                                    std::span<const SourceTokens> arguments) const {
        if (arguments.size() > 1 && is_port_argument(arguments[0])) {
            arguments = arguments.subspan(1);
        }
        const auto first = arguments.empty() ? SourceValue{} : value_of(arguments[0], names_);
        if (!first) {
            return std::nullopt;
        }
        if (callee.prints()) {
            return printed_by(callee, *first, arguments);
        }
        Bytes bytes = first->bytes;
        if (!first->is_number) {
            if (callee.function == "writeline") {
                bytes.push_back('\n');
            }
            const bool is_whole =
                arguments.empty() || asks_for_all(arguments.subspan(1), bytes.size());
            return is_whole ? std::optional(bytes) : std::nullopt;
        }
        for (const SourceTokens argument : arguments.subspan(1)) {
            const auto value = value_of(argument, names_);
            if (!value || !value->is_number) {
                return std::nullopt;
            }
            append(bytes, value->bytes);
        }
        return bytes;
    }

    /// Arduino's print writes a number in decimal, unless it is told BYTE.
    static std::optional<Bytes> printed_by(const Callee& callee, const SourceValue& value,
                                           std::span<const SourceTokens> arguments) {
        const bool as_byte =
            arguments.size() == 2 && arguments[1].size() == 1 && arguments[1][0].text == "BYTE";
        if (arguments.size() > 1 && !as_byte) {
            return std::nullopt;
        }
        Bytes bytes = value.bytes;
        if (value.is_number && !as_byte) {
            if (is_name(arguments[0][0])) {
                return std::nullopt;  // That depends on whether its type is char.
            }
            const std::string digits = std::to_string(bytes.front());
            bytes.assign(digits.begin(), digits.end());
        }
        if (callee.function == "println") {
            append(bytes, as_bytes("\r\n"));
        }
        return bytes;
    }

    void take_shell_command(SourceTokens tokens, Records& out) {
        const bool is_echo = tokens[0].text == "echo";
        std::string flags;
        std::size_t at = 1;
        for (; at + 1 < tokens.size() && tokens[at].is("-"); at += 2) {
            flags += tokens[at + 1].text;
        }
        const bool has_string = at < tokens.size() && tokens[at].kind == SourceToken::Kind::String;
        const bool is_last =
            at + 1 >= tokens.size() || tokens[at + 1].is(">") || tokens[at + 1].is("|");
        std::optional<Bytes> bytes;
        if (has_string && is_last && is_shell_constant(tokens[at].text, is_echo, flags)) {
            bytes = tokens[at].bytes;
            if (is_echo && !contains(flags, "n")) {
                bytes->push_back('\n');
            }
        }
        const bool is_redirected = std::any_of(
            tokens.begin(), tokens.end(), [](const SourceToken& token) { return token.is(">"); });
        add_write(bytes, is_redirected ? tokens.back().text : "print", tokens[0].text, out);
    }

    static bool is_shell_constant(std::string_view quoted, bool is_echo, std::string_view flags) {
        for (std::size_t at = 1; quoted[0] == '"' && at + 1 < quoted.size(); ++at) {
            if (quoted[at] == '`' ||
                (quoted[at] == '$' && (is_alphanumeric(quoted[at + 1]) ||
                                       has_any_of(quoted.substr(at + 1, 1), "{(_")))) {
                return false;
            }
        }
        return is_echo ? contains(flags, "e") || !contains(quoted, "\\") : !contains(quoted, "%");
    }

    void add_write(const std::optional<Bytes>& bytes, std::string_view channel,
                   std::string_view call, Records& out) {
        Record record{.bytes = bytes.value_or(Bytes()), .channel = std::string(channel)};
        if (record.channel.empty()) {
            record.channel = "write";
        }
        if (!bytes) {
            record.loss = fmt::format("what {} writes is not a constant; {}", call, run_it_remedy);
        }
        // A program's other output is messages, which have no control codes.
        if (std::any_of(record.bytes.begin(), record.bytes.end(), is_command_code)) {
            record.rank = Record::Rank::Certain;
        }
        if (has_branches_ || (std::exchange(is_new_function_, false) && has_writes_)) {
            order_.raise(out,
                         "each write is read once, from top to bottom; loops, conditions and "
                         "calls are not followed");
        }
        has_writes_ = true;
        out.push_back(std::move(record));
    }

    bool knows_names_ = true;
    SourceLexer lexer_;
    std::vector<SourceToken> statement_;
    int depth_ = 0;
    SourceNames names_;
    bool has_writes_ = false;
    bool has_branches_ = false;
    bool is_new_function_ = false;
    SingleDoubt order_;
};

Confidence confidence_in_source_code(SampleLines lines) {
    // If arrays are all that is written, they are better read as c-array.
    SourceCode parser(!declares_c_array(lines));
    Records records;
    for (const std::string_view line : lines) {
        parser.parse(line, records);
    }
    parser.finish(records);
    return clear_if(std::any_of(records.begin(), records.end(), [](const Record& record) {
        return record.rank == Record::Rank::Certain;
    }));
}

}  // namespace

CaptureFormat source_code_format() {
    return {.name = "source",
            .confidence = confidence_in_source_code,
            .make_parser = make_parser<SourceCode>};
}

}  // namespace vfd
