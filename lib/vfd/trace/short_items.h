#pragma once

#include <cstdint>

#include "vfd/protocol/decoder.h"

namespace vfd {

/// Bytes in a row that are each an item: cursor steps, and ASCII characters that stand alone. A
/// stream that changes a few characters at a time is mostly these, and is listed several times as
/// fast for passing them on together.
struct ShortItems {
    const Decoder& decoder;
    std::uint64_t offset;
    ByteSpan bytes;

    /// How many of the first of `bytes` are such items, in either family.
    static std::size_t count_in(ByteSpan bytes) {
        constexpr std::size_t most = 256;
        const auto is_step = [](Byte byte) { return byte >= '\b' && byte <= '\r'; };
        const auto is_ascii = [](Byte byte) {
            return byte >= ' ' && byte < 0x7F && byte != hex_prefix;
        };
        std::size_t count = 0;
        while (count + 1 < bytes.size() && count < most &&
               (is_step(bytes[count]) || (is_ascii(bytes[count]) && bytes[count + 1] < ' '))) {
            ++count;
        }
        return count;
    }

    /// Makes `item` the one at `index`.
    void fill(Item& item, std::size_t index) const {
        item.offset = offset + index;
        item.wire.assign(1, bytes[index]);
        item.plain = item.wire;
        item.command.spec = decoder.whole_item(bytes[index]);
        item.command.data.assign(bytes[index] >= ' ' ? 1 : 0, bytes[index]);
    }
};

}  // namespace vfd
