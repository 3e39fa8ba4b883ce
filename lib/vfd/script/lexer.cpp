#include "vfd/script/lexer.h"

#include <fmt/core.h>

#include <algorithm>

#include "vfd/base/strings.h"
#include "vfd/base/utf8.h"

namespace vfd {
namespace {

/// Commas may part operands, and no-break spaces come with text pasted from a web page.
std::size_t blank_at(std::string_view text) {
    if (text.starts_with("\u00A0")) {
        return 2;
    }
    return text.starts_with(' ') || text.starts_with('\t') || text.starts_with(',') ? 1 : 0;
}

std::size_t word_length(std::string_view text) {
    std::size_t length = 0;
    while (length < text.size() && blank_at(text.substr(length)) == 0 &&
           std::string_view("#\"{}").find(text[length]) == std::string_view::npos) {
        ++length;
    }
    return length;
}

std::size_t closing_quote(std::string_view text) {
    std::size_t at = 1;
    while (at < text.size() && text[at] != '"') {
        at += text[at] == '\\' ? 2 : 1;
    }
    return at;
}

std::u32string as_shown(std::string_view text) {
    std::string spaced(text);
    std::replace(spaced.begin(), spaced.end(), '\t', ' ');
    return from_utf8(printable(spaced));
}

}  // namespace

bool Token::is(std::string_view word) const {
    return kind == Kind::Word && equal_ignoring_case(text, word);
}

ScriptLine::ScriptLine(std::string_view file, int number, std::string_view text)
    : file_(file), number_(number), text_(text) {
    std::string_view rest = text_;
    std::string_view end = rest.substr(0, 0);
    while (!rest.empty() && rest.front() != '#') {
        if (const std::size_t blank = blank_at(rest); blank > 0) {
            rest.remove_prefix(blank);
            continue;
        }
        std::size_t length = 1;
        if (rest.front() == '"') {
            length = closing_quote(rest) + 1;
            if (length > rest.size()) {
                throw error(rest.substr(0, 1), "this string has no closing quote");
            }
            tokens_.push_back({Token::Kind::String, rest.substr(1, length - 2)});
        } else if (rest.front() == '{' || rest.front() == '}') {
            tokens_.push_back(
                {rest.front() == '{' ? Token::Kind::Open : Token::Kind::Close, rest.substr(0, 1)});
        } else {
            length = word_length(rest);
            tokens_.push_back({Token::Kind::Word, rest.substr(0, length)});
        }
        rest.remove_prefix(length);
        end = rest.substr(0, 0);
    }
    tokens_.push_back({Token::Kind::End, end});
}

const Token& ScriptLine::take() {
    const Token& token = peek();
    next_ += at_end() ? 0 : 1;
    return token;
}

bool ScriptLine::take_if(Token::Kind kind) {
    return peek().kind == kind && take().kind == kind;
}

bool ScriptLine::take_if(std::string_view word) {
    return peek().is(word) && take_if(Token::Kind::Word);
}

std::string ScriptLine::place(std::string_view where) const {
    return fmt::format("{}:{}:{}", file_, number_,
                       from_utf8({text_.data(), where.data()}).size() + 1);
}

InputError ScriptLine::error(std::string_view where, std::string_view cause,
                             std::string_view remedy) const {
    constexpr std::size_t context = 60;
    std::u32string before = as_shown({text_.data(), where.data()});
    before.erase(0, before.size() - std::min(before.size(), context));
    const std::u32string after =
        as_shown({where.data(), text_.data() + text_.size()}).substr(0, context);
    const std::size_t marked = std::clamp<std::size_t>(as_shown(where).size(), 1, context);
    return InputError(
        fmt::format("{}: {}", place(where), cause),
        fmt::format("{}\n{}^{}{}{}", to_utf8(before + after), std::string(before.size(), ' '),
                    std::string(marked - 1, '~'), remedy.empty() ? "" : "\n", remedy));
}

std::string suggestion(std::string_view typed, std::span<const std::string_view> names) {
    const auto nearest = nearest_name(typed, names);
    return nearest ? fmt::format("did you mean '{}'?", *nearest) : "";
}

}  // namespace vfd
