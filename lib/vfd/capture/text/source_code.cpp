// Program text that writes constants, as in Serial.write(0x1B); or printf '\033@' >/dev/ttyUSB0.
// Nothing is run. A statement is a write, a definition, a declaration or one that is known to send
// nothing. Any other is refused, and so are writes in more than one function.

#include <algorithm>
#include <functional>
#include <utility>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/capture/formats.h"
#include "vfd/capture/text/source_statements.h"
#include "vfd/capture/text/source_values.h"

namespace vfd {
namespace {

constexpr std::string_view control_words = "do else for goto if loop repeat while";
constexpr std::string_view quiet_words = "import from using use package require class stty sleep";
constexpr std::string_view quiet_calls =
    "begin open fopen close fclose flush fflush tcdrain delay delaymicroseconds sleep usleep "
    "sleep_ms pinmode digitalwrite log require serial serialport uart";
constexpr std::string_view writing_verbs =
    "write fwrite writeline writebyte writebytes send sendbyte print println printf put putc puts "
    "putchar fputc fputs fprintf dprintf transmit transfer xfer xfer2";

/// A call such as vfd.write(...), which is all of a statement or of a value.
struct Call {
    std::string object;
    std::string function;  ///< In small letters.
    std::vector<Terms> arguments;

    static std::optional<Call> from(Terms terms) {
        terms = terms.subspan(!terms.empty() && terms[0].is("await new Call with") ? 1 : 0);
        if (terms.size() < 2 || !terms[0].is_name() || !terms[1].is("(")) {
            return std::nullopt;
        }
        const Terms rest = terms.subspan(2);
        const bool is_unwrapped = rest.size() > 1 && rest[1].is("unwrap expect");
        if (!rest.empty() && !rest[0].is("? as") && !is_unwrapped) {
            return std::nullopt;
        }
        const std::string& name = terms[0].text;
        const std::size_t start = name.find_last_of(".>:") + 1;
        const std::string object = name.substr(0, start);
        return Call{object.substr(0, object.find_last_not_of(".->:") + 1),
                    lower_case(name.substr(start)), split_at(",", terms[1].inside)};
    }

    /// All that go to standard output share one.
    std::string channel() const {
        const bool prints = function.starts_with("print") || is_one_of(function, "puts putchar");
        return !object.empty() ? object : prints ? "print" : "write";
    }

