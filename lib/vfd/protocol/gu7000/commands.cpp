#include "vfd/protocol/gu7000/commands.h"

#include <algorithm>
#include <array>

#include "vfd/protocol/gu7000/charset.h"
#include "vfd/protocol/operands.h"

namespace vfd::gu7000 {
namespace {

using namespace operands;

constexpr Byte esc = 0x1B;
constexpr Byte us = 0x1F;
constexpr Range character_codes{0x20, 0xFF};

using RangeIn = Range (*)(const Context&);

Range any_column(const Context& c) {
    return {0, c.model.memory_width - 1};
}
Range any_row(const Context& c) {
    return {0, c.model.screen.height - 1};
}
Range any_band(const Context& c) {
    return {0, bands_in(c.model.screen.height) - 1};
}
Range any_width(const Context& c) {
    return {1, c.model.memory_width};
}
Range any_height(const Context& c) {
    return {1, c.model.screen.height};
}
Range any_bands(const Context& c) {
    return {1, bands_in(c.model.screen.height)};
}
Range window_column(const Context& c) {
    return {0, window_rect(c.model, c.modes).width - 1};
}
Range window_row(const Context& c) {
    return {0, window_rect(c.model, c.modes).height - 1};
}

Range window_width(const Context& c) {
    return {1, any_width(c).max - (c.model.quirks.window_must_fit ? c.args[1] : 0)};
}

Range window_bands(const Context& c) {
    return {1, any_bands(c).max - (c.model.quirks.window_must_fit ? c.args[2] : 0)};
}

Range tuning_range(const Context& c) {
    constexpr std::array<Range, 4> ranges{{{0, 7}, {1, 254}, {1, 254}, {0, 100}}};
    return ranges.at(c.args[0]);
}

Operand dots(std::string_view name, RangeIn range) {
    return {.name = name, .size = 2, .range_in = range};
}

/// Counted in bands on the wire, and in dots by people.
Operand bands(std::string_view name, RangeIn range) {
    return {.name = name, .size = 2, .range_in = range, .unit = Unit::Dots, .step = band_height};
}

Operand code_table_names() {
    std::vector<Word> words;
    for (const CodeTable& table : code_tables()) {
        words.push_back({table.name, table.number});
    }
    return choice("table", std::move(words));
}

/// The vendor's library stops a blink with times of zero.
Operand blink_time(std::string_view name) {
    return when_bad(IfBad::Runs, milliseconds(name, {1, 255}, tick / 1ms));
}

Packing image_packing(const Context& c) {
    return {.bytes_per_line = c.args[1]};
}
Packing dot_image_packing(const Context& c) {
    return {.bytes_per_line = bands_in(c.args[3])};
}

// clang-format off
std::vector<CommandSpec> build_table() {
    constexpr Busy settles{.last = &Timing::settle};
    constexpr Busy writes{.data = &Timing::character};
    constexpr Busy moves{.last = &Timing::move};
    constexpr Busy stores{.data = &Timing::macro_byte, .last = &Timing::store_setting};
    constexpr int flash_size = 0x80000;
    const Operand flash_address{.name = "address", .size = 3, .range = {0, flash_size - 1}, .unit = Unit::Bits};
    const Operand stored_height = bands("stored-height", [](const Context&) { return Range{0, 0xFFFF}; });
    const Operand first_port = fixed("port", 0);
    const Operand port_lines = when_bad(IfBad::Runs, {.name = "lines", .range = {0, 0x0F}, .unit = Unit::Bits});
    const Operand character_time = milliseconds("character-time", {0, 255}, tick / 1ms);
    const Operand idle_time = milliseconds("idle-time", {0, 255}, tick / 1ms);
    const Operand one_bit_a_dot = fixed("image type", 1);
    const Operand character_type = fixed("character type", 1);
    return {
        {.id = id(Op::Text), .name = "text", .payload = Payload::Characters, .busy = writes,
         .summary = "Write characters at the cursor"},
        {.id = id(Op::Backspace), .name = "backspace", .code = {0x08},
         .summary = "Move one character left"},
        {.id = id(Op::Tab), .name = "tab", .code = {0x09},
         .summary = "Move one character right"},
        {.id = id(Op::LineFeed), .name = "line-feed", .code = {0x0A},
         .summary = "Move one line down"},
        {.id = id(Op::Home), .name = "home", .code = {0x0B},
         .summary = "Move to the window's top left"},
        {.id = id(Op::Clear), .name = "clear", .code = {0x0C}, .busy = settles,
         .summary = "Clear the window and move home"},
        {.id = id(Op::CarriageReturn), .name = "carriage-return", .code = {0x0D},
         .summary = "Move to the window's left edge"},
        {.id = id(Op::Cursor), .name = "cursor", .code = {us, 0x24},
         .operands = {when_bad(IfBad::Ignores, dots("x", any_column)),
                      when_bad(IfBad::Ignores, bands("y", any_band))},
         .summary = "Move the cursor"},
        {.id = id(Op::ShowCursor), .name = "show-cursor", .code = {us, 0x43},
         .operands = {on_or_off("state")},
         .summary = "Show or hide the cursor"},
        {.id = id(Op::Reset), .name = "reset", .code = {esc, 0x40},
         .busy = {.last = &Timing::reset},
         .summary = "Return to the power-up settings"},
        {.id = id(Op::DownloadCharacters), .name = "download-characters", .code = {esc, 0x25},
         .operands = {on_or_off("state")},
         .summary = "Choose whether defined characters replace the built-in ones"},
        {.id = id(Op::DefineCharacters), .name = "define-characters", .code = {esc, 0x26},
         .operands = {character_type,
                      {.name = "first", .range = character_codes, .unit = Unit::Bits},
                      {.name = "last",
                       .range_in = [](const Context& c) { return Range{std::max(c.args[0], 0x20), 0xFF}; },
                       .unit = Unit::Bits}},
         .payload = Payload::Glyphs,
         .payload_size = [](const Context& c) { return c.args[1] - c.args[0] + 1; },
         .summary = "Define characters: for each, a width of 05 or 07 and that many columns"},
        {.id = id(Op::DeleteCharacter), .name = "delete-character", .code = {esc, 0x3F},
         .operands = {character_type,
                      {.name = "code", .range = character_codes, .unit = Unit::Bits}},
         .summary = "Forget a defined character"},
        {.id = id(Op::InternationalSet), .name = "international-set", .code = {esc, 0x52},
         .operands = {choice("set", counting({
             "america", "france", "germany", "england", "denmark-1", "sweden", "italy", "spain-1",
             "japan", "norway", "denmark-2", "spain-2", "latin-america", "korea"}))},
         .summary = "Choose what twelve of the ASCII codes show"},
        {.id = id(Op::CodeTable), .name = "code-table", .code = {esc, 0x74},
         .operands = {code_table_names()},
         .summary = "Choose what codes 80H to FFH show"},
        {.id = id(Op::WriteMode), .name = "write-mode", .code = {us},
         .operands = {selector(choice("mode", {
             {"overwrite", write_mode::overwrite},
             {"vertical-scroll", write_mode::vertical_scroll},
             {"horizontal-scroll", write_mode::horizontal_scroll}}))},
         .summary = "Choose what text does at the window's edge"},
        {.id = id(Op::ScrollSpeed), .name = "scroll-speed", .code = {us, 0x73},
         .operands = {number("slowness", {0, 31})},
         .summary = "Slow the horizontal scroll mode; 0 is at once"},
        {.id = id(Op::Reverse), .name = "reverse", .code = {us, 0x72},
         .operands = {on_or_off("state")},
         .summary = "Invert later text and images"},
        {.id = id(Op::Mixture), .name = "mixture", .code = {us, 0x77},
         .operands = {choice("mode", counting({"normal", "or", "and", "xor"}))},
         .summary = "Choose how later text and images combine with the screen"},
        {.id = id(Op::Brightness), .name = "brightness", .code = {us, 0x58},
         .operands = {{.name = "level",
                       .range_in = [](const Context& c) { return Range{1, c.model.brightest}; },
                       .unit = Unit::Percent, .step = 12.5}},
         .busy = settles,
         .summary = "Set the brightness"},
        {.id = id(Op::Wait), .name = "wait", .code = {us, 0x28, 0x61, 0x01},
         .operands = {milliseconds("time", {0, 255}, wait_step / 1ms)},
         .summary = "Hold later commands"},
        {.id = id(Op::Scroll), .name = "scroll", .code = {us, 0x28, 0x61, 0x10},
         .operands = {dots("bytes", [](const Context& c) {
                          return Range{0, memory_bytes(c.model) - 1}; }),
                      dots("count", [](const Context& c) {
                          return Range{c.model.quirks.scroll_needs_a_cycle ? 1 : 0, 0xFFFF}; }),
                      milliseconds("interval", {0, 255}, tick / 1ms)},
         .busy = moves,
         .summary = "Move the view round memory; a column is height/8 bytes"},
        {.id = id(Op::Blink), .name = "blink", .code = {us, 0x28, 0x61, 0x11},
         .operands = {choice("pattern", counting({"off", "blank", "reverse"})),
                      blink_time("normal-time"), blink_time("other-time"),
                      with_words(number("count"), {{"forever", 0}})},
         .summary = "Blink the screen"},
        {.id = id(Op::Power), .name = "power", .code = {us, 0x28, 0x61, 0x40},
         .operands = {selector(on_or_off("state"))},
         .summary = "Switch the glass off or on; memory is kept"},
        {.id = id(Op::ScreenSaver), .name = "screen-saver", .code = {us, 0x28, 0x61, 0x40},
         .operands = {selector(choice("mode", {{"dark", 2}, {"lit", 3}, {"alternate", 4}}))},
         .summary = "Cover the screen until the next byte"},
        {.id = id(Op::Image), .name = "image", .code = {us, 0x28, 0x66, 0x11},
         .operands = {dots("width", any_width), bands("height", any_bands), one_bit_a_dot},
         .payload = Payload::Graphics,
         .payload_size = [](const Context& c) { return c.args[0] * c.args[1]; },
         .packing = image_packing,
         .summary = "Draw columns of bytes at the cursor"},
        {.id = id(Op::DotCopy), .name = "dot-copy", .code = {us, 0x28, 0x64, 0x20},
         .operands = {dots("x", window_column), dots("y", window_row),
                      fixed("memory", 2), fixed("address", 0, 3), fixed("stored height", 0, 2),
                      dots("from-x", any_column), dots("from-y", any_row),
                      dots("width", any_width), dots("height", any_height), one_bit_a_dot},
         .busy = moves, .needs = Feature::DotUnit,
         .summary = "Copy a rectangle of display memory"},
        {.id = id(Op::DotFlashImage), .name = "dot-flash-image", .code = {us, 0x28, 0x64, 0x20},
         .operands = {dots("x", window_column), dots("y", window_row),
                      fixed("memory", 1), flash_address, stored_height,
                      number("from-x", {0, 0xFFFF}, 2), number("from-y", {0, 0xFFFF}, 2),
                      dots("width", any_width), dots("height", any_height), one_bit_a_dot},
         .busy = moves, .needs = Feature::SetUpMode,
         .summary = "Draw part of an image from the module's flash at any dot"},
        {.id = id(Op::DotImage), .name = "dot-image", .code = {us, 0x28, 0x64, 0x21},
         .operands = {dots("x", window_column), dots("y", window_row),
                      dots("width", any_width), dots("height", any_height), one_bit_a_dot},
         .payload = Payload::Graphics,
         .payload_size = [](const Context& c) { return c.args[2] * bands_in(c.args[3]); },
         .packing = dot_image_packing, .needs = Feature::DotUnit,
         .summary = "Draw columns of bytes at any dot"},
        {.id = id(Op::DotText), .name = "dot-text", .code = {us, 0x28, 0x64, 0x30},
         .operands = {with_words(dots("x", window_column), {{"next", dot_text_continues}}),
                      dots("y", window_row), fixed("mode", 0), length(1)},
         .payload = Payload::Text, .busy = writes, .needs = Feature::DotUnit,
         .summary = "Write characters at any dot; \\x11 and \\x10 turn reverse on and off"},
        {.id = id(Op::FontWidth), .name = "font-width", .code = {us, 0x28, 0x67, 0x03},
         .operands = {choice("width", counting({
             "fixed-1", "fixed-2", "proportional-1", "proportional-2"}))},
         .summary = "Choose the spacing, with one or two blank columns"},
        {.id = id(Op::Magnify), .name = "magnify", .code = {us, 0x28, 0x67, 0x40},
         .operands = {number("across", {1, 4}), number("down", {1, 2})},
         .summary = "Enlarge later text"},
        // Assumed (window-shortcuts): the GU140X16J's 03H and 04H are misprints of 13H and 14H.
        {.id = id(Op::Window), .name = "window",
         .operands = {selector(number("number", {0, 4}), 0x10)},
         .summary = "Select a window; 0 is the base window"},
        {.id = id(Op::SelectWindow), .name = "select-window", .code = {us, 0x28, 0x77, 0x01},
         .operands = {number("number", {0, 4})},
         .summary = "The long form of window"},
        {.id = id(Op::DefineWindow), .name = "define-window", .code = {us, 0x28, 0x77, 0x02},
         .operands = {number("number", {1, 4}), fixed("action", 1),
                      dots("x", any_column), bands("y", any_band),
                      dots("width", window_width), bands("height", window_bands)},
         .summary = "Define a user window"},
        {.id = id(Op::CancelWindow), .name = "cancel-window", .code = {us, 0x28, 0x77, 0x02},
         .operands = {number("number", {1, 4}), fixed("action", 0)},
         .summary = "Forget a user window"},
        {.id = id(Op::ScreenMode), .name = "screen-mode", .code = {us, 0x28, 0x77, 0x10},
         .operands = {choice("mode", counting({"display", "all"}))},
         .summary = "Choose whether the base window treats the hidden area as part of the screen"},
        {.id = id(Op::FontSize), .name = "font-size", .code = {us, 0x28, 0x67, 0x01},
         .operands = {choice("size", {{"6x8", 1}, {"8x16", 2}})}, .needs = Feature::LargeFont,
         .summary = "Choose a font size"},
        {.id = id(Op::TwoByteMode), .name = "two-byte-mode", .code = {us, 0x28, 0x67, 0x02},
         .operands = {on_or_off("state")}, .needs = Feature::LargeFont,
         .summary = "Choose whether characters may have two bytes"},
        {.id = id(Op::TwoByteSet), .name = "two-byte-set", .code = {us, 0x28, 0x67, 0x0F},
         .operands = {choice("set", counting({
             "japanese", "korean", "simplified-chinese", "traditional-chinese"}))},
         .needs = Feature::LargeFont,
         .summary = "Choose the two-byte character set"},
        {.id = id(Op::FlashImage), .name = "flash-image", .code = {us, 0x28, 0x66, 0x10},
         .operands = {number("memory"), bits("address", 3), stored_height,
                      dots("width", any_width), bands("height", any_bands), one_bit_a_dot},
         .needs = Feature::LargeFont,
         .summary = "Draw an image from the module's flash at the cursor"},
        {.id = id(Op::Backlight), .name = "backlight", .code = {us, 0x4C, 0x10},
         .operands = {number("blue"), number("green"), number("red")},
         .needs = Feature::Backlight,
         .summary = "Set the backlight's colour"},
        {.id = id(Op::RewriteFlash), .name = "rewrite-flash",
         .code = {0x1C, 0x7C, 0x4D, 0xD0, 'M', 'O', 'D', 'E', 'I', 'N'},
         .needs = Feature::LargeFont, .effect = Effect::RewritesFlash,
         .summary = "Enter flash-rewrite mode, which can ruin the firmware"},
        {.id = id(Op::ReadKeys), .name = "read-keys", .code = {us, 0x4B, 0x10},
         .needs = Feature::Keypad,
         .summary = "Ask which switches are touched"},
        {.id = id(Op::ReadKey), .name = "read-key", .code = {us, 0x4B, 0x11},
         .operands = {{.name = "key", .range = {1, touch_switches}, .bias = -1}},
         .needs = Feature::Keypad,
         .summary = "Ask whether one switch is touched"},
        {.id = id(Op::ReadKeyCounts), .name = "read-key-counts", .code = {us, 0x4B, 0x14},
         .needs = Feature::Keypad,
         .summary = "Ask for each switch's raw count"},
        {.id = id(Op::ReadKeyLevels), .name = "read-key-levels", .code = {us, 0x4B, 0x15},
         .needs = Feature::Keypad,
         .summary = "Ask how firmly each switch is touched; 80H counts as a touch"},
        {.id = id(Op::KeyReports), .name = "key-reports", .code = {us, 0x4B, 0x18},
         .operands = {choice("mode", counting({"off", "all", "each"}))},
         .needs = Feature::Keypad,
         .summary = "Choose what is sent unasked when a switch changes"},
        {.id = id(Op::TuneKeys), .name = "tune-keys", .code = {us, 0x4B, 0x70},
         .operands = {choice("what", counting({"threshold", "on-samples", "off-samples", "calibration"})),
                      {.name = "value", .range_in = tuning_range}},
         .needs = Feature::Keypad,
         .summary = "Tune the switches. Samples take 1 to 254, calibration 0 to 100, and the threshold this range"},
        {.id = id(Op::PortDirection), .name = "port-direction", .code = {us, 0x28, 0x70, 0x01},
         .operands = {first_port, port_lines}, .needs = Feature::SetUpMode,
         .summary = "Make these of the four I/O lines outputs, and the rest inputs"},
        {.id = id(Op::WritePort), .name = "write-port", .code = {us, 0x28, 0x70, 0x10},
         .operands = {first_port, port_lines}, .needs = Feature::SetUpMode,
         .summary = "Set the outputs"},
        {.id = id(Op::ReadPort), .name = "read-port", .code = {us, 0x28, 0x70, 0x20},
         .operands = {first_port}, .needs = Feature::SetUpMode,
         .summary = "Ask for the levels of the I/O lines"},
        {.id = id(Op::ReadStatus), .name = "read-status", .code = {us, 0x28, 0x65, 0x40},
         .operands = {selector(choice("what", {
             {"version", status::version}, {"two-byte-code", status::two_byte_code},
             {"language", status::language}, {"product", status::product},
             {"width", status::width}, {"height", status::height},
             {"key-columns", status::key_columns}, {"key-rows", status::key_rows}}))},
         .needs = Feature::SetUpMode,
         .summary = "Ask the module about itself"},
        {.id = id(Op::ReadFlashSum), .name = "read-flash-sum", .code = {us, 0x28, 0x65, 0x40, 0x20},
         .operands = {number("first"), number("count")},
         .busy = {.last = &Timing::store_setting}, .needs = Feature::SetUpMode,
         .summary = "Ask for a checksum of the module's memory, in blocks of 64 KiB"},
        {.id = id(Op::ReadSetting), .name = "read-setting", .code = {us, 0x28, 0x65, 0x04},
         .operands = {number("number", {0, 63})}, .needs = Feature::SetUpMode,
         .summary = "Ask for a stored setting, which the datasheet calls a memory switch"},
        {.id = id(Op::DefineMacro), .name = "define-macro", .code = {us, 0x3A},
         .operands = {length({0, 256}, 2)}, .payload = Payload::Data, .needs = Feature::SetUpMode,
         .summary = "Keep these bytes in RAM as macro 0"},
        {.id = id(Op::RunMacro), .name = "run-macro", .code = {us, 0x5E},
         .operands = {when_bad(IfBad::Ignores, with_words(number("number", {0, 4}), {
                          {"program-0", 0x80}, {"program-1", 0x81}, {"program-2", 0x82},
                          {"program-3", 0x83}, {"program-4", 0x84}})),
                      character_time, idle_time},
         .needs = Feature::SetUpMode,
         .summary = "Repeat a macro until the next command, which finds the window cleared"},
        {.id = id(Op::StartSetUp), .name = "start-set-up", .code = {us, 0x28, 0x65, 0x01, 'I', 'N'},
         .busy = settles, .needs = Feature::SetUpMode, .effect = Effect::EntersSetUp,
         .summary = "Blank the screen and enter set-up mode, in which flash can be written"},
        {.id = id(Op::StoreSetting), .name = "store-setting", .code = {us, 0x28, 0x65, 0x03},
         .operands = {number("number", {0, 63}), bits("value")},
         .busy = stores, .needs = Feature::SetUpMode, .needs_set_up = true,
         .effect = Effect::WritesEeprom,
         .summary = "In set-up mode, store a setting"},
        {.id = id(Op::StoreImage), .name = "store-image", .code = {us, 0x28, 0x65, 0x10},
         .operands = {flash_address, length({1, flash_size}, 3)}, .payload = Payload::Data,
         .busy = stores, .needs = Feature::SetUpMode, .needs_set_up = true,
         .effect = Effect::WritesEeprom,
         .summary = "In set-up mode, store columns of bytes, erasing the rest of each 4 KiB block"},
        {.id = id(Op::StoreMacro), .name = "store-macro", .code = {us, 0x28, 0x65, 0x12},
         .operands = {number("number", {1, 4}), length({0, 0x8000}, 2), character_time, idle_time},
         .payload = Payload::Data,
         .busy = stores, .needs = Feature::SetUpMode, .needs_set_up = true,
         .effect = Effect::WritesEeprom,
         .summary = "In set-up mode, store these bytes as a macro"},
        {.id = id(Op::EndSetUp), .name = "end-set-up", .code = {us, 0x28, 0x65, 0x02, 'O', 'U', 'T'},
         .busy = {.last = &Timing::start_up}, .needs = Feature::SetUpMode, .needs_set_up = true,
         .summary = "Leave set-up mode, and restart with the stored settings"},
    };
}
// clang-format on

void track(Modes& modes, const Command& command, const Model& model) {
    const Arguments& args = command.args;
    switch (command.op<Op>()) {
        case Op::Reset:
            modes = Modes{.set_up = modes.set_up};
            break;
        case Op::StartSetUp:
            modes.set_up = true;
            break;
        case Op::EndSetUp:
            modes = Modes{};
            break;
        case Op::KeyReports:
            modes.key_reports = args[0];
            break;
        case Op::CodeTable:
            modes.code_table = args[0];
            break;
        case Op::InternationalSet:
            modes.international_set = args[0];
            break;
        case Op::TwoByteMode:
            modes.two_byte = args[0] != 0;
            break;
        case Op::TwoByteSet:
            modes.two_byte_set = args[0];
            break;
        case Op::Window:
        case Op::SelectWindow:
            if (args[0] == 0 || !modes.user_windows[args[0]].empty()) {
                modes.window = args[0];
            }
            break;
        case Op::DefineWindow:
            modes.user_windows[args[0]] =
                Rect{args[1], args[2] * band_height, args[3], args[4] * band_height}.intersection(
                    Rect::at({}, model.memory()));
            break;
        case Op::CancelWindow:
            modes.user_windows[args[0]] = {};
            modes.window = modes.window == args[0] ? 0 : modes.window;
            break;
        default:
            break;
    }
}

Charset charset_in(const Model& /*model*/, const Modes& modes) {
    Charset result = charset(modes.code_table, modes.international_set);
    result.two_byte = modes.two_byte ? &two_byte_set(modes.two_byte_set) : nullptr;
    return result;
}

}  // namespace

Rect window_rect(const Model& model, const Modes& modes) {
    return modes.window == 0 ? Rect::at({}, model.memory()) : modes.user_windows[modes.window];
}

const CommandSet& commands() {
    static const std::vector<CommandSpec> table = build_table();
    static const CommandSet set{.table = table,
                                .widest_screen = 512,
                                // Blinking off, with two times that have no effect.
                                .time_trial_mark = {us, 0x28, 0x61, 0x11, 0, 0xF4, 0xF5, 0},
                                .track = track,
                                .charset = charset_in};
    return set;
}

}  // namespace vfd::gu7000
