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
    if (!bytes.empty()) {
        put(sender(), bytes);
        sender().finish();
    }
}

Duration ServerLink::start_sending(ByteSpan bytes) {
    put(sender(), bytes);
    sender().flush();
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