    /// A verb ends the name, as in uart_putc, but for _all, _bytes or _data.
    bool writes() const {
        auto parts = split_words(function, "_");
        std::erase_if(parts, [](auto part) { return is_one_of(part, "all byte bytes data"); });
        return !parts.empty() && is_one_of(parts.back(), writing_verbs);
    }
};

/// True for nothing, or one name or literal such as &port or -1, which can have no effect.
bool is_inert(Terms terms) {
    terms = terms.subspan(!terms.empty() && terms[0].is("& * -") ? 1 : 0);
    return terms.empty() || (terms.size() == 1 && !terms[0].is_bracket());
}

/// Without spaces and round brackets, so that sizeof(a) is sizeof a.
std::string run_together(Terms terms) {
    std::string text;
    for (const Term& term : terms) {
        text += (term.is("(") ? "" : term.text) + run_together(term.inside);
    }
    return text;
}

/// True if (DATA, LENGTH) or (DATA, 0, LENGTH) asks for all of `value`. A timeout may follow.
bool asks_for_all(std::span<const Terms> arguments, SourceValue& value) {
    const std::string text =
        run_together(arguments[arguments.size() > 2 && arguments[1][0].is("0") ? 2 : 1]);
    if (text == std::to_string(value.bytes.size())) {
        value.varies = false;  // The length bears our reading out.
        return !value.is_number();
    }
    // The size of a C string counts its closing zero, or is that of a pointer.
    const std::string& name = arguments[0].back().text;
    return text == "len" + name || equal_ignoring_case(text, name + ".length") ||
           text == (value.kind == SourceValue::Kind::List ? "sizeof" : "strlen") + name;
}

/// Arduino's print writes a number in decimal, unless it is told BYTE.
std::optional<SourceValue> printed_by(const Call& call, SourceValue value) {
    const auto& arguments = call.arguments;
    const bool as_byte = arguments.size() == 2 && arguments[1][0].is("BYTE");
    const bool as_digits = value.is_number() && !as_byte;
    // A name's value may be a char, and a % in a format stands for something else.
    if ((arguments.size() > 1 && !as_byte) || (as_digits && !is_digit(arguments[0][0].text[0])) ||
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

/// Nothing for an element, an update such as *=, or a type that holds other bytes than `value`.
std::optional<std::string> name_defined_by(Terms left, const std::optional<SourceValue>& value) {
    const bool is_list = value && value->kind == SourceValue::Kind::List;
    left = left.first(place_of(":", left));
    const bool has_type = std::count_if(left.begin(), left.end(), std::mem_fn(&Term::is_name)) > 1;
    std::optional<std::string> name;
    for (const Term& term : left) {
        const bool is_pointer = term.is("*") && !is_list;
        const bool is_array = term.is("[") && value &&
                              (term.inside.empty() ||
                               run_together(term.inside) == std::to_string(value->bytes.size()));
        if (term.is_name() && !(is_list && term.is("int short long uint16_t uint32_t"))) {
            name = term.is("PROGMEM") ? name : term.text;
        } else if (!has_type || !(is_pointer || is_array)) {
            return std::nullopt;
        }
    }
    return name;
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
        Terms terms = statement.terms;
        terms = terms.subspan(terms.size() > 1 && terms[0].is("$") ? 1 : 0);  // A prompt.
        const std::size_t equals = place_of("=", terms);
        if (is_one_of(lower_case(terms[0].text), control_words) &&
            (equals != 1 || terms.size() == 1)) {
            // Only a wait for the port, as in while (!Serial);
            return terms.size() == 2 && statement.has_semicolon && terms[1].inside.size() == 2 &&
                   terms[1].inside[0].is("!") && terms[1].inside[1].is_name();
        }
        if (const auto call = Call::from(terms)) {
            return call->writes() ? take_write(*call, out) : is_one_of(call->function, quiet_calls);
        }
        if (terms[0].is("printf echo")) {
            return take_shell_command(terms, out);
        }
        if (terms[0].is(quiet_words)) {
            return true;
        }
        if (terms[0].is("#define") && terms.size() > 1) {
            return take_definition(terms.subspan(1, 1), terms.subspan(2));
        }
        return equals < terms.size()
                   ? take_definition(terms.first(equals), terms.subspan(equals + 1))
                   : take_declaration(terms, statement.has_semicolon);
    }

    /// A name whose value is not known may be defined, but not written.
    bool take_definition(Terms left, Terms right) {
        const auto value = value_of(right, names_);
        const auto name = name_defined_by(left, value);
        // Inside a function, whether a name gets its second value may depend on a call.
        if (!name || (block_ > 0 && names_.contains(*name))) {
            return false;
        }
        if (value) {
            names_[*name] = *value;
            return true;
        }
        names_.erase(*name);
        const auto call = Call::from(right);
        return call ? is_one_of(call->function, quiet_calls) : is_inert(right);
    }

    /// The start or end of a function, a variable without a value, or a title above the program.
    bool take_declaration(Terms terms, bool has_semicolon) {
        const Terms rest(std::find_if_not(terms.begin(), terms.end(), std::mem_fn(&Term::is_name)),
                         terms.end());
        const std::size_t names = terms.size() - rest.size();
        const bool opens_function =
            names > 1 && rest.size() == 1 && rest[0].is("(") && !has_semicolon;
        if (opens_function || terms[0].is("} End return")) {
            ++block_;
            return !terms[0].is("return") || is_inert(terms.subspan(1));
        }
        const bool is_title = !written_in_ && names_.empty() && names > 0 && is_inert(rest);
        return has_semicolon ? names > 1 : is_title;
    }

    bool take_write(const Call& call, Records& out) {
        std::span<const Terms> arguments = call.arguments;
        auto value = arguments.empty() ? SourceValue{} : value_of(arguments[0], names_);
        if (contains(call.function, "print")) {
            return value && add_write(printed_by(call, *value), call.channel(), out);
        }
        // A port may come first, as in write(fd, data, 3), but not in write(data, 3).
        if (!value && arguments.size() > 1 && is_inert(arguments[0])) {
            port_ = port_.empty() ? arguments[0].back().text : port_;
            if (port_ != arguments[0].back().text) {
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
        return add_write(value, call.channel(), out);
    }

    bool take_shell_command(Terms terms, Records& out) {
        const bool is_echo = terms[0].is("echo");
        std::string flags;
        for (terms = terms.subspan(1); terms.size() > 2 && terms[0].is("-");
             terms = terms.subspan(2)) {
            flags += terms[1].text;
        }
        if (place_of("> |", terms) != 1 || !terms[0].is_string()) {
            return false;
        }
        const std::string& text = terms[0].text;
        auto value = value_of(terms.first(1), {});
        if (!value || (text[0] == '"' && has_any_of(text, "$`")) ||
            (is_echo ? contains(text, "\\") && !contains(flags, "e") : contains(text, "%"))) {
            return false;
        }
        append(value->bytes, as_bytes(is_echo && !contains(flags, "n") ? "\n" : ""));
        // The octal escapes of echo are not those of C.
        value->varies = is_echo && (contains(text, "\\0") || contains(text, "\\1"));
        return add_write(value, terms.size() > 1 ? terms.back().text : "print", out);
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
    const Terms terms = statement.terms;
    const bool has_escape = contains(run_together(terms), "\\");
    for (std::size_t at = 0; at < terms.size() && terms[0].is_name(); ++at) {
        const auto call = Call::from(terms.subspan(at));
        if (call && call->writes() ? statement.has_semicolon || has_escape || !call->object.empty()
                                   : terms[at].is("printf echo") && has_escape) {
            return true;
        }
    }
    return false;
}

bool has_program_text(SampleLines lines) {
    StatementSplitter splitter;
    return std::any_of(lines.begin(), lines.end(), [&](std::string_view line) {
        const auto statements = splitter.feed(line);
        return std::any_of(statements.begin(), statements.end(), is_program_text);
    });
}

}  // namespace

CaptureFormat source_code_format() {
    return {.name = "source",
            .has_signature = has_program_text,
            .make_parser = make_parser<SourceCode>,
            .kind = FormatKind::Text};
}

}  // namespace vfd
