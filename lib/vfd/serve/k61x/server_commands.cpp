#include "vfd/serve/k61x/server_commands.h"

#include "vfd/plan/k61x/stray_writes.h"

namespace vfd::k61x {
namespace {

/// Turns hex mode on. Its own command, 1B 48, is one flipped bit away from an EEPROM write, so
/// it is hidden where only a module that needs it will run it. With hex mode on, the bytes
/// 10 60 60 1A 10 1B 48 are two cursor moves. With it off, they are a cursor move, a write mode
/// and 1B 48.
CommandList hex_mode_on_if_off() {
    const Byte write_mode_code = command(Op::WriteMode, {0}).spec->code.front();
    return {command(Op::Cursor, {hex_prefix, write_mode_code}),
            command(Op::Cursor, {escape_byte, hex_on})};
}

int pen_for(Mix mix) {
    if (mix == Mix::Replace) {
        return pen_overwrite;
    }
    return mix == Mix::And ? write_mode::pen_and : write_mode::pen_or;
}

}  // namespace

ServerCommands::ServerCommands(const Model& model, const PlanOptions& options)
    : model_(&model), options_(options), painter_(model, options) {
    assume_hex_mode();
}

ServerCommands::Facts ServerCommands::facts() const {
    constexpr int longest_graphic_write = 255;
    return {.usual_brightness = model_->brightest,
            .dots_overhead = 7,
            .text_overhead = 8,
            .fillers = longest_graphic_write + 1};
}

ServerCommands::Role ServerCommands::role_of(const Command& command) const {
    switch (command.op<Op>()) {
        case Op::Reset:
        case Op::ClearArea:
        case Op::ClearLine:
            return Role::Clears;
        case Op::CarriageReturn:
            return Role::Repeats;
        case Op::Power:
            return Role::SetsPower;
        case Op::WritePort:
        case Op::ReadPort:
        case Op::Checksum:
            return Role::PassesThrough;
        default:
            return Role::Ordinary;
    }
}

Command ServerCommands::power(bool on) const {
    constexpr int power_off = 0x46;
    return command(Op::Power, {on ? power_on : power_off});
}

std::vector<CommandList> ServerCommands::modes_at_rest() const {
    // The first zero also ends a scroll text.
    CommandList modes{command(Op::Cursor, {0, 0})};
    for (Command& each : hex_mode_on_if_off()) {
        modes.push_back(std::move(each));
    }
    modes.push_back(command(Op::WriteMode, {write_mode::column_bytes}));
    modes.push_back(command(Op::Font, {font::small}));
    modes.push_back(command(Op::Home));
    return {modes};
}

CommandList ServerCommands::stop_effects() const {
    if (!model_->has(Feature::Extended)) {
        return {};
    }
    return {command(Op::Window, {2}), command(Op::KillWindow), command(Op::Window, {1}),
            command(Op::KillWindow)};
}

/// After a stray 1BH, a byte from 00H to 07H would define a macro. The first filler may be dropped
/// as a bad hex digit, and then the second is the one that makes an unknown command of it.
void ServerCommands::put_guard() {
    Draft& draft = painter_.draft();
    draft.put(filler());
    draft.put(filler());
    draft.cursor_is(std::nullopt);
}

void ServerCommands::renew_painter() {
    painter_ = Painter(*model_, options_);
    font_.reset();
    assume_hex_mode();
}

/// The refresh sees to it, so the painter's own command for it is not sent.
void ServerCommands::assume_hex_mode() {
    painter_.draft().allow_hex_prefix();
    put(command(Op::HexMode, {hex_on}));
    painter_.take();
}

/// A reversed character has to be drawn on a lit cell, so it could not be refreshed unseen.
bool ServerCommands::can_write(const Character& character) const {
    return !character.reversed;
}

void ServerCommands::write(std::span<const Character> run) {
    Draft& draft = painter_.draft();
    const int font = run.front().style.font;
    if (std::exchange(font_, font) != font) {
        draft.put(command(font <= font::large ? Op::Font : Op::ExtendedFont, {font}));
    }
    draft.move_to({run.front().cell.x, run.front().cell.bottom()});
    draft.use_pen_across(pen_overwrite);
    for (const Character& character : run) {
        draft.put(command(Op::Text, {}, {character.code}));
    }
    draft.cursor_is(Point{run.back().cell.right(), run.back().cell.bottom()});
}

void ServerCommands::rewrite(Rect strip, const Columns& dots, Mix mix) {
    Draft& draft = painter_.draft();
    const Rect area = strip.intersection(model_->screen_rect());
    if (mix == Mix::Replace && !any_in(dots, strip) && draft.may_use(Technique::Shapes) &&
        !hides_eeprom_command({area.x, area.y, area.right() - 1, area.bottom() - 1})) {
        draft.draw_shape({Stroke::Kind::ClearArea, area});
    } else {
        draft.draw_bytes({Stroke::Kind::ColumnBytes, strip}, dots, pen_for(mix), dots);
    }
}

}  // namespace vfd::k61x
