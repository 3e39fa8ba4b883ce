#include "vfd/link/k61x/verifier.h"

#include <fmt/core.h>

#include <algorithm>

#include "vfd/protocol/encode.h"
#include "vfd/protocol/k61x/commands.h"

namespace vfd::k61x {

/// It is asked once more when its start-up must be over, and no oftener: a module that is inside a
/// macro's definition is silent too, and stores each request. So is one that took a damaged request
/// for another command, but its sum is not that of a module which has heard nothing.
bool Verifier::has_woken() {
    flow_->sleep_until(flow_->start_up_ends());
    framing_->sum().restart();
    const std::vector<Byte> fresh = framing_->sum().expected();
    const std::optional<Byte> value = framing_->read_checksum(fresh, timeout_);
    return value && std::ranges::count(fresh, *value) > 0;
}

void Verifier::learn_checksum(ByteSpan between) {
    const bool is_early = flow_->now() < flow_->start_up_ends();
    const auto may_be_deaf = [&] { return is_early && !framing_->has_answered(); };
    try {
        if (framing_->learn_checksum(timeout_, between)) {
            return;
        }
    } catch (const Disconnected&) {
        // On I2C, a deaf module may refuse its address.
        if (!may_be_deaf() || flow_->reply_fetcher() == nullptr) {
            throw;
        }
    }
    if (may_be_deaf() && has_woken() && framing_->learn_checksum(timeout_, between)) {
        return;
    }
    throw replies_->no_reply("the checksum request", 0);
}

void Verifier::start() {
    const Bytes hex_mode_on = plain_bytes(command(Op::HexMode, {hex_on}));
    if (framing_->knows_checksum()) {
        framing_->send_now(hex_mode_on);
    } else {
        learn_checksum(hex_mode_on);
    }
    // This escape's two possible sums differ by an amount that no single fault gives.
    framing_->send_now(as_bytes(escaped_hex_on));
    verify();
}

bool Verifier::is_due_before(const Item& item) const {
    // Short enough to name the place of a fault, and long enough that requests cost little.
    constexpr std::uint64_t interval = 512;
    // A line that is already at fault must not get as far as the EEPROM.
    return item.has_effect(Effect::WritesEeprom) || item.has_effect(Effect::ClearsChecksum) ||
           end_offset_ - verified_offset_ >= interval || framing_->needs_check_before(item);
}

void Verifier::note_item(const Item& item) {
    item_offset_ = item.offset;
    end_offset_ = std::max<std::uint64_t>(end_offset_, item.offset + item.wire.size());
    has_unverified_ = true;
}

Byte Verifier::verify() {
    const std::vector<Byte> expected = framing_->sum().expected();
    const auto value = framing_->read_checksum(expected, timeout_);
    if (!value) {
        throw replies_->no_reply("the checksum request", item_offset_);
    }
    if (!framing_->sum().accept(*value)) {
        throw replies_->damage_error(
            fmt::format("the module's checksum is {:02X}H, not {:02X}H: bytes {} to {} did not "
                        "arrive as sent",
                        *value, expected.front(), verified_offset_, end_offset_),
            "the wiring");
    }
    verified_offset_ = end_offset_;
    has_unverified_ = false;
    return *value;
}

}  // namespace vfd::k61x
