#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "vfd/raster/geometry.h"

namespace vfd {

/// A module's name, such as GU128X32D-7003, in its parts. Letters are capitals.
struct PartNumber {
    Size screen;
    std::string glass_letter;  ///< Tells glasses of one size apart. May be empty.
    std::string firmware;      ///< All that follows the hyphen.

    /// Nothing unless `name` is like GU<W>X<H><letter>-<firmware>, in any letter case.
    static std::optional<PartNumber> parse(std::string_view name);

    /// The same, but forgiving slips: other punctuation, a lost GU, or the letter O for a zero.
    /// The firmware may be empty.
    static std::optional<PartNumber> parse_loosely(std::string_view name);

    /// "GU128X32D".
    std::string glass() const;
};

/// The maker's series that `name` belongs to, if it is one with another command set.
std::optional<std::string_view> other_series(std::string_view name);

}  // namespace vfd
