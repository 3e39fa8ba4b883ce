#include "support/virtual_bus.h"

#include <algorithm>

namespace vfd::test {
namespace {

/// The first multiple of `period` that is not before `time`. A period of zero is no delay.
Duration round_up(Duration time, Duration period) {
    return period == Duration::zero() ? time : (time + period - 1ns) / period * period;
}

}  // namespace

VirtualBus::VirtualBus(const Model& firmware, const ModuleSettings& settings, VirtualWiring wiring)
    : SerialBus({.baud = settings.baud,
                 .even_parity = settings.even_parity,
                 .handshake = wiring.handshake,
                 .invert_busy = wiring.invert_busy,
                 .module_buffer = settings.buffer},
                wiring.adapter.driver),
      adapter_(wiring.adapter),
      module_(firmware, settings, wiring.eeprom),
      line_(module_, std::move(wiring.noise)),
      random_(adapter_.seed + 1),
      flow_control_(leaves_flow_to_driver(serial_settings(), driver())) {
    line_.set_rate_error(adapter_.rate_error_per_mille);
}

std::size_t VirtualBus::write(ByteSpan bytes) {
    // Bytes bunch up most when one write is held for the longest time and the next is not held.
    const Duration hold = adapter_.longest_hold * static_cast<int>(random_() % 3) / 2;
    Duration time = round_up(now() + hold, adapter_.frame);
    if (!written_.empty()) {
        time = std::max(time, written_.back().time);
    }
    for (const Byte byte : bytes) {
        written_.push_back({time, byte});
    }
    transmit();
    return bytes.size();
}

bool VirtualBus::holds_bytes() const {
    return flow_control_ && adapter_.obeys_cts && adapter_.has_cts;
}

/// Puts the next byte on the wire, if it may go now.
void VirtualBus::transmit() {
    const bool is_clear = !holds_bytes() || is_module_ready();
    if (is_clear) {
        bytes_before_stopping_ = adapter_.bytes_after_cts_drops;
    }
    if (written_.empty() || written_.front().time > now() || line_.queued() > 0) {
        return;
    }
    if (!is_clear) {
        if (bytes_before_stopping_ == 0) {
            return;
        }
        --bytes_before_stopping_;
    }
    line_.send({&written_.front().byte, 1}, now(), now());
    written_.pop_front();
}

/// Moves the clock to the next event.
void VirtualBus::advance_towards(Duration deadline) {
    Duration next = std::min(deadline, line_.next_event().value_or(deadline));
    for (const std::deque<Timed>* queue : {&written_, &replies_}) {
        if (!queue->empty() && queue->front().time > now()) {
            next = std::min(next, queue->front().time);
        }
    }
    const Duration next_report = round_up(now() + 1ns, adapter_.report_period);
    if (adapter_.report_period > Duration::zero()) {
        next = std::min(next, next_report);
    }
    line_.advance_to(next);
    if (next == next_report) {
        reported_ready_ = is_module_ready();
    }
    transmit();
}

Bytes VirtualBus::read(Duration patience) {
    const Duration deadline = now() + std::max(patience, Duration::zero());
    Bytes arrived;
    for (;;) {
        for (const Byte byte : line_.take_replies()) {
            replies_.push_back({round_up(now(), adapter_.report_period), byte});
        }
        for (; !replies_.empty() && replies_.front().time <= now(); replies_.pop_front()) {
            arrived.push_back(replies_.front().byte);
        }
        if (!arrived.empty() || now() >= deadline) {
            return arrived;
        }
        advance_towards(deadline);
    }
}

std::size_t VirtualBus::queued() {
    const auto reachable =
        written_.begin() + std::min<std::ptrdiff_t>(adapter_.fifo, std::ssize(written_));
    const auto in_adapter = std::partition_point(
        written_.begin(), reachable, [&](const Timed& each) { return each.time <= now(); });
    return written_.end() - in_adapter;
}

bool VirtualBus::is_transmitter_empty() {
    return driver().tells_when_empty ? written_.empty() && line_.queued() == 0 : queued() == 0;
}

void VirtualBus::discard_queued() {
    written_.resize(written_.size() - queued());
    flow_control_ = false;
    transmit();
}

bool VirtualBus::is_asserted() {
    if (!adapter_.has_cts) {
        return true;
    }
    return adapter_.report_period > Duration::zero() ? reported_ready_ : is_module_ready();
}

void VirtualBus::settle() {
    flow_control_ = false;
    while (!written_.empty()) {
        advance_towards(now() + 1s);
    }
    line_.settle();
}

}  // namespace vfd::test
