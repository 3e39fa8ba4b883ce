#include "vfd/emulator/k61x/font.h"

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
      gap_((modes.font >> font::spacing_shift & 0x07) + 1) {}

Bitmap SelectedFont::cell(Byte code) const {
    Bitmap glyph = font_.stand_in(charset_.characters[code]);
    if (trims_) {
        glyph = trim_columns(glyph, glyph.width() / 2);
    }
    return glyph.crop({0, 0, glyph.width() + gap_, glyph.height()});
}

std::optional<OwnCharacter> SelectedFont::own_character_at(Byte code, Point at) const {
    if (trims_) {
        return std::nullopt;
    }
    return own_character(code, {.font = operand_}, cell(code), at);
}

}  // namespace vfd::k61x
