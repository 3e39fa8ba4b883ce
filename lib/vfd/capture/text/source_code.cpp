// Program text that writes constants, as in Serial.write(0x1B); or printf '\033@' >/dev/ttyUSB0.
// Nothing is run. A statement is a write, a definition, a declaration or one that is known to send
// nothing. Any other is refused, and so are writes in more than one function.

#include <algorithm>
#include <utility>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/capture/formats.h"
#include "vfd/capture/text/source_statements.h"
#include "vfd/capture/text/source_values.h"

namespace vfd {
namespace {

constexpr std::string_view quiet_words = "import from using use package require class stty sleep";
constexpr std::string_view quiet_calls =
    "begin open fopen close fclose flush fflush tcdrain delay delaymicroseconds sleep usleep "
    "sleep_ms pinmode digitalwrite log require serial serialport uart";
constexpr std::string_view writing_verbs =
    "write fwrite writeline writebyte writebytes send sendbyte print println printf put putc puts "
    "putchar transmit transfer xfer xfer2";

/// A call such as vfd.write(...), which is all of a statement or of a value.
struct Call {
    std::string object;
    std::string function;  ///< In small letters.
    std::vector<SourceTokens> arguments;

    static std::optional<Call> from(SourceTokens tokens) {
        tokens = tokens.subspan(is_one_of(tokens[0], "await new Call with") ? 1 : 0);
        if (tokens.size() < 3 || !is_source_name(tokens[0]) || tokens[1] != "(") {
            return std::nullopt;
        }
        const std::size_t end = closing_bracket(tokens, 1);
        const SourceTokens rest = tokens.subspan(std::min(end + 1, tokens.size()));
        const bool is_unwrapped = rest.size() > 1 && is_one_of(rest[1], "unwrap expect");
        if (end == tokens.size() ||
            (!rest.empty() && !is_one_of(rest[0], "? as") && !is_unwrapped)) {
            return std::nullopt;
        }
        const std::size_t start = tokens[0].find_last_of(".>:") + 1;
        const std::string object = tokens[0].substr(0, start);
        return Call{object.substr(0, object.find_last_not_of(".->:") + 1),
                    lower_case(tokens[0].substr(start)), split_at(tokens.subspan(2, end - 2), ",")};
    }

    /// A verb ends the name, as in uart_putc, but for _all, _bytes or _data.
    bool writes() const {
        auto parts = split_words(function, "_");
        std::erase_if(parts, [](auto part) { return is_one_of(part, "all byte bytes data"); });
        return !parts.empty() && is_one_of(parts.back(), writing_verbs);
    }
};

/// True if (DATA, LENGTH) or (DATA, 0, LENGTH) asks for all of `value`. A timeout may follow.
bool asks_for_all(std::span<const SourceTokens> arguments, SourceValue& value) {
    std::string text;
    for (const std::string& token :
         arguments[arguments.size() > 2 && arguments[1][0] == "0" ? 2 : 1]) {
        text += token == "(" || token == ")" ? "" : token;
    }
    if (text == std::to_string(value.bytes.size())) {
        value.varies = false;  // The length bears our reading out.
        return !value.is_number();
    }
    // The size of a C string counts its closing zero, or is that of a pointer.
    const std::string& name = arguments[0].back();
    return text == "len" + name || equal_ignoring_case(text, name + ".length") ||
           text == (value.kind == SourceValue::Kind::List ? "sizeof" : "strlen") + name;
}

/// Arduino's print writes a number in decimal, unless it is told BYTE.
std::optional<SourceValue> printed_by(const Call& call, SourceValue value) {
    const auto& arguments = call.arguments;
    const bool as_byte = arguments.size() == 2 && arguments[1][0] == "BYTE";
    const bool as_digits = value.is_number() && !as_byte;
    // A name's value may be a char, and a % in a format stands for something else.
    if ((arguments.size() > 1 && !as_byte) || (as_digits && !is_digit(arguments[0][0][0])) ||
        (call.function == "printf" && contains(as_text(value.bytes), "%"))) {
        return std::nullopt;
    }
    const std::string text =
        (as_digits ? std::to_string(value.bytes[0]) : std::string(as_text(value.bytes))) +
        (call.function == "println" ? "\r\n" : "");
    value.bytes.assign(text.begin(), text.end());
    // Python's print ends the line, and Perl's does not.
    value.varies = value.varies || (call.object.empty() && call.function == "print" &&
                                    std::any_of(text.begin(), text.end(), is_command_code));
    return value;
}

class SourceCode final : public CaptureParser {
public:
    void parse(std::string_view line, Records& out) override {
        for (const SourceStatement& statement : splitter_.feed(line)) {
            if (!take(statement, out)) {
                refuse(quoted_excerpt(line) + " could change what is sent, and is no constant");
            }
        }
    }

