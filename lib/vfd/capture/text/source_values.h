#pragma once

#include <map>
#include <optional>
#include <string>

#include "vfd/base/bytes.h"
#include "vfd/capture/text/source_statements.h"

// The constant values that most programming languages write alike.

namespace vfd {

struct SourceValue {
    enum class Kind { Number, String, List };

    Kind kind = Kind::List;
    Bytes bytes;
    /// A string that languages read differently: C stops at a zero and takes any number of digits
    /// after \x, others send two bytes for \xF8 or put a variable in place of $name.
    bool varies = false;

    bool is_number() const { return kind == Kind::Number; }
};

using SourceNames = std::map<std::string, SourceValue>;

/// The bytes of an expression such as bytes([0x1B, 64]) + b"Hi". Nothing if it needs arithmetic,
/// or a name that is not among `names`.
std::optional<SourceValue> value_of(Terms terms, const SourceNames& names);

}  // namespace vfd
