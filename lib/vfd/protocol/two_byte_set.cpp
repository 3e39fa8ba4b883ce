#include "vfd/protocol/two_byte_set.h"

#include "vfd/base/error.h"
#include "vfd/base/text_decoder.h"
#include "vfd/base/utf8.h"

namespace vfd {

TwoByteSet::TwoByteSet(const std::string& encoding) {
    std::optional<TextDecoder> decoder;
    try {
        decoder.emplace(encoding, TextDecoder::OnInvalid::Replace);
    } catch (const UsageError&) {
        return;
    }
    for (int first = 0x81; first <= 0xFE; ++first) {
        for (int second = 0x40; second <= 0xFE; ++second) {
            const Code code{static_cast<Byte>(first), static_cast<Byte>(second)};
            // The line ends bring the decoder back into step after a pair that is no character.
            const std::u32string text =
                from_utf8(decoder->feed(Bytes{code[0], code[1], '\n', '\n'}));
            if (text.size() == 3 && text.ends_with(U"\n\n") && text[0] > 0x7F &&
                text[0] != U'\uFFFD') {
                first_bytes_.set(code[0]);
                characters_.emplace(code, text[0]);
                codes_.emplace(text[0], code);
            }
        }
    }
}

std::optional<char32_t> TwoByteSet::character_of(Code code) const {
    const auto found = characters_.find(code);
    return found == characters_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<TwoByteSet::Code> TwoByteSet::code_of(char32_t character) const {
    const auto found = codes_.find(character);
    return found == codes_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace vfd