    void finish(Records& /*out*/) override {
        if (splitter_.is_in_statement()) {
            refuse("bytes were lost: the last statement has no end");
        }
    }

private:
    [[noreturn]] static void refuse(const std::string& cause) {
        throw InputError(cause,
                         "capture the running program with strace, or give --input c-array to read "
                         "only its arrays");
    }

    bool take(const SourceStatement& statement, Records& out) {
        SourceTokens tokens = statement.tokens;
        tokens = tokens.subspan(tokens.size() > 1 && tokens[0] == "$" ? 1 : 0);  // A prompt.
        if (const auto call = Call::from(tokens)) {
            const bool only_waits = call->function == "while" && statement.has_semicolon &&
                                    tokens.size() == 5 && tokens[2] == "!";
            return call->writes() ? take_write(*call, out)
                                  : only_waits || is_one_of(call->function, quiet_calls);
        }
        if (is_one_of(tokens[0], "printf echo")) {
            return take_shell_command(tokens, out);
        }
        return is_one_of(tokens[0], quiet_words) || take_definition(tokens) ||
               take_declaration(statement);
    }

    /// #define NAME VALUE, or NAME = VALUE with any type of bytes.
    bool take_definition(SourceTokens tokens) {
        const bool is_macro = tokens[0] == "#define" && tokens.size() > 1;
        const std::size_t equals = std::find(tokens.begin(), tokens.end(), "=") - tokens.begin();
        if (!is_macro && equals + 1 >= tokens.size()) {
            return false;
        }
        const SourceTokens left = is_macro ? tokens.subspan(1, 1) : tokens.first(equals);
        const SourceTokens right = tokens.subspan(is_macro ? 2 : equals + 1);
        const auto value = value_of(right, names_);
        const auto name = name_defined_by(left, value);
        const auto call = value || right.size() < 2 ? std::nullopt : Call::from(right);
        // Inside a function, whether a name gets its second value may depend on a call.
        if (!name || (block_ > 0 && names_.contains(*name))) {
            return false;
        }
        names_.erase(*name);
        if (value) {
            names_[*name] = *value;
        }
        return value || right.size() < 2 || (call && is_one_of(call->function, quiet_calls));
    }

    /// Nothing for an element, an update such as +=, or a type that holds other bytes than `value`.
    static std::optional<std::string> name_defined_by(SourceTokens left,
                                                      const std::optional<SourceValue>& value) {
        const bool is_list = value && value->kind == SourceValue::Kind::List;
        std::optional<std::string> name;
        for (std::size_t at = 0; at < left.size() && left[at] != ":";
             at = closing_bracket(left, at) + 1) {
            const bool is_pointer = left[at] == "*" && at + 1 < left.size() && !is_list;
            const bool is_array = left[at] == "[" && at + 1 < left.size() && value &&
                                  (left[at + 1] == "]" ||
                                   (at > 1 && left[at + 1] == std::to_string(value->bytes.size())));
            if (is_source_name(left[at]) &&
                !(is_list && is_one_of(left[at], "int short long uint16_t uint32_t"))) {
                name = left[at] == "PROGMEM" ? name : left[at];
            } else if (!name || !(is_pointer || is_array)) {
                return std::nullopt;
            }
        }
        return name;
    }

    /// The start or end of a function, a variable without a value, or a title above the program.
    bool take_declaration(const SourceStatement& statement) {
        const SourceTokens tokens = statement.tokens;
        const std::size_t names =
            std::find_if_not(tokens.begin(), tokens.end(), is_source_name) - tokens.begin();
        const bool has_brackets = names < tokens.size() && tokens[names] == "(";
        if (is_one_of(lower_case(tokens[0]), "do else for goto if loop repeat while") ||
            std::count(tokens.begin(), tokens.end(), "=") > 0) {
            return false;
        }
        if (is_one_of(tokens[0], "} End return") ||
            (names > 1 && has_brackets && !statement.has_semicolon)) {
            ++block_;
            return tokens[0] == "return" ? tokens.size() <= 2
                                         : !has_brackets || tokens.back() == ")";
        }
        const bool is_title =
            !written_in_ && names_.empty() && names + 1 >= tokens.size() && names > 0;
        return statement.has_semicolon ? names > 1 : is_title;
    }

