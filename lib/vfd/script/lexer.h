#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "vfd/base/error.h"

namespace vfd {

struct Token {
    enum class Kind { Word, String, Open, Close, End };

    Kind kind = Kind::End;
    std::string_view text;  ///< In its line. A string's is without the quotes, escapes unresolved.

    bool is(std::string_view word) const;
};

/// One line of a script, read a token at a time.
class ScriptLine {
public:
    /// `file` must outlive it. Throws InputError for a string without an end.
    ScriptLine(std::string_view file, int number, std::string_view text);
    ScriptLine(const ScriptLine&) = delete;
    ScriptLine& operator=(const ScriptLine&) = delete;

    /// The End token once there are no more.
    const Token& peek(std::size_t ahead = 0) const {
        return tokens_[std::min(next_ + ahead, tokens_.size() - 1)];
    }
    const Token& take();
    bool take_if(Token::Kind kind);
    bool take_if(std::string_view word);
    bool at_end() const { return peek().kind == Token::Kind::End; }

    /// "file:line:column", for `where`, which is a part of this line.
    std::string place(std::string_view where) const;

    /// An error that shows the line with a caret under `where`.
    InputError error(std::string_view where, std::string_view cause,
                     std::string_view remedy = {}) const;

private:
    std::string_view file_;
    int number_;
    std::string text_;
    std::vector<Token> tokens_;
    std::size_t next_ = 0;
};

/// "did you mean 'x'?", or nothing if no name is near.
std::string suggestion(std::string_view typed, std::span<const std::string_view> names);

}  // namespace vfd
