#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "vfd/base/bytes.h"

// The ways in which text shows a control code among ordinary characters.

namespace vfd {

enum class Notation {
    Backslash,  ///< \x1b, \033, \u001b, \e
    Decimal,    ///< The same, but \27 as in Lua and OCaml
    Angle,      ///< <ESC>, <1B>, <0x1b>
    Square,     ///< [ESC], [1B]
    Curly,      ///< {ESC}, {1B}
    Percent,    ///< %1B
    Picture,    ///< ␛
    Caret,      ///< ^[ and M-x, as cat -v writes
};

inline constexpr std::array all_notations{Notation::Backslash, Notation::Decimal, Notation::Angle,
                                          Notation::Square,    Notation::Curly,   Notation::Picture,
                                          Notation::Percent,   Notation::Caret};

/// What an escape in hex starts with.
std::string_view opener_of(Notation notation);

/// Removes an escape from the front of `text`. Nothing, and `text` stays, if none is there.
/// Between brackets, FF is read as hex.
std::optional<Byte> take_escape(std::string_view& text, Notation notation);

/// Removes a quoted string with backslash escapes from the front of `text`, which starts at its
/// quote. Nothing, and `text` stays, if it has a bad escape or no end.
std::optional<Bytes> take_quoted(std::string_view& text, Notation notation = Notation::Backslash);

}  // namespace vfd
