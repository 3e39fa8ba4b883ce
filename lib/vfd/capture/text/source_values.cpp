#include "vfd/capture/text/source_values.h"

#include <algorithm>
#include <utility>

#include "vfd/base/c_source.h"
#include "vfd/base/strings.h"
#include "vfd/capture/dump/dump_words.h"
#include "vfd/capture/text/escapes.h"

namespace vfd {
namespace {

using TokenKind = SourceToken::Kind;

/// Types, casts and conversions that leave a value's bytes as they are.
constexpr std::string_view wrappers =
    "b f new const unsigned char byte bytes bytearray uint8_t u8 chr chr$ chrw pstr vec "
    "buffer.from uint8array string.char as mut";
constexpr std::string_view hex_decoders =
    "bytes.fromhex bytearray.fromhex unhexlify binascii.unhexlify";
constexpr std::string_view encoders = "encode getbytes as_bytes";

std::size_t name_size(std::string_view text) {
    std::size_t size = 0;
    while (size < text.size()) {
        const std::string_view rest = text.substr(size);
        if (is_alphanumeric(rest[0]) || has_any_of(rest.substr(0, 1), "_$.")) {
            size += 1;
        } else if (rest.starts_with("->") || rest.starts_with("::")) {
            size += 2;
        } else {
            break;
        }
    }
    return size;
}

SourceToken number_token(std::string_view text) {
    SourceToken token{TokenKind::Number, std::string(text)};
    const auto value = parse_c_integer(text.substr(0, text.find_first_of("uU_")));
    if (value && *value <= 0xFF) {
        token.bytes = {static_cast<Byte>(*value)};
    } else if (!value) {
        append_spelled(token.bytes, text, Spelling::MarkedHex);
    }
    return token;
}

/// Removes a token from the front of `line`.
SourceToken take_source_token(std::string_view& line) {
    const std::string_view start = line;
    if (line[0] == '"' || line[0] == '\'') {
        if (auto bytes = take_quoted(line)) {
            return {TokenKind::String, std::string(start.substr(0, start.size() - line.size())),
                    std::move(*bytes)};
        }
        line = {};  // A remark in BASIC, or a string that we cannot read.
        return {TokenKind::Mark, std::string(start.substr(0, 1))};
    }
    if (is_digit(line[0]) || line.starts_with("&H")) {
        line.remove_prefix(1 + name_size(line.substr(1)));
        return number_token(start.substr(0, start.size() - line.size()));
    }
    const bool is_name = is_letter(line[0]) || line[0] == '_' || line[0] == '$';
    line.remove_prefix(is_name ? name_size(line) : 1);
    return {is_name ? TokenKind::Name : TokenKind::Mark,
            std::string(start.substr(0, start.size() - line.size()))};
}

/// Works through an expression's tokens, and joins the bytes of its parts.
class Evaluator {
public:
    Evaluator(SourceTokens tokens, const SourceNames& names) : tokens_(tokens), names_(&names) {}

    std::optional<SourceValue> run() {
        for (; at_ < tokens_.size(); ++at_) {
            if (!take_token()) {
                return std::nullopt;
            }
        }
        if (parts_ == 0) {
            return std::nullopt;
        }
        return SourceValue{bytes_, is_number_ && tokens_.size() == 1};
    }

private:
    bool is_at(std::size_t index, std::string_view marks) const {
        return index < tokens_.size() && tokens_[index].kind == TokenKind::Mark &&
               contains(marks, tokens_[index].text);
    }

    bool take_token() {
        const SourceToken& token = tokens_[at_];
        switch (token.kind) {
            case TokenKind::Number:
                return !token.bytes.empty() && take_part({token.bytes, true});
            case TokenKind::String:
                return take_string(token);
            case TokenKind::Name:
                return take_name(token.text);
            case TokenKind::Mark:
                // A star may only end the type of a cast.
                return is_at(at_, "()[]{},+&.!") || (token.is("*") && is_at(at_ + 1, ")"));
        }
        return false;
    }

