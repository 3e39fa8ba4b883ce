#pragma once

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "vfd/base/bytes.h"

// The constant values that most programming languages write alike.

namespace vfd {

/// Each is a name with its dots (Serial.write), a number, a string with its quotes, or a mark.
using SourceTokens = std::span<const std::string>;

bool is_source_name(std::string_view token);

/// The index of the bracket that closes tokens[open], or the size if none does.
std::size_t closing_bracket(SourceTokens tokens, std::size_t open);

/// At those of the one-character `marks` that are outside brackets.
std::vector<SourceTokens> split_at(SourceTokens tokens, std::string_view marks);

struct SourceValue {
    enum class Kind { Number, String, List };

    Kind kind = Kind::List;
    Bytes bytes;
    /// A string that languages read differently: C stops at a zero and takes any number of digits
    /// after \x, others send two bytes for \xF8 or put a variable in place of $name.
    bool varies = false;

    bool is_number() const { return kind == Kind::Number; }
};

using SourceNames = std::map<std::string, SourceValue, std::less<>>;

/// The bytes of an expression such as bytes([0x1B, 64]) + b"Hi". Nothing if it needs arithmetic,
/// or a name that is not among `names`.
std::optional<SourceValue> value_of(SourceTokens tokens, const SourceNames& names, int depth = 0);

}  // namespace vfd
