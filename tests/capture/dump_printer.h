#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <string>

#include "vfd/base/bytes.h"

// A dump tool that nobody has seen: any head, with any spelling, with any tail.

namespace vfd::test {

/// Each number picks from a list, and may be of any size.
struct DumpStyle {
    int head = 0;
    int spelling = 0;
    int tail = 0;
    int width = 0;
};

/// Reset, clear and a cursor position, so that a dump has the commands that real ones do.
inline Bytes typical_opening() {
    return {0x1B, 0x40, 0x0C, 0x1F, 0x24, 0x7A, 0x00, 0x01, 0x00};
}

inline std::string printed_dump(ByteSpan bytes, const DumpStyle& style) {
    // The arguments are the offset, the line's number, a time in milliseconds and the line's size.
    constexpr std::array heads{"",
                               "{0:04x}   ",
                               "{0:08X}: ",
                               "0x{0:04x}\t",
                               "{0:06d}  ",
                               "{1}: ",
                               "[{2:8}] ",
                               "10:15:02.{2:06} -> ",
                               "2025-03-04 10:15:02,{2:06} INFO sent {3} bytes: ",
                               "TX> ",
                               "{2} ms | write({3}) | ",
                               "panel[812]: out {0:04X}  "};
    constexpr std::array<std::pair<const char*, const char*>, 9> spellings{{{"{:02X}", " "},
                                                                            {"{:02x}", ","},
                                                                            {"{:02x}", ":"},
                                                                            {"{:02X}", ""},
                                                                            {"0x{:02x}", ", "},
                                                                            {"{:02X}H", " "},
                                                                            {"{:X}", " "},
                                                                            {"{}", ", "},
                                                                            {"{:08b}", " "}}};
    constexpr std::array tails{"", "  {}", "  |{}|", "\t{}", "  # {}"};
    constexpr std::array<std::size_t, 6> widths{1, 4, 8, 10, 16, 32};

    const auto& [spelling, separator] = spellings[style.spelling % spellings.size()];
    const std::size_t width = widths[style.width % widths.size()];
    std::string text;
    for (std::size_t offset = 0; offset < bytes.size(); offset += width) {
        const ByteSpan line = bytes.subspan(offset, std::min(width, bytes.size() - offset));
        text += fmt::format(fmt::runtime(heads[style.head % heads.size()]), offset,
                            offset / width + 1, 940 + 7 * offset, line.size());
        std::string characters;
        for (const Byte byte : line) {
            text += characters.empty() ? "" : separator;
            text += fmt::format(fmt::runtime(spelling), byte);
            characters += byte >= ' ' && byte <= '~' ? static_cast<char>(byte) : '.';
        }
        text += fmt::format(fmt::runtime(tails[style.tail % tails.size()]), characters) + "\n";
    }
    return text;
}

}  // namespace vfd::test
