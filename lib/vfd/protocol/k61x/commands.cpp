#include "vfd/protocol/k61x/commands.h"

#include "vfd/protocol/k61x/macros.h"
#include "vfd/protocol/k61x/settings.h"
#include "vfd/protocol/operands.h"

namespace vfd::k61x {
namespace {

using namespace operands;

constexpr Byte esc = 0x1B;

std::vector<Operand> corners() {
    return {number("left"), number("top"), number("right"), number("bottom")};
}

/// Assumed (k61x-bad-operand): a command with a value out of range is read whole and ignored.
Operand checked(Operand operand) {
    return when_bad(IfBad::Ignores, std::move(operand));
}

Operand write_mode_fields() {
    using namespace write_mode;
    return fields("mode", {{column_bytes, {{"rows", 0}, {"columns", column_bytes}}, true},
                           {moves_down, {{"across", 0}, {"down", moves_down}}, true},
                           flag("backwards", backwards),
                           flag("cursor", cursor),
                           flag("flashing", cursor_flashes),
                           {pen, counting({"overwrite", "and", "or", "xor"}), true}});
}

Operand comms_fields() {
    return fields("settings", {{comms_bit::baud,
                                {{"1200", 0x0A},
                                 {"2400", 0x0B},
                                 {"4800", 0x00},
                                 {"9600", 0x01},
                                 {"19200", 0x02},
                                 {"38400", 0x03},
                                 {"57600", 0x08},
                                 {"76800", 0x09}}},
                               flag("even-parity", comms_bit::even_parity),
                               flag("buffer", comms_bit::buffer),
                               flag("packets", comms_bit::packets),
                               flag("auto-send", comms_bit::auto_send)});
}

Operand flash_speed_fields() {
    const auto times = [](int shift) {
        return counting({"15ms", "30ms", "45ms", "100ms", "150ms", "200ms", "250ms", "350ms",
                         "500ms", "750ms", "1s", "1.5s", "2s", "2.5s", "3s", "3.5s"},
                        shift);
    };
    return fields("times", {{0xF0, times(4)}, {0x0F, times(0)}});
}

Operand extended_font_fields() {
    return checked(fields(
        "font", {{font::number,
                  counting({"mini", "5x7", "10x14", "7x15", "5x7-cyrillic", "10x14-cyrillic"})},
                 flag("proportional", font::proportional),
                 {0x70,
                  counting({"gap-1", "gap-2", "gap-3", "gap-4", "gap-5", "gap-6", "gap-7", "gap-8"},
                           font::spacing_shift),
                  true}}));
}

Packing graphic_packing(const Context& context) {
    return {.columns = (context.modes.write_mode & write_mode::column_bytes) != 0};
}

// Assumed (graphic-area): column or row bytes as bit 7 says, taken across or down as bit 6 says.
Packing area_packing(const Context& context) {
    const Arguments& args = context.args;
    const Rect area = Rect::spanning({args[0], args[1]}, {args[2], args[3]});
    const bool columns = graphic_packing(context).columns;
    const bool moves_down = (context.modes.write_mode & write_mode::moves_down) != 0;
    return {.bytes_per_line = bands_in(columns ? area.height : area.width),
            .columns = columns,
            .line_by_line = columns == moves_down};
}

int area_size(const Context& context) {
    const Arguments& args = context.args;
    const Rect area = Rect::spanning({args[0], args[1]}, {args[2], args[3]});
    const Packing packing = area_packing(context);
    return packing.bytes_per_line * (packing.columns ? area.width : area.height);
}

// clang-format off
std::vector<CommandSpec> build_table() {
    constexpr Busy area{.last = &Timing::area};
    constexpr Busy graphics{.data = &Timing::graphic_byte};
    constexpr Busy stored{.last = &Timing::store_setting};
    constexpr Feature a8 = Feature::Extended;
    constexpr Effect eeprom = Effect::WritesEeprom;
    return {
        {.id = id(Op::Text), .name = "text", .payload = Payload::Characters,
         .busy = {.data = &Timing::character},
         .summary = "Write characters above the cursor"},
        {.id = id(Op::Filler), .name = "filler", .code = {0x00},
         .summary = "Do nothing"},
        {.id = id(Op::RunMacro), .name = "run-macro",
         .operands = {selector(number("number", {1, 7}))},
         .summary = "Run a stored macro"},
        {.id = id(Op::Backspace), .name = "backspace", .code = {0x08},
         .summary = "Move one character left"},
        {.id = id(Op::Tab), .name = "tab", .code = {0x09},
         .summary = "Move one character right"},
        {.id = id(Op::LineFeed), .name = "line-feed", .code = {0x0A},
         .summary = "Move one line down"},
        {.id = id(Op::Home), .name = "home", .code = {0x0B},
         .summary = "Move to the start of the first line"},
        {.id = id(Op::LineUp), .name = "line-up", .code = {0x0C},
         .summary = "Move one line up"},
        {.id = id(Op::CarriageReturn), .name = "carriage-return", .code = {0x0D},
         .summary = "Move to the left edge"},
        {.id = id(Op::ClearLine), .name = "clear-line", .code = {0x0E},
         .busy = {.last = &Timing::clear_line},
         .summary = "Clear from the cursor to the right edge"},
        {.id = id(Op::SelfTest), .name = "self-test", .code = {0x0F},
         .effect = Effect::ClearsChecksum,
         .summary = "Show test screens until the next byte"},
        {.id = id(Op::Cursor), .name = "cursor", .code = {0x10},
         .operands = {number("x"), number("y")},
         .summary = "Move the cursor"},
        {.id = id(Op::SetArea), .name = "set-area", .code = {0x11},
         .operands = corners(), .busy = area,
         .summary = "Light a rectangle"},
        {.id = id(Op::ClearArea), .name = "clear-area", .code = {0x12},
         .operands = corners(), .busy = area,
         .summary = "Darken a rectangle"},
        {.id = id(Op::InvertArea), .name = "invert-area", .code = {0x13},
         .operands = corners(), .busy = area,
         .summary = "Invert a rectangle"},
        {.id = id(Op::SetOutline), .name = "set-outline", .code = {0x14},
         .operands = corners(), .busy = area,
         .summary = "Light a rectangle's edge"},
        {.id = id(Op::ClearOutline), .name = "clear-outline", .code = {0x15},
         .operands = corners(), .busy = area,
         .summary = "Darken a rectangle's edge"},
        {.id = id(Op::SetPixel), .name = "set-pixel", .code = {0x16},
         .summary = "Light the dot at the cursor"},
        {.id = id(Op::ClearPixel), .name = "clear-pixel", .code = {0x17},
         .summary = "Darken the dot at the cursor"},
        {.id = id(Op::Graphic), .name = "graphic", .code = {0x18},
         .operands = {length()},
         .payload = Payload::Graphics, .packing = graphic_packing, .busy = graphics,
         .summary = "Draw up to 255 bytes at the cursor, as the write mode says"},
        {.id = id(Op::Reset), .name = "reset", .code = {0x19},
         .busy = {.last = &Timing::reset},
         .summary = "Clear the screen and return to the power-up settings"},
        {.id = id(Op::WriteMode), .name = "write-mode", .code = {0x1A},
         .operands = {write_mode_fields()},
         .summary = "Set what a graphic byte is, how the cursor moves and shows, and the pen"},
        {.id = id(Op::Font), .name = "font",
         .operands = {selector(choice("font", counting({"mini", "5x7", "10x14"})), 0x1C)},
         .summary = "Choose a font"},
        {.id = id(Op::GraphicArea), .name = "graphic-area", .code = {0x1F},
         .operands = corners(),
         .payload = Payload::Graphics, .payload_size = area_size, .packing = area_packing,
         .busy = graphics,
         .summary = "Fill a rectangle with graphic bytes (firmware 3 only)"},
        {.id = id(Op::Macro), .name = "macro", .code = {esc},
         .operands = {selector(number("number", {0, 7})), length()},
         .payload = Payload::Commands,
         .busy = {&Timing::macro_number, &Timing::macro_byte, &Timing::macro_end},
         .effect = eeprom,
         .summary = "Store a macro; number 0 runs at power-up"},
        {.id = id(Op::Brightness), .name = "brightness", .code = {esc},
         .operands = {selector({.name = "level", .range = {0, 7},
                                .unit = Unit::Percent, .step = 100.0 / 7}, 0xF8)},
         .summary = "Set the brightness"},
        {.id = id(Op::EraseMacros), .name = "erase-macros", .code = {esc, 0x4D},
         .busy = {.last = &Timing::erase_macros}, .effect = eeprom,
         .summary = "Erase every macro"},
        {.id = id(Op::Lock), .name = "lock", .code = {esc, 0x4C},
         .busy = stored, .effect = eeprom,
         .summary = "Protect the EEPROM from changes"},
        {.id = id(Op::Unlock), .name = "unlock", .code = {esc, 0x55},
         .busy = stored, .effect = eeprom,
         .summary = "Allow changes to the EEPROM"},
        {.id = id(Op::Checksum), .name = "checksum", .code = {esc, 0x43},
         .effect = Effect::ReadsChecksum,
         .summary = "Reply with the sum of the bytes received, and clear it"},
        {.id = id(Op::Power), .name = "power", .code = {esc},
         .operands = {selector(choice("state", {{"off", 0x46}, {"on", power_on}}))},
         .summary = "Switch the glass off or on; memory is kept"},
        {.id = id(Op::HexMode), .name = "hex-mode", .code = {esc},
         .operands = {selector(choice("state", {{"off", hex_off}, {"on", hex_on}}))},
         .summary = "Choose whether 60H starts a hex escape"},
        {.id = id(Op::Comms), .name = "comms", .code = {esc, 0x49},
         .operands = {comms_fields()}, .busy = stored, .effect = eeprom,
         .summary = "Store the serial settings for the next power-up"},
        {.id = id(Op::PortDirection), .name = "port-direction", .code = {esc, 0x44},
         .operands = {bits("inputs")},
         .busy = {.last = &Timing::store_port_direction}, .effect = eeprom,
         .summary = "Store which I/O lines are inputs, and set the outputs low"},
        {.id = id(Op::WritePort), .name = "write-port", .code = {esc, 0x4F},
         .operands = {bits("levels")},
         .summary = "Set the outputs, and the inputs' pull-ups"},
        {.id = id(Op::ReadPort), .name = "read-port", .code = {esc, 0x52},
         .effect = Effect::ReadsPort,
         .summary = "Reply with the I/O lines' levels"},
        {.id = id(Op::KeyScan), .name = "key-scan", .code = {esc, 0x4B},
         .busy = stored, .effect = eeprom,
         .summary = "Store that the I/O lines scan a keypad"},
        {.id = id(Op::Window), .name = "window", .code = {esc},
         .operands = {selector(number("number", {1, 2}), 0x7F)}, .needs = a8,
         .summary = "Choose the window that later commands act on"},
        {.id = id(Op::DefineWindow), .name = "define-window", .code = {esc, 0x82},
         .operands = corners(), .needs = a8,
         .summary = "Set the window's rectangle"},
        {.id = id(Op::WindowMode), .name = "window-mode", .code = {esc, 0x83},
         .operands = {checked(choice("mode", counting({"invert", "clear", "fill", "pattern"})))},
         .needs = a8,
         .summary = "Set how the window covers the screen"},
        {.id = id(Op::ShowWindow), .name = "show-window", .code = {esc, 0x84}, .needs = a8,
         .summary = "Show the window"},
        {.id = id(Op::KillWindow), .name = "kill-window", .code = {esc, 0x85}, .needs = a8,
         .summary = "Remove the window and stop its effects"},
        {.id = id(Op::Flash), .name = "flash", .code = {esc, 0x86},
         .operands = {with_words(number("count"), {{"stop", 0}, {"forever", endless_flash}})},
         .needs = a8,
         .summary = "Flash the window"},
        {.id = id(Op::FlashSpeed), .name = "flash-speed", .code = {esc, 0x87},
         .operands = {flash_speed_fields()}, .needs = a8,
         .summary = "Set a flash's on time and off time"},
        {.id = id(Op::Wipe), .name = "wipe", .code = {esc, 0x88},
         .operands = {checked(choice("effect", counting({
             "cover left-to-right", "cover right-to-left",
             "cover top-to-bottom", "cover bottom-to-top",
             "uncover left-to-right", "uncover right-to-left",
             "uncover top-to-bottom", "uncover bottom-to-top",
             "cover centre-to-sides", "uncover sides-to-centre",
             "cover centre-to-top-and-bottom", "uncover top-and-bottom-to-centre"})))},
         .needs = a8,
         .summary = "Start a wipe of the window"},
        {.id = id(Op::WipeSpeed), .name = "wipe-speed", .code = {esc, 0x89},
         .operands = {checked(choice("speed", counting({
             "halt", "17/s", "35/s", "52/s", "70/s", "87/s", "105/s", "122/s", "140/s", "157/s",
             "175/s", "192/s", "210/s", "227/s", "245/s", "262/s", "315/s"})))},
         .needs = a8,
         .summary = "Set the wipe's speed in dots a second"},
        {.id = id(Op::Pattern), .name = "pattern", .code = {esc, 0x8D},
         .operands = {checked(number("number", {0, 15}))}, .needs = a8,
         .summary = "Choose a built-in pattern for the window"},
        {.id = id(Op::PatternData), .name = "pattern-data", .code = {esc, 0x8E},
         .payload = Payload::Graphics, .payload_size = [](const Context&) { return 32; },
         .packing = [](const Context&) { return pattern_packing; }, .needs = a8,
         .summary = "Give the window a 16x16 pattern of 32 column bytes"},
        {.id = id(Op::PatternOptions), .name = "pattern-options", .code = {esc, 0x8F},
         .operands = {fields("options", {
             flag("inverted", pattern_option::inverted), flag("aligned", pattern_option::aligned),
             {pattern_option::top, {{"bottom", 0}, {"top", pattern_option::top}}, true},
             {pattern_option::left, {{"right", 0}, {"left", pattern_option::left}}, true}})},
         .needs = a8,
         .summary = "Invert the pattern, or tie it to a corner of the window"},
        {.id = id(Op::ScrollText), .name = "scroll-text", .code = {esc, 0x90},
         .operands = {fields("mode", {{scroll_mode::direction,
                                       counting({"up", "down", "left", "right"})},
                                      flag("contents", scroll_mode::moves_contents),
                                      flag("padded", scroll_mode::padded)}),
                      with_words(number("count"), {{"forever", 0}})},
         .payload = Payload::TerminatedText, .needs = a8,
         .summary = "Scroll text through window 1; \\r parts its lines"},
        {.id = id(Op::ScrollSpeed), .name = "scroll-speed", .code = {esc, 0x91},
         .operands = {checked(choice("speed", counting({
             "halt", "35/s", "70/s", "105/s", "140/s", "175/s", "210/s", "245/s", "315/s"})))},
         .needs = a8,
         .summary = "Set the scroll's speed in dots a second"},
        {.id = id(Op::ExtendedFont), .name = "extended-font", .code = {esc, 0x98},
         .operands = {extended_font_fields()}, .needs = a8,
         .summary = "Choose a font and its spacing"},
        {.id = id(Op::Line), .name = "line", .code = {esc, 0x9A},
         .operands = {number("x"), number("y")}, .needs = a8,
         .summary = "Draw a line from the cursor, and move there"},
        {.id = id(Op::Fade), .name = "fade", .code = {esc, 0x9C},
         .operands = {fields("target", {
             {0x07, counting({"0%", "14%", "29%", "43%", "57%", "71%", "86%", "100%"})},
             {0x30, counting({"fastest", "fast", "slow", "slowest"}, 4), true}})},
         .needs = a8,
         .summary = "Fade to a brightness"},
        {.id = id(Op::Wait), .name = "wait", .code = {esc, 0x9F},
         .operands = {checked(with_words(milliseconds("time", {1, 0xF0}, wait_step / 1ms), {
             {"scan", 0}, {"scroll", wait_for::scroll},
             {"flash-1", wait_for::flash_1}, {"flash-2", wait_for::flash_2},
             {"wipe-1", wait_for::wipe_1}, {"wipe-2", wait_for::wipe_2}}))},
         .needs = a8,
         .summary = "Hold later commands for a time, or until an effect ends"},
    };
}
// clang-format on

void track(Modes& modes, const Command& command, const Model& model) {
    switch (command.op<Op>()) {
        case Op::Reset:
            modes = Modes{.hex = modes.hex || !model.behaviour.reset_keeps_hex_mode};
            break;
        case Op::HexMode:
            modes.hex = command.args[0] == hex_on;
            break;
        case Op::WriteMode:
            modes.write_mode = static_cast<Byte>(command.args[0]);
            break;
        case Op::Font:
        case Op::ExtendedFont:
            modes.font = command.args[0];
            break;
        default:
            break;
    }
}

Charset charset_in(const Model& model, const Modes& modes) {
    Charset charset = Charset::ascii();
    const int number = modes.font & font::number;
    if (number == font::mini) {
        constexpr std::size_t mini_codes = 0x60;
        std::fill(charset.characters.begin() + mini_codes, charset.characters.end(), 0);
    } else if (!model.has(Feature::Extended)) {
        charset.characters[0x7F] = U'€';
    } else if (number <= font::tall) {
        // Assumed (a8-latin-1): C0H to FFH follow ISO 8859-1, and A0H is the degree sign.
        charset.characters[0xA0] = U'°';
        for (char32_t code = 0xC0; code <= 0xFF; ++code) {
            charset.characters[code] = code;
        }
    }
    return charset;
}

std::string doubt_about(const Command& command, const Model& model) {
    switch (command.op<Op>()) {
        case Op::Comms:
            return doubt_about_comms(static_cast<Byte>(command.args[0]), model);
        case Op::Macro:
            return doubt_about_body(command.data, model);
        default:
            return "";
    }
}

/// Hex mode changes what 60H means, and the write mode how many bytes fill a graphic area.
std::vector<Modes> possible_modes(const Modes& before, const Command* command) {
    // A macro that an earlier run stored can do anything.
    if (command == nullptr || command->op<Op>() == Op::RunMacro) {
        constexpr Byte columns = write_mode::column_bytes;
        return {{true, 0}, {true, columns}, {false, 0}, {false, columns}};
    }
    if (command->op<Op>() == Op::Reset && !before.hex) {
        return {{true, 0}, {false, 0}};
    }
    return {};
}

}  // namespace

const CommandSet& commands() {
    static const std::vector<CommandSpec> table = build_table();
    static const CommandSet set{
        .table = table,
        .widest_screen = 256,
        .has_hex_mode = true,
        .time_trial_mark = {0x10, 0xF4, 0xF4},  // The cursor, far below any glass.
        .track = track,
        .charset = charset_in,
        .cursor_shows =
            [](const Modes& modes) { return (modes.write_mode & write_mode::cursor) != 0; },
        .doubt_about = doubt_about,
        .possible_modes = possible_modes};
    return set;
}

}  // namespace vfd::k61x
