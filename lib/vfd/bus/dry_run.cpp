#include "vfd/bus/dry_run.h"

#include <algorithm>
#include <deque>
#include <utility>

#include "vfd/bus/synchronous.h"
#include "vfd/emulator/virtual_line.h"

namespace vfd {
namespace {

/// The module's busy pin, as a GPIO line reads it.
class BusyPin final : public BusyLine {
public:
    explicit BusyPin(const VirtualModule& module) : module_(&module) {}

    std::string line_name() const override { return "GPIO"; }
    bool is_busy() override { return module_->busy_line(); }
    Duration staleness() const override { return Duration::zero(); }
    bool is_flow_control() const override { return false; }
    std::string remedy_if_stuck() const override { return "give a longer --timeout"; }

private:
    const VirtualModule* module_;
};

class DrySerialBus final : public SerialBus {
public:
    DrySerialBus(const Model& model, const ModuleSettings& module, const Wiring& wiring,
                 const SerialSettings& serial, const SerialDriver& driver)
        : SerialBus(serial, driver), wiring_(wiring), module_(model, module) {}

    const std::string& name() const override { return name_; }
    Duration now() const override { return module_.now(); }

    BusTiming timing() const override {
        BusTiming timing = SerialBus::timing();
        if (!wiring_.lines.busy.empty()) {
            timing.busy_rise = wiring_.interface.busy_rise;
        }
        return timing;
    }

    std::size_t write(ByteSpan bytes) override {
        // Where the sender can see the adapter take a write, that comes in the next USB frame.
        handed_over_at_ = timing().shows_handover && busy_line() != nullptr ? now() + 1ms : now();
        line_.send(bytes, handed_over_at_, Duration::max());
        return bytes.size();
    }

    Bytes read(Duration patience) override {
        const Duration deadline = now() + patience;
        Bytes replies = line_.take_replies();
        while (replies.empty() && now() < deadline) {
            line_.advance_to(std::min(deadline, line_.next_event().value_or(deadline)));
            replies = line_.take_replies();
        }
        return replies;
    }

    std::size_t queued() override { return now() < handed_over_at_ ? line_.queued() : 0; }
    bool is_transmitter_empty() override { return line_.queued() == 0; }
    void discard_queued() override { line_.discard(); }

    BusyLine* busy_line() override {
        return wiring_.lines.busy.empty() ? SerialBus::busy_line() : &busy_pin_;
    }

private:
    bool has_modem_lines() const override { return !is_pty(wiring_.port); }
    bool is_asserted() override { return module_.busy_line() == serial_settings().invert_busy; }

    std::string name_ = "virtual module";
    Wiring wiring_;
    VirtualModule module_;
    VirtualLine line_{module_};
    BusyPin busy_pin_{module_};
    Duration handed_over_at_{};
};

class DrySynchronousBus final : public Bus, public ReplyFetcher {
public:
    DrySynchronousBus(const Model& model, const ModuleSettings& module, const Wiring& wiring)
        : interface_(wiring.interface),
          has_busy_line_(!wiring.lines.busy.empty() || !wiring.lines.read.empty()),
          module_(model, module) {}

    const std::string& name() const override { return name_; }
    std::string describe_settings() const override { return describe_synchronous(interface_); }
    BusTiming timing() const override { return synchronous_timing(interface_); }
    Duration now() const override { return module_.now(); }

    std::size_t write(ByteSpan bytes) override {
        const bool is_first = !std::exchange(has_written_, true);
        if (is_first && needs_leading_byte(interface_)) {
            // Where selections are framed, this one is of no known kind.
            transfer(interface_.is_framed ? ByteSpan() : ByteSpan(&idle_byte, 1));
            pass(leading_byte_pause);
        }
        const bool goes_singly = is_i2c() && (interface_.may_refuse_bytes || is_first);
        const std::size_t room = longest_bus_write - (interface_.is_framed ? 1 : 0);
        bytes = bytes.first(std::min(bytes.size(), goes_singly ? 1 : room));
        transfer(bytes);
        return bytes.size();
    }