    bool take_part(const SourceValue& value) {
        append(bytes_, value.bytes);
        is_number_ = value.is_number;
        ++parts_;
        // Between strings these marks join; beside a number they are arithmetic.
        return !value.is_number || !(is_at(at_ - 1, "+&.") || is_at(at_ + 1, "+&."));
    }

    bool take_string(const SourceToken& token) {
        if (!std::exchange(next_is_hex_, false)) {
            // A second argument, as in Buffer.from("1b40", "hex"), names an encoding.
            const bool is_encoding =
                parts_ > 0 && is_one_of(lower_case(as_text(token.bytes)),
                                        "hex ascii binary latin1 latin-1 utf8 utf-8");
            return !is_encoding && take_part({token.bytes});
        }
        SourceValue value;
        const auto words = split_words(as_text(token.bytes));
        return std::all_of(
                   words.begin(), words.end(),
                   [&](std::string_view word) { return append_hex_word(value.bytes, word); }) &&
               take_part(value);
    }

    bool take_name(const std::string& name) {
        if (const auto known = names_->find(name); known != names_->end()) {
            return !is_at(at_ + 1, "[(") && take_part(known->second);
        }
        const std::string lower = lower_case(name);
        if (is_one_of(lower, encoders) && is_at(at_ + 1, "(")) {
            at_ = closing_bracket(tokens_, at_ + 1);
            return true;
        }
        next_is_hex_ = is_one_of(lower, hex_decoders);
        // bytes(3) and new byte[3] give a size, and not a value; f"{x}" is no constant.
        const bool has_number =
            at_ + 2 < tokens_.size() && tokens_[at_ + 2].kind == TokenKind::Number;
        const bool gives_size =
            has_number &&
            (is_at(at_ + 1, "[")
                 ? lower != "vec"
                 : is_at(at_ + 1, "(") && is_one_of(lower, "bytes bytearray uint8array"));
        return next_is_hex_ || (is_one_of(lower, wrappers) && !gives_size && name != "f" &&
                                (name != "b" || is_before_string()));
    }

    bool is_before_string() const {
        return at_ + 1 < tokens_.size() && tokens_[at_ + 1].kind == TokenKind::String;
    }

    SourceTokens tokens_;
    const SourceNames* names_;
    std::size_t at_ = 0;
    Bytes bytes_;
    int parts_ = 0;
    bool is_number_ = false;
    bool next_is_hex_ = false;
};

}  // namespace

std::vector<SourceToken> SourceLexer::tokens_of(std::string_view line) {
    std::vector<SourceToken> tokens;
    for (line = trim(line); !line.empty(); line = trim(line)) {
        if (in_comment_ || line.starts_with("/*")) {
            const std::size_t end = line.find("*/", in_comment_ ? 0 : 2);
            in_comment_ = end == std::string_view::npos;
            line.remove_prefix(in_comment_ ? line.size() : end + 2);
        } else if (line.starts_with("//") || (line[0] == '#' && !line.starts_with("#define"))) {
            break;
        } else {
            tokens.push_back(take_source_token(line));
        }
    }
    return tokens;
}

std::size_t closing_bracket(SourceTokens tokens, std::size_t open) {
    int depth = 0;
    for (std::size_t at = open; at < tokens.size(); ++at) {
        depth += tokens[at].opens() ? 1 : 0;
        depth -= tokens[at].closes() ? 1 : 0;
        if (depth == 0) {
            return at;
        }
    }
    return tokens.size();
}

std::vector<SourceTokens> split_arguments(SourceTokens tokens) {
    std::vector<SourceTokens> arguments;
    std::size_t start = 0;
    for (std::size_t at = 0; at < tokens.size(); ++at) {
        if (tokens[at].opens()) {
            at = closing_bracket(tokens, at);
        } else if (tokens[at].is(",")) {
            arguments.push_back(tokens.subspan(start, at - start));
            start = at + 1;
        }
    }
    if (start < tokens.size()) {
        arguments.push_back(tokens.subspan(start));
    }
    return arguments;
}

std::optional<SourceValue> value_of(SourceTokens expression, const SourceNames& names) {
    return Evaluator(expression, names).run();
}

}  // namespace vfd
