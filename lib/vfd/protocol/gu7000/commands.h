#pragma once

#include "vfd/protocol/command_set.h"

namespace vfd::gu7000 {

/// The rows of the GU-7000 table, in order.
enum class Op {
    Text,
    Backspace,
    Tab,
    LineFeed,
    Home,
    Clear,
    CarriageReturn,
    Cursor,
    ShowCursor,
    Reset,
    DownloadCharacters,
    DefineCharacters,
    DeleteCharacter,
    InternationalSet,
    CodeTable,
    WriteMode,
    ScrollSpeed,
    Reverse,
    Mixture,
    Brightness,
    Wait,
    Scroll,
    Blink,
    Power,
    ScreenSaver,
    Image,
    DotCopy,
    DotFlashImage,
    DotImage,
    DotText,
    FontWidth,
    Magnify,
    Window,
    SelectWindow,
    DefineWindow,
    CancelWindow,
    ScreenMode,
    FontSize,
    TwoByteMode,
    TwoByteSet,
    FlashImage,
    Backlight,
    RewriteFlash,
    ReadKeys,
    ReadKey,
    ReadKeyCounts,
    ReadKeyLevels,
    KeyReports,
    TuneKeys,
    PortDirection,
    WritePort,
    ReadPort,
    ReadStatus,
    ReadFlashSum,
    ReadSetting,
    DefineMacro,
    RunMacro,
    StartSetUp,
    StoreSetting,
    StoreImage,
    StoreMacro,
    EndSetUp,
};

const CommandSet& commands();

inline Command command(Op op, std::initializer_list<int> args = {}, Bytes data = {}) {
    return make_command(commands().table[static_cast<int>(op)], args, std::move(data));
}

namespace write_mode {
inline constexpr int overwrite = 1;
inline constexpr int vertical_scroll = 2;
inline constexpr int horizontal_scroll = 3;
}  // namespace write_mode

/// What a GU-D sends when a touch switch changes.
namespace key_reports {
inline constexpr int off = 0;
inline constexpr int all = 1;
inline constexpr int each = 2;
}  // namespace key_reports

inline constexpr int touch_switches = 16;

/// What `read-status` can ask for.
namespace status {
inline constexpr int version = 0x02;
inline constexpr int two_byte_code = 0x10;
inline constexpr int language = 0x11;
inline constexpr int product = 0x30;
inline constexpr int width = 0x40;
inline constexpr int height = 0x41;
inline constexpr int key_columns = 0x50;
inline constexpr int key_rows = 0x51;
}  // namespace status

/// The font width's bits.
namespace font_width {
inline constexpr int space_on_left = 1;
inline constexpr int proportional = 2;
}  // namespace font_width

/// Codes inside dot-unit text, and the x that continues the previous text.
inline constexpr Byte dot_text_normal = 0x10;
inline constexpr Byte dot_text_reverse = 0x11;
inline constexpr int dot_text_continues = 0xFFFF;

inline constexpr int most_download_characters = 16;
/// Nominal, as scripts count them. A module's own are in its Timing.
inline constexpr Duration wait_step = 500ms;
/// The unit of scroll and blink times.
inline constexpr Duration tick = 14ms;
/// Assumed (slide-period): the horizontal scroll mode's base period is that unit too.
inline constexpr Duration slide_period = tick;

/// The size of the ring that the scroll action turns.
inline int memory_bytes(const Model& model) {
    return model.memory_width * bands_in(model.screen.height);
}

/// The rectangle of the selected window, in memory.
Rect window_rect(const Model& model, const Modes& modes);

}  // namespace vfd::gu7000
