#pragma once

#include <cstddef>

// How far detection looks. These bound its work on any input, and prove nothing.

namespace vfd {

/// Enough to show a layout or a notation.
inline constexpr std::size_t most_studied_lines = 200;
/// Of one line, or of text that is not studied by lines.
inline constexpr std::size_t most_studied_characters = 2048;
/// In front of a tool's signature or a table's header.
inline constexpr std::size_t most_title_lines = 12;
/// Of what stands beside the bytes on a line: a head, a comment or a text column.
inline constexpr std::size_t longest_aside = 256;

}  // namespace vfd
