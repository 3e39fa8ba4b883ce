#include "vfd/protocol/k61x/settings.h"

#include <fmt/core.h>

#include "vfd/base/strings.h"
#include "vfd/protocol/k61x/commands.h"

namespace vfd::k61x {
namespace {

constexpr int high_baud_bit = 0x08;
constexpr int a8_only_bits = high_baud_bit | comms_bit::buffer | comms_bit::packets;

Byte matrix_code(int key, bool counts_along_high_nibble) {
    const int ones = 1 << (key - 1) % 4;
    const int fours = 1 << (key - 1) / 4;
    return static_cast<Byte>(counts_along_high_nibble ? ones << 4 | fours : fours << 4 | ones);
}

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

// Assumed (key-numbers): a key sets one bit in each nibble, of which one counts 1 to 4 and the
// other by fours. A K610A4's drawing counts along the high one, but its example has key 1 send 03H.
Byte key_code(int key, const Model& model) {
    const bool counts_along_high_nibble = model.quirks.keys_count_along_high_nibble;
    return key == 1 && counts_along_high_nibble ? 0x03 : matrix_code(key, counts_along_high_nibble);
}

std::string describe_port(Byte value, bool unasked, const Model& model) {
    for (int key = 1; key <= key_count && unasked; ++key) {
        if (value == key_code(key, model) ||
            value == matrix_code(key, model.quirks.keys_count_along_high_nibble)) {
            return fmt::format("key {} 0x{:02X}", key, value);
        }
    }
    return fmt::format("port 0x{:02X}", value);
}

}  // namespace vfd::k61x
