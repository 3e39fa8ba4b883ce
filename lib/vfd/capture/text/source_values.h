#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "vfd/base/bytes.h"
#include "vfd/c_source/lexer.h"

// The tokens and constant values that most programming languages share.

namespace vfd {

struct SourceToken {
    enum class Kind { Name, Number, String, Mark };

    Kind kind;
    std::string text;  ///< A name includes its dots, as in Serial.write.
    Bytes bytes;       ///< Of a string, or of a number that fits a byte.

    bool is(std::string_view mark) const { return kind == Kind::Mark && text == mark; }
    bool opens() const { return is("(") || is("[") || is("{"); }
    bool closes() const { return is(")") || is("]") || is("}"); }
};

using SourceTokens = std::span<const SourceToken>;

/// Joins the parts of names, and drops comments.
class SourceLexer {
public:
    std::vector<SourceToken> tokens_of(std::string_view line);

private:
    CLexer lexer_;
};

/// The index of the bracket that closes tokens[open], or the size if none does.
std::size_t closing_bracket(SourceTokens tokens, std::size_t open);

/// At the commas that are outside brackets.
std::vector<SourceTokens> split_arguments(SourceTokens tokens);

struct SourceValue {
    Bytes bytes;
    bool is_number = false;  ///< One plain number, and no string, character or list.
};

using SourceNames = std::map<std::string, SourceValue, std::less<>>;

/// The bytes of an expression such as bytes([0x1B, 64]) + b"Hi". Nothing if it needs arithmetic,
/// or a name that is not among `names`.
std::optional<SourceValue> value_of(SourceTokens expression, const SourceNames& names);

}  // namespace vfd
