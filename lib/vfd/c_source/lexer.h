#pragma once

#include <optional>
#include <string_view>

#include "vfd/base/bytes.h"

namespace vfd {

struct CToken {
    enum class Kind {
        End,
        Word,  ///< A name or a number.
        Comment,
        String,  ///< In double or single quotes, which are part of its text.
        Mark,    ///< One other character.
    };

    Kind kind = Kind::End;
    std::string_view text;
    int line = 1;

    bool is(char mark) const { return kind == Kind::Mark && text.front() == mark; }

    /// The value of an integer, or of one character in single quotes.
    std::optional<long long> number() const;
    /// What a string holds. Nothing if it has an unknown escape or no end.
    std::optional<Bytes> string() const;
};

/// Splits C, or a language with like comments and literals, into tokens. It refuses nothing, since
/// pasted code often has prose around it.
class CLexer {
public:
    /// `source` must outlive its tokens.
    explicit CLexer(std::string_view source = {}) : rest_(source) {}

    /// Goes on with another line, in a block comment if the last one ended in one.
    void start_line(std::string_view line) {
        rest_ = line;
        last_word_ = {};
    }

    CToken next();

private:
    CToken take(CToken::Kind kind, std::size_t length);

    std::string_view rest_;
    int line_ = 1;
    bool in_comment_ = false;
    std::string_view last_word_;  ///< Only if nothing has come since.
};

/// A C integer with any suffix and digit separators, or Arduino's B01100110.
std::optional<long long> parse_c_literal(std::string_view word);

}  // namespace vfd
