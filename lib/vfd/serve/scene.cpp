#include "vfd/serve/scene.h"

#include <algorithm>
#include <tuple>

namespace vfd {
namespace {

bool has_stand_in(const Columns& dots, const OwnCharacter& character, bool reversed) {
    constexpr int rows_below_a_stand_in = tallest_screen - OwnCharacter::largest_cell.height;
    const Rect cell = character.cell;
    const Column rows = rows_of(cell);
    for (int x = 0; x < cell.width; ++x) {
        const Column stand_in = Column{character.stand_in[x]} << rows_below_a_stand_in >> cell.y;
        if (((dots[cell.x + x] ^ stand_in) & rows) != (reversed ? rows : 0)) {
            return false;
        }
    }
    return true;
}

}  // namespace

std::vector<Character> characters_shown_by(const Columns& dots,
                                           std::span<const OwnCharacter> candidates) {
    std::vector<Character> shown;
    for (const OwnCharacter& candidate : candidates) {
        for (const bool reversed : {false, true}) {
            if (has_stand_in(dots, candidate, reversed)) {
                shown.push_back({candidate, reversed});
            }
        }
    }
    std::sort(shown.begin(), shown.end(), is_read_before);
    return shown;
}

bool is_read_before(const Character& a, const Character& b) {
    return std::tie(a.cell.y, a.cell.x) < std::tie(b.cell.y, b.cell.x);
}

bool continues(const Character& before, const Character& next) {
    return next.cell.origin() == Point{before.cell.right(), before.cell.y} &&
           next.style == before.style && next.reversed == before.reversed;
}

Columns cells_of(std::span<const Character> characters, int width) {
    Columns cells(width);
    for (const Character& character : characters) {
        set_rect(cells, character.cell);
    }
    return cells;
}

}  // namespace vfd
