#include "vfd/serve/layer.h"

namespace vfd {
namespace {

/// Takes out of `characters` those that `painted` touches, and puts in the new ones that it does.
void replace_characters(std::vector<OwnCharacter>& characters, const Columns& painted,
                        const std::vector<OwnCharacter>& new_ones) {
    Columns replaced = painted;
    std::vector<OwnCharacter> added;
    for (const OwnCharacter& character : new_ones) {
        if (any_in(painted, character.cell)) {
            added.push_back(character);
            set_rect(replaced, character.cell);
        }
    }
    std::erase_if(characters, [&](const OwnCharacter& old) { return any_in(replaced, old.cell); });
    characters.insert(characters.end(), added.begin(), added.end());
}

}  // namespace

Columns LayerContent::reach() const {
    Columns reach = effects.reach;
    reach.resize(dots.size());
    for (std::size_t x = 0; x < dots.size(); ++x) {
        reach[x] |= painted[x] | dots[x];
    }
    return reach;
}

void LayerContent::lay_over(const LayerContent& upper) {
    for (std::size_t x = 0; x < dots.size(); ++x) {
        dots[x] = (dots[x] & ~upper.painted[x]) ^ upper.dots[x];
        painted[x] |= upper.painted[x];
    }
    replace_characters(characters, upper.painted, upper.characters);
    for (std::size_t x = 0; x < upper.effects.reach.size(); ++x) {
        dots[x] = (dots[x] & upper.effects.keeps[x]) ^ upper.effects.inverts[x];
    }
}

}  // namespace vfd
