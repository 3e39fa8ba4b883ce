#include "vfd/emulator/virtual_line.h"

#include <array>
#include <random>

namespace vfd {

Noise random_noise(double corrupt_rate, double drop_rate, std::uint64_t seed) {
    // The standard fixes this engine's numbers, but not those of its distributions.
    std::array engines{std::mt19937_64(2 * seed), std::mt19937_64(2 * seed + 1)};
    return [=](Towards direction, Byte byte) mutable -> std::optional<Byte> {
        std::mt19937_64& engine = engines[static_cast<int>(direction)];
        const auto happens = [&](double rate) {
            return static_cast<double>(engine() >> 11) * 0x1p-53 < rate;
        };
        if (happens(drop_rate)) {
            return std::nullopt;
        }
        return happens(corrupt_rate) ? static_cast<Byte>(byte ^ (1 << engine() % 8)) : byte;
    };
}

VirtualLine::VirtualLine(VirtualModule& module, Noise noise)
    : module_(&module),
      noise_(noise ? std::move(noise) : [](Towards, Byte byte) { return std::optional(byte); }) {}

Duration VirtualLine::time_per_byte() const {
    const ModuleSettings& settings = module_->settings();
    return byte_time(settings.baud, settings.even_parity) * (1000 + rate_error_per_mille_) / 1000;
}

void VirtualLine::send(ByteSpan bytes, Duration earliest, Duration latest) {
    for (const Byte byte : bytes) {
        outgoing_.push_back({byte, earliest, latest});
    }
}

NextTime VirtualLine::next_arrival() const {
    if (outgoing_.empty()) {
        return std::nullopt;
    }
    return std::max(outgoing_.front().earliest, outgoing_free_) + time_per_byte();
}

void VirtualLine::advance_to(Duration time) {
    for (NextTime arrival = next_arrival(); arrival && *arrival <= time; arrival = next_arrival()) {
        module_->advance_to(*arrival);
        Outgoing& next = outgoing_.front();
        if (!module_->has_room()) {
            const Duration later = module_->next_ready().value() - time_per_byte();
            if (later <= next.latest) {
                next.earliest = later;
                continue;
            }
        }
        if (const auto byte = noise_(Towards::Module, next.byte)) {
            module_->receive(*byte);
        }
        outgoing_free_ = *arrival;
        outgoing_.pop_front();
    }
    module_->advance_to(time);
    collect_replies();
}

void VirtualLine::settle() {
    while (const NextTime arrival = next_arrival()) {
        advance_to(*arrival);
    }
    module_->settle();
}

void VirtualLine::collect_replies() {
    for (const VirtualModule::Reply& reply : module_->take_replies()) {
        incoming_free_ = std::max(incoming_free_, reply.time) + time_per_byte();
        if (const auto byte = noise_(Towards::Host, reply.byte)) {
            incoming_.push_back({incoming_free_, *byte});
        }
    }
}

NextTime VirtualLine::next_event() const {
    return earliest({next_arrival(), module_->next_ready(),
                     incoming_.empty() ? std::nullopt : NextTime(incoming_.front().time)});
}

Bytes VirtualLine::take_replies() {
    collect_replies();
    Bytes arrived;
    for (; !incoming_.empty() && incoming_.front().time <= module_->now(); incoming_.pop_front()) {
        arrived.push_back(incoming_.front().byte);
    }
    return arrived;
}

}  // namespace vfd
