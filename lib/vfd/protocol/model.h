#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "vfd/base/duration.h"
#include "vfd/raster/geometry.h"

namespace vfd {

/// A GU-D is a GU-7000 with more features.
enum class Family { K61x, Gu7000 };

inline constexpr std::array all_families{Family::K61x, Family::Gu7000};

/// What only some models of a family have.
enum class Feature : unsigned {
    None = 0,
    Replies = 1 << 0,          ///< K61x and GU-D: it answers questions.
    Eeprom = 1 << 1,           ///< K61x: stored macros and settings.
    Extended = 1 << 2,         ///< A8: windows, effects, lines, more fonts.
    Packets = 1 << 3,          ///< A8: packet mode.
    DotUnit = 1 << 4,          ///< GU-7000 B and GU-D: images and text at any row.
    LargeFont = 1 << 5,        ///< 79xx and GU-D: two-byte fonts and flash images.
    Backlight = 1 << 6,        ///< 7040.
    UpperCharacters = 1 << 7,  ///< All but K611A4 and K612A4: codes above 7FH.
    Keypad = 1 << 8,           ///< 16 keys: on a K61x's I/O lines, or a GU-D's touch switches.
    Checksum = 1 << 9,         ///< K61x: it sums what it receives.
    SetUpMode = 1 << 10,       ///< GU-D: settings, macros and images in flash.
};

constexpr Feature operator|(Feature a, Feature b) {
    return static_cast<Feature>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}

/// How long the firmware is busy. Command tables say which of these a command takes.
struct Timing {
    Duration byte{};       ///< Any byte.
    Duration scan{};       ///< On top, for every byte.
    Duration cursor{};     ///< On top, while the cursor shows.
    Duration character{};  ///< On a GU-7000, for each cell that a magnified one covers.
    Duration graphic_byte{};
    Duration area{};
    Duration clear_line{};
    Duration reset{};
    Duration store_setting{};
    Duration store_port_direction{};
    Duration erase_macros{};
    Duration macro_number{};
    Duration macro_byte{};
    Duration macro_end{};
    Duration scroll_character{};     ///< A8: at the end of scroll text, for each character.
    Duration settle{};               ///< GU-7000: after brightness and clear.
    Duration move{};                 ///< GU-7000: after it moves a block of memory.
    Duration tick{};                 ///< GU-7000: the unit of scroll and blink times.
    Duration second = 1s;            ///< How long a nominal second of waits and effects lasts.
    Duration start_up{};             ///< From power-up until it listens.
    Duration start_up_macro_byte{};  ///< On top, for each stored byte that it checks.

    /// The real length of a wait or an effect whose datasheet length is `nominal`.
    Duration stretched(Duration nominal) const {
        return from_seconds(to_seconds(nominal) * to_seconds(second));
    }

    static constexpr std::array all{&Timing::byte,
                                    &Timing::scan,
                                    &Timing::cursor,
                                    &Timing::character,
                                    &Timing::graphic_byte,
                                    &Timing::area,
                                    &Timing::clear_line,
                                    &Timing::reset,
                                    &Timing::store_setting,
                                    &Timing::store_port_direction,
                                    &Timing::erase_macros,
                                    &Timing::macro_number,
                                    &Timing::macro_byte,
                                    &Timing::macro_end,
                                    &Timing::scroll_character,
                                    &Timing::settle,
                                    &Timing::move,
                                    &Timing::tick,
                                    &Timing::second,
                                    &Timing::start_up,
                                    &Timing::start_up_macro_byte};
};

/// One firmware's answers to what the datasheets leave open. Only the emulator may act on them.
/// firmware.h names the other answers.
struct FirmwareBehaviour {
    // By default the tools are right under either answer to these.
    bool copy_smears = false;                // Assumed (copy-overlap)
    bool cursor_counts_from_window = false;  // Assumed (window-cursor)
    bool reset_keeps_screen = false;         // Assumed (gu7000-reset)
    bool reset_keeps_shift = false;
    bool ready_while_working = false;
    bool reset_keeps_hex_mode = false;  // Assumed (hex-after-reset)
    bool sums_request = true;           // Assumed (checksum-rules)
    bool sums_escapes = true;

    // Under these, one of the filters' techniques draws wrongly. The test card finds them.
    bool areas_omit_far_edges = false;
    bool lines_omit_end = false;
    bool text_sits_lower = false;
    bool large_fonts_are_wider = false;
    bool mini_font_is_fixed = false;
    bool upper_characters_differ = false;
    bool scroll_pads_less = false;
    bool has_few_download_slots = false;
    bool wraps_full_line = false;
    bool dot_units_ignore_modes = false;
    bool copies_backwards = false;
};

/// Where one datasheet departs from the others of its family.
struct Quirks {
    bool line_feed_keeps_column = false;  ///< When it wraps from the last line to the first.
    bool lowers_bottom_line = false;      ///< 5x7 glyphs sit one dot lower there.
    bool scroll_spoils_graphics = false;  ///< The sheet warns against vertical scroll mode.
    bool scroll_needs_a_cycle = false;    ///< The scroll action's count starts at 1.
    bool cursor_per_window = false;       ///< Each window shows or hides the cursor for itself.
    bool window_must_fit = false;         ///< A window may not run past the end of memory.
    bool keys_count_along_high_nibble = false;
    bool reset_pin_stops_brown_out_detector = false;  ///< If anything is connected to it.
};

/// No model has been tried on hardware, so there is no value for that yet.
enum class Evidence { Datasheet, Inferred };

struct Model {
    std::string name;
    Family family = Family::K61x;
    Evidence evidence = Evidence::Inferred;
    Size screen;
    int memory_width = 0;  ///< Equal to the screen's when no hidden area is known.
    /// No source gives `memory_width`. It serves to read streams, but not to plan them.
    bool memory_is_guessed = false;
    double dot_aspect = 1;  ///< Vertical dot pitch over horizontal.
    Feature features = Feature::None;
    int factory_baud = 0;
    std::span<const int> bauds;
    int receive_buffer = 0;  ///< Bytes that can wait while the module is busy.
    int brightest = 0;       ///< The highest brightness level.
    Timing timing;           ///< Typical, unless another firmware is chosen.
    Timing fastest;          ///< The ends of the range that real modules are taken to lie in.
    Timing slowest;
    FirmwareBehaviour behaviour;
    Quirks quirks;

    bool has(Feature feature) const { return (features | feature) == features; }
    Rect screen_rect() const { return Rect::at({}, screen); }
    Size memory() const { return {memory_width, screen.height}; }
};

/// Rows in one byte of a column.
inline constexpr int band_height = 8;

constexpr int bands_in(int rows) {
    return (rows + band_height - 1) / band_height;
}

/// The tallest glass of either family.
inline constexpr int tallest_screen = 64;

std::string_view name_of(Family family);

/// The five that most others take after. The GU144x40D-K610A4 and the GU-Ds have sheets too.
std::span<const Model> datasheet_models();

/// The datasheet models, then examples of their siblings. Making those takes longer than most runs.
std::span<const Model> all_models();

/// Finds any part number with a known firmware, in any letter case, or "NAME:WxH" for that firmware
/// behind another glass. Throws UsageError.
Model find_model(std::string_view name);

/// With no hidden memory, unless a source gives its width.
Model without_guessed_memory(Model model);

/// How long a byte takes on the wire.
constexpr Duration byte_time(int baud, bool parity = false) {
    return Duration(1s) * (parity ? 11 : 10) / baud;
}

}  // namespace vfd
