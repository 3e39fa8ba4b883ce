#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

// The parts of a C source file that bear on the pictures in it. All views are into the source.

namespace vfd {

struct CArray {
    std::string_view name;  ///< Empty for a bare list of numbers.
    int line = 0;
    std::vector<std::string_view> type;      ///< The other words of its declaration.
    std::vector<std::string_view> comments;  ///< Those since the last array, and just inside it.
    std::vector<std::uint32_t> values;
    /// Where in `values` each inner list, or each picture of image2cpp's, starts.
    std::vector<std::size_t> part_starts;
    /// The number of values on each line, if all are in binary and the lines are several and alike.
    /// The source then shows the picture. Otherwise 0.
    std::size_t binary_row_length = 0;
    std::string fault;  ///< Why `values` is not all of it, if it is not.

    /// For messages.
    std::string_view shown_name() const { return name.empty() ? "the array" : name.substr(0, 60); }

    /// True if its declaration has one of these words.
    bool is_declared_with(std::initializer_list<std::string_view> words) const;
};

/// `#define NAME 16` or `NAME = 16`.
struct CConstant {
    std::string_view name;
    long long value = 0;
    int line = 0;
};

struct CCall {
    std::string_view function;
    std::vector<std::string_view> arguments;  ///< Empty where one is more than a word.
};

struct CDeclarations {
    std::vector<CArray> arrays;
    std::vector<CConstant> constants;
    std::vector<CCall> calls;
};

CDeclarations find_c_declarations(std::string_view source);

}  // namespace vfd
