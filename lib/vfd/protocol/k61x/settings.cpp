#include "vfd/protocol/k61x/settings.h"

#include <fmt/core.h>

#include "vfd/base/strings.h"
#include "vfd/protocol/k61x/commands.h"

namespace vfd::k61x {
namespace {

constexpr int high_baud_bit = 0x08;
constexpr int a8_only_bits = high_baud_bit | comms_bit::buffer | comms_bit::packets;

}  // namespace

Comms read_comms(Byte settings, const Model& model) {
    const int bits = model.has(Feature::Extended) ? settings : settings & ~a8_only_bits;
    const WordGroup& bauds = command(Op::Comms).spec->operands.front().groups.front();
    return {.baud = static_cast<int>(parse_integer(bauds.word_for(bits)->text).value()),
            .even_parity = (bits & comms_bit::even_parity) != 0,
            .buffer = (bits & (comms_bit::buffer | comms_bit::packets)) != 0,
            .packets = (bits & comms_bit::packets) != 0,
            .auto_send = (bits & comms_bit::auto_send) != 0};
}

std::string doubt_about_comms(Byte settings, const Model& model) {
    if (!model.has(Feature::Extended)) {
        return (settings & a8_only_bits) == 0
                   ? ""
                   : fmt::format("the {} has no buffer, no packets and only 4800 to 38400 baud",
                                 model.name);
    }
    if ((settings & (comms_bit::buffer | comms_bit::packets)) == 0) {
        return "without 'buffer', this turns the receive buffer off, and vfd-send will need "
               "--buffer 0";
    }
    return (settings & (high_baud_bit | comms_bit::even_parity)) == 0
               ? ""
               : "sources disagree on these bits: only 4800 to 38400 baud without parity is "
                 "certain";
}

// Assumed (key-numbers): key 1 is 11H; the low nibble's bit counts 1 to 4, the high one's by fours.
Byte key_code(int key) {
    return static_cast<Byte>(0x10 << ((key - 1) / 4) | 0x01 << ((key - 1) % 4));
}

std::string describe_port(Byte value, bool unasked) {
    for (int key = 1; key <= key_count && unasked; ++key) {
        if (key_code(key) == value) {
            return fmt::format("key {} 0x{:02X}", key, value);
        }
    }
    return fmt::format("port 0x{:02X}", value);
}

}  // namespace vfd::k61x
