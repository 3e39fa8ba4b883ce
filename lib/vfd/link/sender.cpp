#include "vfd/link/sender.h"

#include <fmt/core.h>

#include "vfd/protocol/encode.h"
#include "vfd/protocol/packet.h"

namespace vfd {

ModuleSettings module_settings_for(const Model& model, const SerialSettings& serial,
                                   const SendOptions& options) {
    ModuleSettings module = ModuleSettings::at_power_up(model);
    module.baud = serial.baud;
    module.even_parity = serial.even_parity;
    module.buffer = options.buffer;
    module.packets = options.packets;
    return module;
}

void check_send_options(const Model& model, const SendOptions& options) {
    if ((options.packets || options.verify) && !model.has(Feature::Replies)) {
        throw UsageError(
            fmt::format("{} needs replies, and GU-7000 modules such as the {} never send any",
                        options.packets ? "--packets" : "--verify", model.name),
            "wire the busy line and use --handshake rtscts to guard against overruns");
    }
    if (options.verify && !model.has(Feature::Checksum)) {
        throw UsageError(
            fmt::format("--verify needs a checksum of what arrived, and the {} keeps none",
                        model.name),
            "wire the busy line to guard against overruns");
    }
    if (options.packets) {
        require_packets(model);
    }
    if (options.packets && options.buffer < static_cast<int>(2 * most_packet_data)) {
        throw UsageError("--packets needs the receive buffer, which packet mode always turns on");
    }
    if (options.verify && options.raw) {
        throw UsageError("--verify must know where commands end, and --raw does not look");
    }
}

Sender::Sender(const Model& model, Bus& bus, const SendOptions& options, SendHooks hooks)
    : model_(&model),
      bus_(&bus),
      options_(options),
      hooks_(std::move(hooks)),
      transport_(Transport::create(model, bus, options_, hooks_)),
      usual_pace_(options.pace),
      advisor_(model, bus, options) {}

bool Sender::send(std::span<const Item> items) {
    for (const Item& item : items) {
        if (interrupted()) {
            return false;
        }
        transport_->start();  // Waiting for a module to start up says nothing of the speed.
        const Duration start = bus_->now();
        send_item(item);
        if (const auto advice =
                hooks_.warn ? advisor_.add(item, bus_->now() - start) : std::nullopt) {
            hooks_.warn(*advice);
        }
        transport_->report_waiting_replies();
        stream_bytes_ += item.wire.size();
    }
    return true;
}

void Sender::send_item(const Item& item) {
    if (trial_ && !trial_->includes(item)) {
        end_trial();
    }
    transport_->send(item);
    if (trial_) {
        trial_->add(item);
    } else if (TimeTrial::is_started_by(item, *model_)) {
        change_pace(Pace::Typical, Duration::zero());
        trial_.emplace(*model_);
    }
}

void Sender::end_trial() {
    if (trial_) {
        change_pace(usual_pace_, trial_->worst_lateness());
        trial_.reset();
    }
}

void Sender::change_pace(Pace pace, Duration pause) {
    transport_->finish();
    transport_->flow().drain();
    transport_->flow().sleep_until(bus_->now() + pause);
    transport_->report_waiting_replies();
    earlier_bytes_ = bytes_written();
    earlier_packets_ = packets();
    options_.pace = pace;
    transport_ = Transport::create(*model_, *bus_, options_, hooks_);
}

bool Sender::send_raw(ByteSpan bytes) {
    while (!bytes.empty() && !interrupted()) {
        const ByteSpan piece = bytes.first(std::min(bytes.size(), most_packet_data));
        transport_->send_raw(piece);
        transport_->report_waiting_replies();
        stream_bytes_ += piece.size();
        bytes = bytes.subspan(piece.size());
    }
    return bytes.empty();
}

void Sender::put_to_rest() {
    if (options_.raw || stream_bytes_ == 0) {
        return;
    }
    end_trial();
    flush();
    Decoder decoder = transport_->flow().expected_module().decoder();
    for (const Command& command : transport_->flow().expected_module().commands_to_rest()) {
        decoder.feed(wire_bytes(command, decoder.resolves_escapes()),
                     [&](const Item& item) { transport_->send(item); });
    }
    transport_->drop_stream_modes();
}

void Sender::finish() {
    end_trial();
    transport_->finish();
    transport_->flow().drain();
    transport_->report_waiting_replies();
}

}  // namespace vfd
