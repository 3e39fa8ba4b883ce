#pragma once

#include <span>
#include <vector>

#include "vfd/emulator/own_character.h"
#include "vfd/plan/columns.h"

namespace vfd {

/// One of the module's own characters, as it stands on the screen.
struct Character : OwnCharacter {
    bool reversed = false;

    /// Its dots are known, unlike any other's.
    bool is_space() const { return code == ' '; }

    bool operator==(const Character&) const = default;
};

/// What the glass should show.
struct Scene {
    Columns dots;                       ///< With stand-ins in the characters' cells.
    std::vector<Character> characters;  ///< In reading order. No two overlap.
    int brightness = 0;
    bool powered = true;

    bool operator==(const Scene&) const = default;
};

/// The candidates whose stand-ins `dots` holds, plain or reversed, in reading order.
std::vector<Character> characters_shown_by(const Columns& dots,
                                           std::span<const OwnCharacter> candidates);

bool is_read_before(const Character& a, const Character& b);

/// True if the module can write `next` straight after `before`, with no command between.
bool continues(const Character& before, const Character& next);

/// The dots that the characters' cells cover, on a screen `width` wide.
Columns cells_of(std::span<const Character> characters, int width);

}  // namespace vfd
