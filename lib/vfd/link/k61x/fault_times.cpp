#include "vfd/link/k61x/fault_times.h"

#include <algorithm>
#include <optional>

#include "vfd/protocol/k61x/commands.h"

namespace vfd::k61x {
namespace {

bool is_in(const Decoder& decoder, Payload payload) {
    const CommandSpec* spec = decoder.current_item().command.spec;
    return !decoder.between_items() && spec != nullptr && spec->payload == payload;
}

bool has_cursor_on(const Decoder& decoder) {
    return (decoder.modes().write_mode & write_mode::cursor) != 0;
}

}  // namespace

/// Without the cursor's time.
Duration FaultTimes::time_for(Decoder& faulty, Byte byte) {
    const Timing& timing = firmware_.timing;
    const Item* item = faulty.push(byte);
    // What a stored macro does is unknown. It is allowed as long as the slowest other command.
    if (item != nullptr && item->runs && item->command.op<Op>() == Op::RunMacro) {
        return timing.byte + timing.clear_line + timing.scan;
    }
    if (!has_cursor_on(faulty)) {
        return faulty.busy_time();
    }
    may_have_cursor_on_ = may_have_cursor_on_ || !has_cursor_on(intended_);
    return faulty.busy_time() - timing.cursor;
}

Duration FaultTimes::push(Byte byte) {
    const Timing& timing = firmware_.timing;
    // A fault inside graphics changes only dots, or where the next command starts.
    const std::optional<Decoder> before =
        is_in(intended_, Payload::Graphics) ? std::nullopt : std::optional(intended_);
    intended_.push(byte);

    for (const bool hex : {true, false}) {
        faulty_.emplace_back(firmware_).set_modes({.hex = hex});
    }
    Duration longest = timing.graphic_byte + timing.scan;
    for (Decoder& decoder : faulty_) {
        longest = std::max(longest, time_for(decoder, byte));
    }
    if (before) {
        faulty_.push_back(*before);  // This one never got the byte.
        for (int bit = 0; bit < 8; ++bit) {
            const auto flipped = static_cast<Byte>(byte ^ 1 << bit);
            longest = std::max(longest, time_for(faulty_.emplace_back(*before), flipped));
        }
    }
    std::erase_if(faulty_, [](const Decoder& decoder) {
        return decoder.between_items() || is_in(decoder, Payload::Graphics);
    });
    return may_have_cursor_on_ || has_cursor_on(intended_) ? longest + timing.cursor : longest;
}

bool FaultTimes::may_slow_all_that_follows() const {
    return may_have_cursor_on_ || std::ranges::any_of(faulty_, [](const Decoder& decoder) {
               return is_in(decoder, Payload::Commands);
           });
}

void FaultTimes::forget() {
    faulty_.clear();
    may_have_cursor_on_ = false;
}

}  // namespace vfd::k61x
