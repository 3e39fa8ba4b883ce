#include "vfd/emulator/k61x/font.h"

#include <algorithm>

#include "vfd/protocol/k61x/commands.h"

namespace vfd::k61x {
namespace {

Face face_of(int number) {
    if (number == font::small_cyrillic) {
        return Face::Small;
    }
    return number == font::large_cyrillic ? Face::Large : static_cast<Face>(number);
}

}  // namespace

SelectedFont::SelectedFont(const Model& model, const Modes& modes)
    : operand_(modes.font),
      charset_(commands().charset(model, modes)),
      font_(face_of(modes.font & font::number)),
      is_mini_((modes.font & font::number) == font::mini),
      trims_((modes.font & font::proportional) != 0 && !is_mini_),
      gap_((modes.font >> font::spacing_shift & 0x07) + 1) {
    const Face face = face_of(modes.font & font::number);
    if (model.behaviour.large_fonts_are_wider && (face == Face::Large || face == Face::Tall)) {
        ++gap_;
    }
    if (model.behaviour.mini_font_is_fixed && is_mini_) {
        fixed_width_ = font_.stand_in('0').width();
    }
    if (model.behaviour.upper_characters_differ) {
        constexpr int first_upper_code = 0x80;
        std::fill(charset_.characters.begin() + first_upper_code, charset_.characters.end(), 0);
    }
}

Bitmap SelectedFont::cell(Byte code) const {
    Bitmap glyph = font_.stand_in(charset_.characters[code]);
    if (trims_) {
        glyph = trim_columns(glyph, glyph.width() / 2);
    }
    return glyph.crop({0, 0, fixed_width_.value_or(glyph.width()) + gap_, glyph.height()});
}

std::optional<OwnCharacter> SelectedFont::own_character_at(Byte code, Point at) const {
    if (trims_) {
        return std::nullopt;
    }
    return own_character(code, {.font = operand_}, cell(code), at);
}

}  // namespace vfd::k61x
