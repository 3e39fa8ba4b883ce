#pragma once

#include <array>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "vfd/image/c_array/c_arrays.h"

namespace vfd {

/// A width and height as they are written, before any check.
using WrittenSize = std::array<long long, 2>;

/// Looks up a source file's constants and calls by name, so that a file of thousands of arrays is
/// not searched once for each. The case of a constant's name does not count.
class SourceIndex {
public:
    /// `source` must outlive it.
    explicit SourceIndex(const CDeclarations& source);
    SourceIndex(const SourceIndex&) = delete;
    SourceIndex& operator=(const SourceIndex&) = delete;

    bool has_constants() const { return !constants_.empty(); }

    /// Of several with one name, the last up to `line`, or else the first.
    std::optional<long long> constant(std::string_view name, int line) const;

    /// From a pair of constants that is named after the array, such as logo_width and logo_height
    /// or LOGO_W and LOGO_H for logo_bits.
    std::optional<WrittenSize> size_named_after(const CArray& array) const;

    /// From every such pair, whatever its name.
    std::vector<WrittenSize> all_sizes(int line) const;
    /// How many those are.
    std::size_t size_count() const { return fixed_sizes_.size() + redefined_pairs_.size(); }

    std::span<const CCall* const> calls_with(std::string_view argument) const;

private:
    using Definitions = std::vector<const CConstant*>;  ///< In the order of their lines.
    using Pair = std::array<const Definitions*, 2>;

    static long long value_at(const Definitions& definitions, int line);
    static WrittenSize size_at(Pair pair, int line);

    std::map<std::string, Definitions> constants_;
    std::map<std::string_view, Pair> pairs_by_stem_;
    std::vector<WrittenSize> fixed_sizes_;  ///< Each once.
    std::vector<Pair> redefined_pairs_;
    std::map<std::string_view, std::vector<const CCall*>> calls_;
};

}  // namespace vfd
