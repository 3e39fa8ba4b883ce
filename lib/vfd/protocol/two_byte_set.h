#pragma once

#include <array>
#include <bitset>
#include <map>
#include <optional>
#include <string>

#include "vfd/base/bytes.h"

namespace vfd {

/// A character set such as Shift JIS, as far as its codes have two bytes.
class TwoByteSet {
public:
    using Code = std::array<Byte, 2>;

    /// `encoding` is iconv's name for it. The set is empty on a host that lacks that converter.
    explicit TwoByteSet(const std::string& encoding);

    /// True if the next byte belongs to the same character.
    bool starts_code(Byte byte) const { return first_bytes_[byte]; }

    std::optional<char32_t> character_of(Code code) const;
    /// The lowest code that shows `character`.
    std::optional<Code> code_of(char32_t character) const;

private:
    std::bitset<256> first_bytes_;
    std::map<Code, char32_t> characters_;
    std::map<char32_t, Code> codes_;
};

}  // namespace vfd
