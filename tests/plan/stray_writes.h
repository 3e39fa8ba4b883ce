#pragma once

#include "vfd/protocol/decoder.h"

// Tries every single fault in a K61x stream. The benchmark uses it too.

namespace vfd::test {

struct StrayWrites {
    long long faults = 0;
    /// For each fault that makes an EEPROM command, the command that the fault was in.
    std::vector<std::string_view> made_in;
};

/// `decoder` has read all that came before `rest`.
inline bool makes_eeprom_command(Decoder decoder, std::optional<Byte> damaged, ByteSpan rest) {
    bool makes = false;
    const auto check = [&](const Item& item) {
        makes = makes || item.has_effect(Effect::WritesEeprom);
    };
    if (damaged) {
        decoder.feed({&*damaged, 1}, check);
    }
    decoder.feed_all(rest, check);
    return makes;
}

/// Flips each bit of `stream` and loses each byte, with `after` following it on the line.
inline StrayWrites try_single_faults(const Model& model, bool hex_at_start, ByteSpan stream,
                                     ByteSpan after) {
    // Enough for the longest command that a fault can start, and for some commands after it.
    constexpr std::size_t followed_for = 600;
    Bytes line(stream.begin(), stream.end());
    append(line, after);
    Decoder decoder(model);
    decoder.set_modes({.hex = hex_at_start});
    StrayWrites found;
    std::size_t in_this_command = 0;
    for (std::size_t i = 0; i < stream.size(); ++i) {
        const ByteSpan rest =
            ByteSpan(line).subspan(i + 1, std::min(followed_for, line.size() - i - 1));
        in_this_command += makes_eeprom_command(decoder, std::nullopt, rest) ? 1 : 0;
        for (int bit = 0; bit < 8; ++bit) {
            const auto flipped = static_cast<Byte>(line[i] ^ (1 << bit));
            in_this_command += makes_eeprom_command(decoder, flipped, rest) ? 1 : 0;
        }
        found.faults += 9;
        if (const Item* item = decoder.push(line[i])) {
            found.made_in.insert(found.made_in.end(), in_this_command, item->command.spec->name);
            in_this_command = 0;
        }
    }
    return found;
}

}  // namespace vfd::test
