#include "probe/unknown_module.h"

#include <algorithm>
#include <bit>
#include <utility>

namespace vfd::test {
namespace {

constexpr int data_bits = 8;

Duration after_bits(double bits, int baud) {
    return from_seconds(bits / baud);
}

bool parity_of(Byte byte) {
    return std::popcount(byte) % 2 != 0;
}

}  // namespace

void Wire::send(Byte byte, Duration earliest, const UartFormat& format) {
    std::vector<bool> bits{false};
    for (int bit = 0; bit < data_bits; ++bit) {
        bits.push_back((byte >> bit & 1) != 0);
    }
    if (format.even_parity) {
        bits.push_back(parity_of(byte));
    }
    bits.push_back(true);
    const Duration start = std::max(earliest, free_at_);
    bool level = true;
    int count = 0;
    for (const bool bit : bits) {
        if (std::exchange(level, bit) != bit) {
            edges_.push_back({start + after_bits(count, format.baud), bit != format.inverted});
        }
        ++count;
    }
    free_at_ = start + after_bits(count, format.baud);
}

bool Wire::level_at(Duration time) const {
    const auto after = std::ranges::upper_bound(edges_, time, {}, &Edge::time);
    return std::prev(after)->level;
}

std::optional<Wire::Received> Wire::receive(Duration time, const UartFormat& format,
                                            Receiver receiver) {
    const int stop_bit = data_bits + (format.even_parity ? 2 : 1);
    while (!edges_.empty()) {
        const Edge start = edges_.front();
        const auto time_of = [&](int bit) {
            return start.time + after_bits(bit + receiver.samples_at, format.baud);
        };
        if (time_of(stop_bit) > time) {
            break;
        }
        if (start.level || level_at(time_of(0))) {
            edges_.pop_front();
            continue;
        }
        Byte byte = 0;
        for (int bit = 0; bit < data_bits; ++bit) {
            byte |= static_cast<Byte>(level_at(time_of(bit + 1)) ? 1 << bit : 0);
        }
        const bool is_good =
            level_at(time_of(stop_bit)) &&
            (!format.even_parity || level_at(time_of(stop_bit - 1)) == parity_of(byte));
        while (!edges_.empty() && edges_.front().time <= time_of(stop_bit)) {
            edges_.pop_front();
        }
        if (is_good || !receiver.drops_bad_bytes) {
            return Received{time_of(stop_bit), byte};
        }
    }
    return std::nullopt;
}

class UnknownModule::Port final : public SerialBus {
public:
    Port(UnknownModule& far_end, const SerialSettings& settings)
        : SerialBus(settings, far_end.bench_.adapter.driver), far_end_(&far_end) {}

    const std::string& name() const override { return name_; }
    Duration now() const override { return far_end_->module_.now(); }

    std::size_t write(ByteSpan bytes) override {
        const Bench& bench = far_end_->bench_;
        const Duration hold =
            bench.adapter.longest_hold * static_cast<int>(far_end_->random_() % 101) / 100;
        for (const Byte byte : bytes) {
            far_end_->to_module_.send(byte, now() + hold, format(bench.is_inverted));
            if (bench.loops_back) {
                far_end_->to_host_.send(byte, now() + hold, format(false));
            }
        }
        return bytes.size();
    }

    /// Linux drops bad bytes only when the port is set to check parity.
    Bytes read(Duration patience) override {
        far_end_->advance_to(now() + patience);
        const Duration reported = now() - far_end_->bench_.adapter.report_period;
        Bytes bytes;
        while (const auto next = far_end_->to_host_.receive(reported, format(false),
                                                            {serial_settings().even_parity})) {
            bytes.push_back(next->byte);
        }
        return bytes;
    }

    std::size_t queued() override { return 0; }
    bool is_transmitter_empty() override {
        return !driver().tells_when_empty || far_end_->to_module_.free_at() <= now();
    }
    void discard_queued() override {}

private:
    UartFormat format(bool inverted) const {
        return {serial_settings().baud, serial_settings().even_parity, inverted};
    }

    bool has_modem_lines() const override { return true; }
    bool is_asserted() override {
        const Bench& bench = far_end_->bench_;
        if (now() >= next_report_) {
            next_report_ = now() + bench.adapter.report_period;
            reported_level_ = bench.busy_input == serial_settings().handshake &&
                              far_end_->module_.busy_line() == bench.busy_is_inverted;
        }
        return reported_level_;
    }

    UnknownModule* far_end_;
    std::string name_ = "bench";
    Duration next_report_{};
    bool reported_level_ = false;
};

UnknownModule::UnknownModule(Bench bench)
    : bench_(std::move(bench)),
      module_(bench_.firmware, bench_.settings, bench_.eeprom),
      random_(bench_.adapter.seed + 1) {
    module_.settle();
    module_.emulator().hooks.about_to_run = [this](const Command& command) {
        eeprom_commands_ += command.spec->effect == Effect::WritesEeprom ? 1 : 0;
    };
}

void UnknownModule::advance_to(Duration time) {
    UartFormat format{bench_.settings.baud, bench_.settings.even_parity};
    while (const auto next = to_module_.receive(time, format, bench_.receiver)) {
        module_.advance_to(std::max(next->time, module_.now()));
        module_.receive(next->byte);
        heard_.push_back(next->byte);
    }
    module_.advance_to(time);
    format.inverted = bench_.is_inverted;
    for (const VirtualModule::Reply& reply : module_.take_replies()) {
        if (bench_.replies_are_wired) {
            to_host_.send(reply.byte, reply.time, format);
        }
    }
}

ProbeResult UnknownModule::probe_as(const Model& model) {
    const auto open = [this](const SerialSettings& settings) {
        if (settings.baud == bench_.impossible_rate) {
            throw LinkError("the port cannot run at that rate");
        }
        return std::make_unique<Port>(*this, settings);
    };
    return probe(model, {.open = open, .progress = [](const std::string&) {}, .may_stop = [] {}},
                 {}, 2s);
}

}  // namespace vfd::test
