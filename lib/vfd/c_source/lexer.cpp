#include "vfd/c_source/lexer.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <string>
#include <utility>

#include "vfd/base/c_literals.h"

namespace vfd {
namespace {

bool is_word_character(char character) {
    return std::isalnum(static_cast<unsigned char>(character)) != 0 || character == '_';
}

/// White space, or the no-break spaces and other characters outside ASCII that web pages add.
bool separates_tokens(char character) {
    return static_cast<unsigned char>(character) <= ' ' ||
           static_cast<unsigned char>(character) > '~';
}

std::size_t word_length(std::string_view text) {
    const auto is_digit_at = [&](std::size_t at) {
        return at < text.size() && hex_digit(text[at]).has_value();
    };
    const bool is_number = text.front() >= '0' && text.front() <= '9';
    std::size_t at = 0;
    while (at < text.size() && (is_word_character(text[at]) ||
                                (is_number && text[at] == '\'' && is_digit_at(at + 1)))) {
        ++at;
    }
    return at;
}

/// The place of the quote that closes the one at the front of `text`, or else of the line's end.
std::size_t closing_quote(std::string_view text) {
    std::size_t at = 1;
    while (at < text.size() && text[at] != text.front() && text[at] != '\n' && text[at] != '\r') {
        at += text[at] == '\\' ? 2 : 1;
    }
    return std::min(at, text.size());
}

/// False for the apostrophe in "it's", and for one that nothing closes.
bool opens_single_quotes(std::string_view text, std::string_view word_in_front) {
    constexpr std::array<std::string_view, 8> prefixes{"", "b", "f", "r", "u", "u8", "L", "U"};
    return std::find(prefixes.begin(), prefixes.end(), word_in_front) != prefixes.end() &&
           text.substr(closing_quote(text)).starts_with('\'');
}

}  // namespace

std::optional<long long> CToken::number() const {
    if (kind == Kind::Word) {
        return parse_c_literal(text);
    }
    const auto bytes = text.starts_with('\'') ? string() : std::nullopt;
    return bytes && bytes->size() == 1 ? std::optional<long long>(bytes->front()) : std::nullopt;
}

std::optional<Bytes> CToken::string() const {
    std::string_view rest = text;
    return kind == Kind::String ? take_c_string(rest) : std::nullopt;
}

CToken CLexer::take(CToken::Kind kind, std::size_t length) {
    const CToken token{kind, rest_.substr(0, length), line_};
    for (std::size_t i = 0; i < token.text.size(); ++i) {
        if (rest_[i] == '\n' || (rest_[i] == '\r' && rest_.substr(i + 1, 1) != "\n")) {
            ++line_;
        }
    }
    rest_.remove_prefix(token.text.size());
    return token;
}

CToken CLexer::next() {
    using Kind = CToken::Kind;
    const std::size_t space =
        std::find_if_not(rest_.begin(), rest_.end(), separates_tokens) - rest_.begin();
    take(Kind::End, space);
    const std::string_view last_word = std::exchange(last_word_, {});
    if (rest_.empty()) {
        return take(Kind::End, 0);
    }
    if (in_comment_ || rest_.starts_with("/*")) {
        const std::size_t close = rest_.find("*/", in_comment_ ? 0 : 2);
        in_comment_ = close == std::string_view::npos;
        return take(Kind::Comment, in_comment_ ? close : close + 2);
    }
    if (rest_.starts_with("//")) {
        return take(Kind::Comment, rest_.find_first_of("\r\n"));
    }
    if (rest_.front() == '"' ||
        (rest_.front() == '\'' && opens_single_quotes(rest_, space == 0 ? last_word : ""))) {
        return take(Kind::String, closing_quote(rest_) + 1);
    }
    if (is_word_character(rest_.front())) {
        last_word_ = rest_.substr(0, word_length(rest_));
        return take(Kind::Word, last_word_.size());
    }
    return take(Kind::Mark, 1);
}

std::optional<long long> parse_c_literal(std::string_view word) {
    if (word.size() > 1 && word.front() == 'B') {
        return parse_c_integer("0" + std::string(word));
    }
    if (word.empty() || word.front() < '0' || word.front() > '9') {
        return std::nullopt;
    }
    std::string digits(word.substr(0, word.find_last_not_of("uUlL") + 1));
    std::erase(digits, '\'');
    return parse_c_integer(digits);
}

}  // namespace vfd