    Bytes read(Duration patience) override {
        pass(patience);
        return {};
    }

    std::size_t queued() override { return 0; }
    bool is_transmitter_empty() override { return true; }
    void discard_queued() override {}
    BusyLine* busy_line() override { return has_busy_line_ ? &busy_pin_ : nullptr; }

    std::optional<std::string> reply_pin() const override {
        return synchronous_reply_pin(interface_);
    }
    ReplyFetcher* reply_fetcher() override { return interface_.has_replies ? this : nullptr; }

    Byte fetch() override {
        for (const VirtualModule::Reply& reply : module_.take_replies()) {
            replies_.push_back(reply.byte);
        }
        begin_transfer();
        pass(clocking_time(interface_));
        if (filler()) {
            module_.receive(idle_byte);
        }
        end_transfer();
        if (replies_.empty()) {
            return no_reply_byte;
        }
        const Byte reply = replies_.front();
        replies_.pop_front();
        return reply;
    }
    std::optional<Byte> filler() const override {
        return is_i2c() || interface_.is_framed ? std::nullopt : std::optional(idle_byte);
    }
    std::optional<bool> take_interrupt() override { return std::nullopt; }

private:
    bool is_i2c() const { return interface_.bus == BusKind::I2c; }
    void pass(Duration time) { module_.advance_to(now() + std::max(time, Duration::zero())); }
    Duration i2c_clocks(int count) const {
        return is_i2c() ? Duration(1s) * count / interface_.speed : Duration::zero();
    }

    /// Linux deselects an SPI device for 10 µs, and may sleep a tenth over a longer gap.
    Duration between_bytes() const {
        if (is_i2c()) {
            return Duration::zero();
        }
        const Duration gap = interface_.gap > 10us ? interface_.gap * 11 / 10 : interface_.gap;
        return interface_.bus == BusKind::Spi && !interface_.is_framed ? gap + 10us : gap;
    }

    void transfer(ByteSpan bytes) {
        begin_transfer();
        pass(interface_.is_framed ? clocking_time(interface_) : Duration::zero());
        for (const Byte& byte : bytes) {
            pass(&byte == bytes.data() && !interface_.is_framed ? Duration::zero()
                                                                : between_bytes());
            pass(clocking_time(interface_));
            module_.receive(byte);
        }
        end_transfer();
    }

    void begin_transfer() {
        constexpr int start_and_address = 10;
        pass(gap_ends_at_ - now());
        pass(i2c_clocks(start_and_address));
    }

    void end_transfer() {
        constexpr int stop = 1;
        pass(i2c_clocks(stop));
        gap_ends_at_ = now() + interface_.gap;
    }

    std::string name_ = "virtual module";
    Interface interface_;
    bool has_busy_line_;
    VirtualModule module_;
    BusyPin busy_pin_{module_};
    std::deque<Byte> replies_;
    Duration gap_ends_at_{};
    bool has_written_ = false;
};

}  // namespace

std::unique_ptr<Bus> open_dry_run(const Model& model, const ModuleSettings& module,
                                  const Wiring& wiring, const SerialSettings& serial,
                                  const SerialDriver& driver) {
    // Which lines carry the data makes no difference to the time, so they need not be named.
    Wiring complete = wiring;
    complete.lines.strobe = "any";
    complete.lines.data.resize(data_line_count);
    check_lines(model, complete);
    if (wiring.interface.bus == BusKind::Serial) {
        SerialDriver at_exact_rate = driver;
        at_exact_rate.rate_error_percent = 0;
        return std::make_unique<DrySerialBus>(model, module, wiring, serial, at_exact_rate);
    }
    return std::make_unique<DrySynchronousBus>(model, module, wiring);
}

}  // namespace vfd
