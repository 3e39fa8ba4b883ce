#include "vfd/image/c_array/c_tokens.h"

#include <algorithm>
#include <cctype>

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

/// A string without its closing quote ends with the line.
std::size_t quoted_length(std::string_view text) {
    std::size_t at = 1;
    while (at < text.size() && text[at] != '"' && text[at] != '\n' && text[at] != '\r') {
        at += text[at] == '\\' ? 2 : 1;
    }
    return at + 1;
}

}  // namespace

std::string_view CTokens::take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    for (std::size_t i = 0; i < taken.size(); ++i) {
        if (rest_[i] == '\n' || (rest_[i] == '\r' && rest_.substr(i + 1, 1) != "\n")) {
            ++line_;
        }
    }
    rest_.remove_prefix(taken.size());
    return taken;
}

CToken CTokens::next() {
    const auto length_while = [this](bool (*belongs)(char)) {
        return std::find_if_not(rest_.begin(), rest_.end(), belongs) - rest_.begin();
    };
    take(length_while(separates_tokens));
    const int line = line_;
    if (rest_.empty()) {
        return {CToken::Kind::End, {}, line};
    }
    if (rest_.starts_with("//")) {
        return {CToken::Kind::Comment, take(rest_.find_first_of("\r\n")), line};
    }
    if (rest_.starts_with("/*")) {
        const std::size_t close = std::min(rest_.find("*/", 2), rest_.size());
        return {CToken::Kind::Comment, take(close + 2), line};
    }
    if (rest_.front() == '"') {
        return {CToken::Kind::String, take(quoted_length(rest_)), line};
    }
    if (is_word_character(rest_.front())) {
        return {CToken::Kind::Word, take(length_while(is_word_character)), line};
    }
    return {CToken::Kind::Mark, take(1), line};
}

}  // namespace vfd
