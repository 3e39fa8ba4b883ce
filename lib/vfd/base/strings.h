#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

// Matching the words and numbers that people type.

namespace vfd {

/// ASCII letters only.
std::string lower_case(std::string_view text);
std::string upper_case(std::string_view text);
bool equal_ignoring_case(std::string_view a, std::string_view b);

inline bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

/// Without leading and trailing ASCII white space.
std::string_view trim(std::string_view text);

/// At LF, CRLF or CR. A line end at the very end starts no further line.
std::vector<std::string_view> split_lines(std::string_view text);

/// At runs of `separators`.
std::vector<std::string_view> split_words(std::string_view text,
                                          std::string_view separators = " \t\r");

/// The name that `typed` most likely meant, if any is close.
std::optional<std::string_view> nearest_name(std::string_view typed,
                                             std::span<const std::string_view> names);

/// "a, b or c".
std::string list_of(std::span<const std::string_view> names);

/// The whole of `text` as a decimal integer.
std::optional<long long> parse_integer(std::string_view text);

/// The whole of `text` as a finite decimal number.
std::optional<double> parse_real(std::string_view text);

}  // namespace vfd
