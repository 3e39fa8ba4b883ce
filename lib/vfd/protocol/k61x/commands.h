#pragma once

#include "vfd/protocol/command_set.h"

namespace vfd::k61x {

/// The rows of the K61x table, in order.
enum class Op {
    Text,
    Filler,
    RunMacro,
    Backspace,
    Tab,
    LineFeed,
    Home,
    LineUp,
    CarriageReturn,
    ClearLine,
    SelfTest,
    Cursor,
    SetArea,
    ClearArea,
    InvertArea,
    SetOutline,
    ClearOutline,
    SetPixel,
    ClearPixel,
    Graphic,
    Reset,
    WriteMode,
    Font,
    GraphicArea,
    Macro,
    Brightness,
    EraseMacros,
    Lock,
    Unlock,
    Checksum,
    Power,
    HexMode,
    Comms,
    PortDirection,
    WritePort,
    ReadPort,
    KeyScan,
    Window,
    DefineWindow,
    WindowMode,
    ShowWindow,
    KillWindow,
    Flash,
    FlashSpeed,
    Wipe,
    WipeSpeed,
    Pattern,
    PatternData,
    PatternOptions,
    ScrollText,
    ScrollSpeed,
    ExtendedFont,
    Line,
    Fade,
    Wait,
};

const CommandSet& commands();

inline Command command(Op op, std::initializer_list<int> args = {}, Bytes data = {}) {
    return make_command(commands().table[static_cast<int>(op)], args, std::move(data));
}

/// The write mode's bits.
namespace write_mode {
inline constexpr int column_bytes = 0x80;
inline constexpr int moves_down = 0x40;
inline constexpr int backwards = 0x20;
inline constexpr int cursor = 0x10;
inline constexpr int cursor_flashes = 0x08;
inline constexpr int pen = 0x03;
inline constexpr int pen_and = 1;
inline constexpr int pen_or = 2;
inline constexpr int pen_xor = 3;
}  // namespace write_mode

/// The extended font command's fields. The plain font command has the first three numbers.
namespace font {
inline constexpr int mini = 0;
inline constexpr int small = 1;
inline constexpr int large = 2;
inline constexpr int tall = 3;
inline constexpr int small_cyrillic = 4;
inline constexpr int large_cyrillic = 5;
inline constexpr int number = 0x07;
inline constexpr int proportional = 0x08;
inline constexpr int spacing_shift = 4;
}  // namespace font

/// The scroll-text mode's fields.
namespace scroll_mode {
inline constexpr int up = 0;
inline constexpr int down = 1;
inline constexpr int left = 2;
inline constexpr int right = 3;
inline constexpr int direction = 0x03;
inline constexpr int moves_contents = 0x10;
inline constexpr int padded = 0x20;
}  // namespace scroll_mode

namespace pattern_option {
inline constexpr int inverted = 0x08;
inline constexpr int aligned = 0x04;
inline constexpr int top = 0x02;
inline constexpr int left = 0x01;
}  // namespace pattern_option

/// Assumed (pattern-order): a user pattern comes a column at a time, upper byte first.
inline constexpr Packing pattern_packing{.bytes_per_line = 2};

/// What the wait command can wait for, besides a time.
namespace wait_for {
inline constexpr int scroll = 0xF8;
inline constexpr int flash_1 = 0xFA;
inline constexpr int flash_2 = 0xFB;
inline constexpr int wipe_1 = 0xFC;
inline constexpr int wipe_2 = 0xFD;
}  // namespace wait_for

inline constexpr int power_on = 0x50;
inline constexpr int hex_on = 0x48;
inline constexpr int hex_off = 0x42;
inline constexpr int endless_flash = 0xFF;
inline constexpr Duration wait_step = 10ms;

/// Dots a second, by speed code.
inline constexpr std::array wipe_speeds{0,   17,  35,  52,  70,  87,  105, 122, 140,
                                        157, 175, 192, 210, 227, 245, 262, 315};
inline constexpr std::array scroll_speeds{0, 35, 70, 105, 140, 175, 210, 245, 315};

/// Milliseconds, by the flash speed's nibbles.
inline constexpr std::array flash_times{15,  30,  45,   100,  150,  200,  250,  350,
                                        500, 750, 1000, 1500, 2000, 2500, 3000, 3500};

}  // namespace vfd::k61x
