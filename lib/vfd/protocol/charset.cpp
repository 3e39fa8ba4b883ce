#include "vfd/protocol/charset.h"

#include <algorithm>

namespace vfd {

Charset Charset::ascii() {
    static constexpr Charset table = [] {
        Charset charset;
        for (char32_t code = ' '; code <= '~'; ++code) {
            charset.characters[code] = code;
        }
        return charset;
    }();
    return table;
}

std::optional<Byte> Charset::code_of(char32_t character) const {
    const auto* found = std::find(characters.begin(), characters.end(), character);
    if (character == 0 || found == characters.end()) {
        return std::nullopt;
    }
    return static_cast<Byte>(found - characters.begin());
}

}  // namespace vfd