    bool take_write(const Call& call, Records& out) {
        std::span<const SourceTokens> arguments = call.arguments;
        auto value = arguments.empty() ? SourceValue{} : value_of(arguments[0], names_);
        if (call.function.starts_with("print")) {
            return value && add_write(printed_by(call, *value),
                                      call.object.empty() ? "print" : call.object, out);
        }
        // A port may come first, as in write(fd, data, 3), but not in write(data, 3).
        if (!value && arguments.size() > 1 && arguments[0].size() <= 2) {
            port_ = port_.empty() ? arguments[0].back() : port_;
            if (port_ != arguments[0].back()) {
                ports_.raise(out, "the writes to all ports are joined; remove any to others");
            }
            arguments = arguments.subspan(1);
            value = value_of(arguments[0], names_);
            value = value && value->is_number() && !contains(call.function, "put") ? std::nullopt
                                                                                   : value;
        }
        if (!value || (arguments.size() > 1 && !asks_for_all(arguments, *value))) {
            return false;
        }
        append(value->bytes, as_bytes(is_one_of(call.function, "writeline puts") ? "\n" : ""));
        return add_write(value, call.object.empty() ? "write" : call.object, out);
    }

    bool take_shell_command(SourceTokens tokens, Records& out) {
        const bool is_echo = tokens[0] == "echo";
        std::string flags;
        for (tokens = tokens.subspan(1); tokens.size() > 2 && tokens[0] == "-";
             tokens = tokens.subspan(2)) {
            flags += tokens[1];
        }
        const auto parts = split_at(tokens, ">|");
        auto value = !parts.empty() && parts[0].size() == 1 ? value_of(parts[0], {}) : std::nullopt;
        if (!value || value->kind != SourceValue::Kind::String ||
            (tokens[0][0] == '"' && has_any_of(tokens[0], "$`")) ||
            (is_echo ? contains(tokens[0], "\\") && !contains(flags, "e")
                     : contains(tokens[0], "%"))) {
            return false;
        }
        append(value->bytes, as_bytes(is_echo && !contains(flags, "n") ? "\n" : ""));
        // The octal escapes of echo are not those of C.
        value->varies = is_echo && (contains(tokens[0], "\\0") || contains(tokens[0], "\\1"));
        return add_write(value, parts.size() > 1 ? tokens.back() : "print", out);
    }

    /// False if there is no value.
    bool add_write(const std::optional<SourceValue>& value, const std::string& channel,
                   Records& out) {
        if (!value) {
            return false;
        }
        if (std::exchange(written_in_, block_).value_or(block_) != block_) {
            refuse("there are writes in several functions, whose calls are not followed");
        }
        if (value->varies) {
            varies_.raise(out,
                          "languages differ in what they send for this string; strace shows it");
        }
        // A program's other output is messages, which have no control codes.
        const bool has_commands =
            std::any_of(value->bytes.begin(), value->bytes.end(), is_command_code);
        out.push_back({.bytes = value->bytes,
                       .channel = channel,
                       .rank = has_commands ? Record::Rank::Certain : Record::Rank::Possible});
        return true;
    }

    StatementSplitter splitter_;
    SourceNames names_;
    int block_ = 0;  ///< Counts the starts and ends of functions.
    std::optional<int> written_in_;
    std::string port_;
    SingleDoubt ports_;
    SingleDoubt varies_;
};

/// True if it ends with a write, and is no message such as print("hello") or "Send (1)".
bool is_program_text(const SourceStatement& statement) {
    const SourceTokens tokens = statement.tokens;
    const bool has_escape = std::any_of(tokens.begin(), tokens.end(),
                                        [](auto& token) { return contains(token, "\\"); });
    constexpr std::size_t longest_condition = 64;
    for (std::size_t at = 0;
         at < std::min(tokens.size(), longest_condition) && is_source_name(tokens[0]); ++at) {
        const auto call = Call::from(tokens.subspan(at));
        if (call && call->writes() ? statement.has_semicolon || has_escape || !call->object.empty()
                                   : is_one_of(tokens[at], "printf echo") && has_escape) {
            return true;
        }
    }
    return false;
}

Confidence confidence_in_source_code(SampleLines lines) {
    StatementSplitter splitter;
    return clear_if(std::any_of(lines.begin(), lines.end(), [&](std::string_view line) {
        const auto statements = splitter.feed(line);
        return std::any_of(statements.begin(), statements.end(), is_program_text);
    }));
}

}  // namespace

CaptureFormat source_code_format() {
    return {.name = "source",
            .confidence = confidence_in_source_code,
            .make_parser = make_parser<SourceCode>,
            .kind = FormatKind::Text};
}

}  // namespace vfd
