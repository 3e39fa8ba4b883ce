#include "vfd/serve/server_link.h"

#include <algorithm>
#include <utility>
#include <vector>

namespace vfd {

ServerLink::ServerLink(const Model& model, const SendOptions& options, SendHooks hooks,
                       ServerIo& io)
    : model_(&model), options_(options), hooks_(std::move(hooks)), io_(&io) {}

void ServerLink::close() {
    sender_.reset();
    bus_ = nullptr;
    io_->close_bus();
}

Sender& ServerLink::sender() {
    if (!sender_) {
        sender_.emplace(*model_, *bus_, options_, hooks_);
    }
    return *sender_;
}

void ServerLink::put(Sender& sender, ByteSpan bytes) const {
    std::vector<Item> items;
    Decoder(*model_).feed_all(bytes, [&](const Item& item) {
        items.push_back(item);
        items.back().offset += sender.stream_bytes();
    });
    sender.send(items);
}

void ServerLink::send(ByteSpan bytes) {
    if (bytes.empty()) {
        return;
    }
    const Duration start = bus_->now();
    put(sender(), bytes);
    sender().finish();
    compare_checksum();
    measure(std::ssize(bytes), bus_->now() - start);
}

/// Older sends count for less and less, so that one stall of this process is forgotten.
void ServerLink::measure(std::int64_t bytes, Duration time) {
    // The time of fewer bytes is mostly latency, so it can only show that the line is faster.
    constexpr int enough_bytes = 32;
    if (bytes >= enough_bytes || time < bytes * measured_byte_time()) {
        recent_time_ = recent_time_ / 2 + time;
        recent_bytes_ = recent_bytes_ / 2 + bytes;
    }
}

void ServerLink::compare_checksum() {
    if (options_.verify || options_.packets) {
        sender().compare_checksum();
        has_cleared_checksum_ = true;
    }
}

void ServerLink::mark_checksum(ByteSpan bytes) {
    const std::uint64_t packets_before = sender().packets();
    sender().send_raw(bytes);
    // The sum is still empty here, so only a lost packet can show that the module has restarted.
    if (sender().packets() > packets_before + 1) {
        throw Damaged(name() + ": a packet was lost, perhaps in a power cut");
    }
    has_cleared_checksum_ = false;
}

Duration ServerLink::start_sending(ByteSpan bytes) {
    put(sender(), bytes);
    sender().flush();
    has_cleared_checksum_ = has_cleared_checksum_ || options_.verify;
    return std::max(bus_->now(), sender().done_at() - bus_->timing().write_delay);
}

void ServerLink::send_unverified(ByteSpan bytes) {
    SendOptions unverified = options_;
    unverified.verify = false;
    Sender sender(*model_, lend_bus(), unverified, hooks_);
    put(sender, bytes);
    sender.finish();
}

Bus& ServerLink::lend_bus() {
    sender_.reset();
    return *bus_;
}

bool ServerLink::is_in_step(const StepCheck& check) {
    if (sender_) {
        sender_->finish();
    }
    Bus& bus = lend_bus();
    return vfd::is_in_step(bus, *bus.busy_line(), check);
}

Duration ServerLink::byte_time() const {
    const Timing& slowest = model_->slowest;
    return std::max(bus_->timing().longest_byte,
                    std::max(slowest.byte, slowest.graphic_byte) + slowest.scan);
}

}  // namespace vfd
