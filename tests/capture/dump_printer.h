#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <numeric>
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
    int stray = 0;  ///< The first of its list is none.
};

inline std::size_t width_of(const DumpStyle& style) {
    constexpr std::array<std::size_t, 6> widths{1, 4, 8, 10, 16, 32};
    return widths[style.width % widths.size()];
}

/// Reset, clear and a cursor position, so that a dump has the commands that real ones do.
inline Bytes typical_opening() {
    return {0x1B, 0x40, 0x0C, 0x1F, 0x24, 0x7A, 0x00, 0x01, 0x00};
}

/// Something that is no part of the bytes. In its formats, {0} is the line's number, {1} its size,
/// {2} a constant, {3} a rising time and {4} a checksum, all spelled as bytes; {5} is what
/// separates bytes, and {6} is a number in decimal.
struct Stray {
    enum class Place { Title, Front, Middle, Back, OwnLine };

    Place place;
    const char* text;
    bool is_on_every_line = false;
};

inline constexpr std::array<Stray, 34> strays{{
    {Stray::Place::Title, ""},
    {Stray::Place::Title, "capture {6} of the panel"},
    {Stray::Place::Title, "{6} bytes"},
    {Stray::Place::Title, "@0000{6}"},
    {Stray::Place::Title, "id {2}{5}{4}"},
    {Stray::Place::Front, "{0}{5}", true},
    {Stray::Place::Front, "{1}{5}", true},
    {Stray::Place::Front, "{2}{5}", true},
    {Stray::Place::Front, "{3}{5}", true},
    {Stray::Place::Front, "{0}{5}{1}{5}", true},
    {Stray::Place::Front, "{4}   ", true},
    {Stray::Place::Front, "[{4}] ", true},
    {Stray::Place::Front, "addr {2} data ", true},
    {Stray::Place::Front, "{6} ", true},
    {Stray::Place::Front, "retry "},
    {Stray::Place::Front, "({6}) "},
    {Stray::Place::Middle, "oops{5}"},
    {Stray::Place::Middle, "...{5}"},
    {Stray::Place::Middle, "<{6} more>{5}"},
    {Stray::Place::Middle, "ack {4} then{5}"},
    {Stray::Place::Back, "{5}{0}", true},
    {Stray::Place::Back, "{5}{1}", true},
    {Stray::Place::Back, "{5}{2}", true},
    {Stray::Place::Back, "{5}{3}", true},
    {Stray::Place::Back, "    {4}", true},
    {Stray::Place::Back, " ({4})", true},
    {Stray::Place::Back, " crc={4}", true},
    {Stray::Place::Back, " took {6} ms", true},
    {Stray::Place::Back, " ok"},
    {Stray::Place::Back, " sum {4}"},
    {Stray::Place::OwnLine, "waiting for the panel"},
    {Stray::Place::OwnLine, "retry {6}"},
    {Stray::Place::OwnLine, "status: {4}"},
    {Stray::Place::OwnLine, "{6} bytes written"},
}};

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

    const auto& [spelling, separator] = spellings[style.spelling % spellings.size()];
    const std::size_t width = width_of(style);
    const Stray& stray = strays[style.stray % strays.size()];
    const auto spelled = [spelling = spelling](std::size_t value) {
        return fmt::format(fmt::runtime(spelling), value % 256);
    };
    std::string text;
    for (std::size_t offset = 0; offset < bytes.size(); offset += width) {
        const ByteSpan line = bytes.subspan(offset, std::min(width, bytes.size() - offset));
        const std::size_t number = offset / width + 1;
        const std::size_t sum =
            std::accumulate(line.begin(), line.end(), std::size_t{style.stray % 256U});
        const std::string stray_text = fmt::format(
            fmt::runtime(stray.text), spelled(number), spelled(line.size()), spelled(0x50),
            spelled(9 + 2 * number + number / 3), spelled(sum), separator, sum % 120);
        const auto add_stray = [&](Stray::Place place, const char* end = "") {
            const bool is_here =
                stray.is_on_every_line || number == (place == Stray::Place::Title ? 1 : 2);
            text += stray.place == place && is_here && !stray_text.empty() ? stray_text + end : "";
        };
        add_stray(Stray::Place::Title, "\n");
        add_stray(Stray::Place::OwnLine, "\n");
        text += fmt::format(fmt::runtime(heads[style.head % heads.size()]), offset, number,
                            940 + 7 * offset, line.size());
        add_stray(Stray::Place::Front);
        std::string characters;
        for (const Byte byte : line) {
            text += characters.empty() ? "" : separator;
            if (characters.size() == 2) {
                add_stray(Stray::Place::Middle);
            }
            text += spelled(byte);
            characters += byte >= ' ' && byte <= '~' ? static_cast<char>(byte) : '.';
        }
        add_stray(Stray::Place::Back);
        text += fmt::format(fmt::runtime(tails[style.tail % tails.size()]), characters) + "\n";
    }
    return text;
}

}  // namespace vfd::test
