#pragma once

#include <string_view>

namespace vfd {

struct CToken {
    enum class Kind { End, Word, Comment, String, Mark };

    Kind kind = Kind::End;
    std::string_view text;  ///< A Word is a name or a number, and a Mark is one other character.
    int line = 1;

    bool is(char mark) const { return kind == Kind::Mark && text.front() == mark; }
};

/// Splits C or C++ into tokens. It refuses nothing, since pasted code often has prose around it.
class CTokens {
public:
    /// `source` must outlive it and its tokens.
    explicit CTokens(std::string_view source) : rest_(source) {}

    CToken next();

private:
    std::string_view take(std::size_t length);

    std::string_view rest_;
    int line_ = 1;
};

}  // namespace vfd
