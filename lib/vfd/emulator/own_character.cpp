#include "vfd/emulator/own_character.h"

namespace vfd {

OwnCharacter own_character(Byte code, const CharacterStyle& style, const Bitmap& cell, Point at) {
    constexpr std::uint16_t top_row = 0x8000;
    OwnCharacter character{.cell = Rect::at(at, cell.size()), .code = code, .style = style};
    for (int y = 0; y < cell.height(); ++y) {
        const auto row = cell.row(y);
        for (int x = 0; x < cell.width(); ++x) {
            if (row[x] != 0) {
                character.stand_in.at(x) |= static_cast<std::uint16_t>(top_row >> y);
            }
        }
    }
    return character;
}

}  // namespace vfd
