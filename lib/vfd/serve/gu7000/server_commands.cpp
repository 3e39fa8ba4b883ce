#include "vfd/serve/gu7000/server_commands.h"

#include <algorithm>
#include <string_view>

#include "vfd/protocol/encode.h"
#include "vfd/protocol/gu7000/charset.h"
#include "vfd/protocol/gu7000/replies.h"

namespace vfd::gu7000 {
namespace {

/// One flipped bit makes a scroll of the blink command, and nothing short of a reset undoes a
/// scroll. With this first time, that scroll's distance, whose high byte it is, is out of range.
Command stop_blinking(const Model& model) {
    const int first_time = std::max(0x10, memory_bytes(model) >> 8);
    return command(Op::Blink, {0, first_time, 1, 0});
}

/// Sets only the tables that the codes depend on.
void select_tables(Draft& draft, std::span<const Character> run) {
    constexpr Byte last_ascii = 0x7F;
    for (const Character& character : run) {
        if (character.code > last_ascii) {
            draft.set(command(Op::CodeTable, {character.style.code_table}));
        } else if (national_codes.find(static_cast<char>(character.code)) !=
                   std::string_view::npos) {
            draft.set(command(Op::InternationalSet, {character.style.international_set}));
        }
    }
}

}  // namespace

ServerCommands::Facts ServerCommands::facts() const {
    // An image may still want thousands of bytes, but the refresh's own dots see to that.
    constexpr int longest_header = 23;
    return {.usual_brightness = 8,
            .dots_overhead = 15,
            .text_overhead = 30,
            .fillers = longest_header,
            .erases_with_spaces = true};
}

ServerCommands::Role ServerCommands::role_of(const Command& command) const {
    switch (command.op<Op>()) {
        case Op::Reset:
        case Op::Clear:
            return Role::Clears;
        case Op::CarriageReturn:
            return Role::Repeats;
        case Op::Power:
            return Role::SetsPower;
        case Op::Backlight:
        case Op::TuneKeys:
        case Op::PortDirection:
        case Op::WritePort:
            return Role::PassesThrough;
        default:
            return reply_to(command) && command.spec->effect == Effect::None ? Role::PassesThrough
                                                                             : Role::Ordinary;
    }
}

Command ServerCommands::power(bool on) const {
    return command(Op::Power, {on ? 1 : 0});
}

/// Assumed (step-check): a scroll by no dots takes its ticks. The filler waits in the buffer, for
/// firmware whose busy line tells only of that.
StepCheck ServerCommands::step_check() const {
    // Five bits out of step, a scroll's code holds a clear, which would pass for the pause. This
    // column then turns into a clear as well.
    constexpr int telltale_column = 0x60;
    const auto ticks = static_cast<int>(least_pause / model_.fastest.tick);
    const auto with_filler = [&](const Command& first) {
        Bytes bytes = plain_bytes(first);
        append(bytes, plain_bytes(filler()));
        return bytes;
    };
    return {.quick = with_filler(command(Op::Cursor, {telltale_column, 0})),
            .pause = with_filler(command(Op::Scroll, {0, ticks, 1}))};
}

std::vector<CommandList> ServerCommands::modes_at_rest() const {
    CommandList modes{command(Op::Window, {0}),
                      command(Op::ScreenMode, {0}),
                      command(Op::ShowCursor, {0}),
                      command(Op::WriteMode, {write_mode::overwrite}),
                      command(Op::Mixture, {0}),
                      command(Op::Reverse, {0}),
                      command(Op::DownloadCharacters, {0}),
                      command(Op::Magnify, {1, 1}),
                      stop_blinking(model_),
                      filler()};
    std::vector<CommandList> lists{modes};
    if (model_.has(Feature::LargeFont)) {
        lists.push_back({command(Op::TwoByteMode, {0}), command(Op::FontSize, {1})});
    }
    if (model_.has(Feature::Keypad)) {
        // A power cut turns the reports off, and nothing tells of it.
        lists.push_back({command(Op::KeyReports, {key_reports::each})});
    }
    return lists;
}

bool ServerCommands::can_write(const Character& character) const {
    const CharacterStyle& style = character.style;
    if (character.cell.y % band_height == 0) {
        return style.lowered == (model_.quirks.lowers_bottom_line && character.cell.y > 0);
    }
    return options_.techniques.has(Technique::DotUnits) && !style.lowered &&
           style.magnification == Size{1, 1};
}

void ServerCommands::write(std::span<const Character> run) {
    Draft& draft = painter_.draft();
    const Character& first = run.front();
    const Size times = first.style.magnification;
    draft.use_mix(Mix::Replace, first.reversed);
    draft.use_magnified_cells(first.cell.width / times.width, times);
    draft.set(command(Op::DownloadCharacters, {0}));
    select_tables(draft, run);
    if (first.cell.y % band_height != 0) {
        write_between_bands(run);
        return;
    }
    draft.move_to(first.cell.origin());
    for (const Character& character : run) {
        draft.put_character(character.code);
    }
}

void ServerCommands::write_between_bands(std::span<const Character> run) {
    Bytes codes;
    if (run.front().reversed) {
        codes.push_back(dot_text_reverse);
    }
    for (const Character& character : run) {
        codes.push_back(character.code);
    }
    const Point at = run.front().cell.origin();
    painter_.draft().put(command(Op::DotText, {at.x, at.y}, codes));
}

void ServerCommands::rewrite(Rect strip, const Columns& dots, Mix mix) {
    painter_.draft().use_mix(mix);
    painter_.draft().put_image(strip, dots);
}

}  // namespace vfd::gu7000
