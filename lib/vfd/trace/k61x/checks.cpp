#include "vfd/trace/k61x/checks.h"

#include <fmt/core.h>

#include <algorithm>

#include "vfd/emulator/k61x/font.h"

namespace vfd::k61x {
namespace {

bool moves_right(const Modes& modes) {
    return (modes.write_mode & (write_mode::moves_down | write_mode::backwards)) == 0;
}

}  // namespace

Checks::Checks(const Model& model, std::optional<int> macro) : model_(&model), macro_(macro) {
    if (macro.value_or(0) == 0) {
        cursor_ = {0, sizes(Modes{}).height};
    }
}

const Checks::FontSizes& Checks::sizes(const Modes& modes) {
    if (sizes_.font != modes.font) {
        const SelectedFont selected(*model_, modes);
        sizes_ = {modes.font, selected.height(), selected.line_pitch()};
    }
    return sizes_;
}

int Checks::width_of(Byte code, const Modes& modes) {
    if (sizes(modes).widths[code] == 0) {
        sizes_.widths[code] = SelectedFont(*model_, modes).cell(code).width();
    }
    return sizes_.widths[code];
}

void Checks::check(const Item& item, const Modes& modes, Remarks& out) {
    const Arguments& args = item.command.args;
    if (macro_ && item.has_effect(Effect::WritesEeprom)) {
        out.push_back(
            {Remark::Kind::MacroWritesEeprom, item.offset,
             fmt::format(
                 "macro {}: '{}' writes EEPROM each time that the macro runs, which wears it out",
                 *macro_, item.command.spec->name)});
    }
    switch (item.command.op<Op>()) {
        case Op::Cursor:
        case Op::Line:
            cursor_ = {args[0], args[1]};
            break;
        case Op::Home:
        case Op::Reset:
            cursor_ = {0, sizes(modes).height};
            break;
        case Op::Text:
            check_text(item, modes, out);
            break;
        default:
            if (cursor_) {
                move(item, modes);
            }
    }
}

void Checks::move(const Item& item, const Modes& modes) {
    switch (item.command.op<Op>()) {
        case Op::CarriageReturn:
            cursor_->x = 0;
            break;
        case Op::LineFeed:
            if (const int below = cursor_->y + sizes(modes).line_pitch;
                below <= model_->screen.height) {
                cursor_->y = below;
            }
            break;
        case Op::Graphic:
        case Op::Backspace:
        case Op::Tab:
        case Op::LineUp:
        case Op::RunMacro:
        case Op::SetArea:
        case Op::ClearArea:
        case Op::InvertArea:
        case Op::SetOutline:
        case Op::ClearOutline:
            cursor_.reset();
            break;
        default:
            break;
    }
}

void Checks::check_text(const Item& item, const Modes& modes, Remarks& out) {
    if (!cursor_ || !moves_right(modes)) {
        cursor_.reset();
        return;
    }
    const Size screen = model_->screen;
    const int height = sizes(modes).height;
    const int y = cursor_->y;
    const bool is_off_row = 2 * (std::min(y, screen.height) - std::max(y - height, 0)) < height;
    const Bytes& codes = item.command.data;
    for (std::size_t i = 0; i < codes.size(); ++i) {
        const bool is_unseen = codes[i] != ' ' && (is_off_row || cursor_->x >= screen.width);
        if (is_unseen && named_.emplace(y, !is_off_row).second) {
            out.push_back(
                {Remark::Kind::TextOffScreen, item.offset + i,
                 is_off_row
                     ? fmt::format("this text cannot be seen: the module drew it in rows {} to {}, "
                                   "above the cursor, and the screen has rows 0 to {}",
                                   y - height, y - 1, screen.height - 1)
                     : fmt::format("the text from here on cannot be seen: the module drew it "
                                   "beyond the screen's {} columns",
                                   screen.width)});
        }
        cursor_->x = std::min(cursor_->x + width_of(codes[i], modes), screen.width);
    }
    if ((modes.font & font::proportional) != 0) {
        cursor_.reset();  // The module's widths are not ours.
    }
}

}  // namespace vfd::k61x
