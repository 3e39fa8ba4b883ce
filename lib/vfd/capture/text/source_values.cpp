#include "vfd/capture/text/source_values.h"

#include <algorithm>
#include <utility>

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

SourceToken source_token(const CToken& token) {
    std::string text(token.text);
    if (token.kind == CToken::Kind::String) {
        std::string_view rest = token.text;
        const auto bytes = take_quoted(rest);
        return bytes ? SourceToken{TokenKind::String, text, *bytes}
                     : SourceToken{TokenKind::Mark, text.substr(0, 1)};
    }
    if (const auto value = token.number()) {
        return {TokenKind::Number, text,
                *value > 0xFF ? Bytes() : Bytes{static_cast<Byte>(*value)}};
    }
    return {token.kind == CToken::Kind::Word || token.is('$') ? TokenKind::Name : TokenKind::Mark,
            text};
}

/// Makes one token of Serial.write, vfd->write, Chr$ and &H1B. False if `token` is no such part.
bool join_to(SourceToken& last, const CToken& token) {
    const std::string joined = last.text + std::string(token.text);
    const bool goes_on = token.kind == CToken::Kind::Word || has_any_of(token.text, ".$") ||
                         (token.is('>') && last.text.ends_with('-'));
    if (Bytes bytes; last.is("&") && append_spelled(bytes, joined, Spelling::MarkedHex)) {
        last = {TokenKind::Number, joined, bytes};
    } else if (last.kind == TokenKind::Name && token.kind != CToken::Kind::String && goes_on) {
        last.text = joined;
    } else {
        return false;
    }
    return true;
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
    const char* last_end = nullptr;
    lexer_.start_line(line);
    for (CToken token = lexer_.next(); token.kind != CToken::Kind::End; token = lexer_.next()) {
        const std::string_view rest(token.text.begin(), line.end());
        if (token.is('\'') || (token.is('#') && !rest.starts_with("#define"))) {
            break;  // A remark in BASIC, Python or a shell.
        }
        if (token.kind == CToken::Kind::Comment) {
            continue;
        }
        const bool touches = token.text.data() == last_end;
        const bool is_scope = rest.starts_with("->") || rest.starts_with("::") ||
                              (touches && token.is(':') && tokens.back().text.ends_with(':'));
        if (touches && is_scope && tokens.back().kind == TokenKind::Name) {
            tokens.back().text += token.text;
        } else if (!touches || !join_to(tokens.back(), token)) {
            tokens.push_back(source_token(token));
        }
        last_end = token.text.end();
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
