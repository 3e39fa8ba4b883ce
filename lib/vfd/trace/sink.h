#pragma once

#include <optional>

#include "vfd/trace/remark.h"
#include "vfd/trace/short_items.h"

namespace vfd {

/// Takes a trace as it is understood.
class TraceSink {
public:
    virtual ~TraceSink() = default;

    /// A command, a run of characters or a fault. `modes` are those that it is read in.
    virtual void item(const Item& item, const Modes& modes,
                      const std::optional<Duration>& time) = 0;
    virtual void short_items(const ShortItems& items, const Modes& modes) {
        Item each;
        for (std::size_t index = 0; index < items.bytes.size(); ++index) {
            items.fill(each, index);
            item(each, modes, std::nullopt);
        }
    }
    virtual void remark(const Remark& /*remark*/, std::optional<Duration> /*time*/) {}
};

inline bool is_characters(const Item& item) {
    return item.command.spec != nullptr && item.command.spec->payload == Payload::Characters;
}

/// Where an item's payload starts in the stream.
inline std::uint64_t payload_offset(const Item& item) {
    return item.offset + item.plain.size() - item.command.data.size();
}

}  // namespace vfd
