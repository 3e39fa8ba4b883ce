#include "vfd/emulator/uart.h"

#include <bit>
#include <cstddef>
#include <vector>

namespace vfd {
namespace {

constexpr int data_bits = 8;

/// The line's level in each of the sender's bit times, with an idle one at each end.
std::vector<bool> levels_of(ByteSpan bytes, bool even_parity) {
    std::vector<bool> levels{true};
    for (const Byte byte : bytes) {
        levels.push_back(false);
        for (int bit = 0; bit < data_bits; ++bit) {
            levels.push_back((byte >> bit & 1) != 0);
        }
        if (even_parity) {
            levels.push_back(std::popcount(byte) % 2 != 0);
        }
        levels.push_back(true);
    }
    levels.push_back(true);
    return levels;
}

}  // namespace

Bytes received_by_uart(ByteSpan sent, const UartFormat& sender, const UartFormat& receiver) {
    std::vector<bool> levels = levels_of(sent, sender.even_parity);
    if (sender.inverted != receiver.inverted) {
        levels.flip();
    }
    // Time is counted in the sender's bits.
    const double bit_time = static_cast<double>(sender.baud) / receiver.baud;
    const auto level_at = [&](double time) -> bool {
        return time < static_cast<double>(levels.size()) ? levels[static_cast<std::size_t>(time)]
                                                         : levels.back();
    };
    const int stop_bit = data_bits + (receiver.even_parity ? 2 : 1);
    Bytes received;
    double busy_until = 0;
    for (std::size_t edge = 1; edge < levels.size(); ++edge) {
        const auto start = static_cast<double>(edge);
        const bool falls = levels[edge - 1] && !levels[edge];
        if (!falls || start < busy_until) {
            continue;
        }
        const auto middle_of = [&](int bit) { return start + (bit + 0.5) * bit_time; };
        if (level_at(middle_of(0))) {
            busy_until = middle_of(0);  // Too short for a start bit.
            continue;
        }
        int value = 0;
        for (int bit = 0; bit < data_bits; ++bit) {
            value |= level_at(middle_of(bit + 1)) ? 1 << bit : 0;
        }
        received.push_back(static_cast<Byte>(value));
        busy_until = middle_of(stop_bit);
    }
    return received;
}

}  // namespace vfd
