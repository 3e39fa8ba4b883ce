#include "vfd/link/k61x/stray_writes.h"

#include <algorithm>

#include "vfd/protocol/k61x/commands.h"

namespace vfd::k61x {

Duration StrayWrites::push(Byte byte) {
    Duration longest{};
    for (Decoder& write : writes_) {
        write.push(byte);
        if (write.current_item().has_effect(Effect::WritesEeprom)) {
            longest = std::max(longest, write.busy_time());
        }
    }
    std::erase_if(writes_, [](const Decoder& write) {
        const Item& item = write.current_item();
        return write.between_items() ||
               (item.command.spec != nullptr && !item.has_effect(Effect::WritesEeprom));
    });
    // Every EEPROM write starts with the same byte.
    const Byte escape = command(Op::Macro).spec->code.front();
    if (within_one_bit(byte, escape)) {
        writes_.emplace_back(firmware_).push(escape);
    }
    return longest;
}

}  // namespace vfd::k61x
