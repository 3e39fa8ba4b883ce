#include "vfd/capture/commands.h"

#include <algorithm>

#include "vfd/capture/parser.h"
#include "vfd/protocol/decoder.h"
#include "vfd/protocol/model.h"

namespace vfd {
namespace {

CommandSigns signs_for(const Model& model, ByteSpan bytes) {
    CommandSigns signs;
    Decoder decoder(model);
    for (const Byte byte : bytes) {
        const Item* item = decoder.push(byte);
        if (item != nullptr && item->fault != Fault::None) {
            return {.has_escape = signs.has_escape};
        }
        if (item != nullptr && item->plain.size() > 1 && item->command.spec != nullptr) {
            signs.has_escape = signs.has_escape || (is_lead_in(item->plain.front()) &&
                                                    item->command.spec->code.size() > 1);
            signs.are_plain = bytes.front() != 0 && is_command_code(bytes.front());
        }
    }
    return signs;
}

}  // namespace

CommandSigns command_signs(ByteSpan bytes) {
    // Enough for a wrong reading to show. A fault further on is the traffic's own.
    constexpr std::size_t opening = 256;
    CommandSigns best;
    for (const Model& model : all_models()) {
        best = std::max(best, signs_for(model, bytes.first(std::min(bytes.size(), opening))));
        if (best.has_escape && best.are_plain) {
            break;
        }
    }
    return best;
}

}  // namespace vfd
