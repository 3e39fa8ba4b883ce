// SPI and clocked serial, through spidev.

#include <fmt/core.h>
#include <linux/spi/spidev.h>

#include <algorithm>
#include <array>
#include <deque>

#include "vfd/bus/linux/open_bus.h"
#include "vfd/bus/linux/synchronous_bus.h"

namespace vfd {
namespace {

constexpr DeviceAdvice spi_advice{
    .title = "an SPI device",
    .if_absent =
        "on a Raspberry Pi, turn SPI on with 'sudo raspi-config nonint do_spi 0' or with "
        "dtparam=spi=on in config.txt; other boards need their spidev overlay",
    .subsystem = "spidev",
    .group = "spi"};

constexpr unsigned long message_request(std::size_t transfers) {
    return _IOC(_IOC_WRITE, SPI_IOC_MAGIC, 0, transfers * sizeof(spi_ioc_transfer));
}

class SpiBus : public SynchronousBus, public ReplyFetcher {
public:
    SpiBus(DeviceFile device, LineFinder& finder, const Wiring& wiring)
        : SynchronousBus(finder, wiring), device_(std::move(device)) {
        device_.check(device_.ioctl(SPI_IOC_RD_MODE, mode_found_), "ask for its mode");
        set_up();
    }

    /// The clock pin takes up a mode only with the first message, so without one the mode would
    /// mislead the next run.
    ~SpiBus() override {
        if (!has_sent_) {
            set_mode(mode_found_);
        }
    }

    std::size_t write(ByteSpan bytes) override {
        raise_clock();
        return exchange(bytes);
    }

    ReplyFetcher* reply_fetcher() override { return interface().has_replies ? this : nullptr; }

    /// Assumed (spi-replies): a reply waits until the host sends 00H, and is clocked out with it.
    Byte fetch() override {
        exchange({&idle_byte, 1});
        return in_wire_order(received_[0]);
    }
    std::optional<Byte> filler() const override { return idle_byte; }
    std::optional<bool> take_interrupt() override { return lines().take_interrupt(); }

protected:
    /// As the last program left it.
    Byte mode_found() const { return mode_found_; }
    int set_mode(Byte mode) { return device_.ioctl(SPI_IOC_WR_MODE, mode); }

    void raise_clock() {
        if (!has_sent_ && needs_leading_byte(interface())) {
            exchange({&idle_byte, 1});
            pause(leading_byte_pause);
        }
    }

    /// Sends as many bytes as fit one message. Each is a transfer of its own, as controllers ignore
    /// a delay between words. Some Raspberry Pi 5 kernels cut a transfer short unless it
    /// receives too.
    std::size_t exchange(ByteSpan bytes) {
        const std::size_t count = std::min(bytes.size(), transfers_that_fit_);
        std::array<Byte, longest_bus_write> wire{};
        std::array<spi_ioc_transfer, longest_bus_write> transfers{};
        for (std::size_t i = 0; i < count; ++i) {
            wire[i] = in_wire_order(bytes[i]);
            const bool is_last = i + 1 == count;
            transfers[i] = transfer_of(wire[i], is_last);
            // On a message's last transfer, cs_change keeps the module selected.
            transfers[i].cs_change = static_cast<Byte>(
                is_last ? interface().is_framed && count < bytes.size() : deselects_each_byte());
            transfers[i].rx_buf = reinterpret_cast<std::uintptr_t>(&received_.at(i));
        }
        const int result =
            after_gap([&] { return device_.ioctl(message_request(count), transfers); });
        // Both of these refusals come before anything is sent.
        if (result == -EMSGSIZE && count > 1) {
            transfers_that_fit_ = count / 2;
            return 0;
        }
        if (result == -EINVAL || result == -ESHUTDOWN) {
            check_speed(result);
        }
        has_sent_ = true;
        if (result < 0) {
            throw broken_off("the transfer failed: " + system_message(-result),
                             "'dmesg' may say why");
        }
        return count;
    }

    /// What came in during the last exchange.
    ByteSpan received() const { return received_; }
    std::size_t transfers_that_fit() const { return transfers_that_fit_; }

private:
    /// The mode outlives the process that set it, so none can be relied on.
    void set_up() {
        Byte word_size = 8;
        device_.check(device_.ioctl(SPI_IOC_WR_BITS_PER_WORD, word_size), "set its word size");
        std::uint32_t speed = interface().speed;
        check_speed(device_.ioctl(SPI_IOC_WR_MAX_SPEED_HZ, speed));
        const int result = set_mode(static_cast<Byte>(interface().spi_mode));
        if (result == -EINVAL) {
            throw LinkError(
                fmt::format("{}: the controller refuses SPI mode {}", name(), interface().spi_mode),
                "use another controller: on a Raspberry Pi, /dev/spidev0.0 has all "
                "modes, while SPI1 and SPI2 lack 1 and 3; or give --spi-mode if the "
                "module is set otherwise");
        }
        device_.check(result, "set its mode");
    }

    void check_speed(int result) const {
        if (result == -EINVAL) {
            throw LinkError(fmt::format("{}: the controller refuses a clock of {}", name(),
                                        describe_speed(interface().speed)),
                            "give another --speed");
        }
        device_.check(result, "set its speed");
    }

    /// No Raspberry Pi's controller can send the low bit first.
    Byte in_wire_order(Byte byte) const {
        return interface().bit_order == BitOrder::LsbFirst ? with_bits_reversed(byte) : byte;
    }

    /// That keeps the module's bit counter in step.
    bool deselects_each_byte() const {
        return interface().bus == BusKind::Spi && !interface().is_framed;
    }

    spi_ioc_transfer transfer_of(const Byte& byte, bool is_last) const {
        const auto gap = std::chrono::ceil<std::chrono::microseconds>(interface().gap).count();
        return {.tx_buf = reinterpret_cast<std::uintptr_t>(&byte),
                .len = 1,
                .speed_hz = static_cast<std::uint32_t>(interface().speed),
                .delay_usecs = static_cast<std::uint16_t>(is_last ? 0 : gap),
                .bits_per_word = 8};
    }

    DeviceFile device_;
    Byte mode_found_ = 0;
    bool has_sent_ = false;
    std::array<Byte, longest_bus_write> received_{};
    std::size_t transfers_that_fit_ = longest_bus_write;
};

/// Each selection opens with a byte that says what it is for, and replies are counted and then
/// read.
/// Assumed (gud-leading-byte): a selection that holds only the leading byte is ignored.
class FramedSpiBus final : public SpiBus {
public:
    using SpiBus::SpiBus;

    std::size_t write(ByteSpan bytes) override {
        raise_clock();
        Bytes frame{spi_frame::write};
        const std::size_t room = std::max<std::size_t>(transfers_that_fit() - 1, 1);
        append(frame, bytes.first(std::min(bytes.size(), room)));
        return select_for(frame).size() - 1;
    }

    Byte fetch() override {
        if (replies_.empty()) {
            read_replies();
        }
        if (replies_.empty()) {
            return no_reply_byte;
        }
        const Byte reply = replies_.front();
        replies_.pop_front();
        return reply;
    }
    std::optional<Byte> filler() const override { return std::nullopt; }

private:
    /// The module drops what it has counted and is not read, so all of it is read at once.
    void read_replies() {
        constexpr Byte is_void = 0x40;
        constexpr Byte count_bits = 0x3F;
        raise_clock();
        const Byte status = select_for(Bytes{spi_frame::status, idle_byte}).back();
        const std::size_t count = (status & is_void) != 0 ? 0 : status & count_bits;
        if (count > 0) {
            Bytes frame(2 + count, idle_byte);
            frame.front() = spi_frame::read;
            const Bytes answer = select_for(frame);
            replies_.assign(answer.begin() + 2, answer.end());
        }
    }

    /// Exchanges all of `frame` in one selection, however many messages that takes.
    Bytes select_for(ByteSpan frame) {
        Bytes answer;
        while (answer.size() < frame.size()) {
            append(answer, received().first(exchange(frame.subspan(answer.size()))));
        }
        return answer;
    }

    std::deque<Byte> replies_;
};

/// Without a select line, one stray clock edge puts every later bit in the wrong place until the
/// module is reset. But a reset blanks the glass, so a run must know if the last one ended in step.
///
/// The controller's mode is where that is noted, as it lasts exactly as long as it is true: until a
/// restart, or until another program sets the controller up. A run that ends in step leaves the
/// mode with its other phase, which moves no pin.
class ClockedBus final : public SpiBus {
public:
    ClockedBus(DeviceFile device, LineFinder& finder, const Wiring& wiring, const Warn& warn)
        : SpiBus(std::move(device), finder, wiring), is_in_step_(mode_found() == in_step_mark()) {
        const bool moves_clock = ((mode_found() ^ interface().spi_mode) & SPI_CPOL) != 0;
        if (!is_in_step_ && !pulse_reset({}) && moves_clock) {
            warn(fmt::format(
                "{}: the clock's idle level has just changed, which the module may take for a bit; "
                "if it shows nonsense, switch it off and on, or wire /RESET and give --reset-line",
                name()));
        }
    }

    ~ClockedBus() override {
        if (is_in_step_) {
            set_mode(in_step_mark());
        }
    }

    std::size_t write(ByteSpan bytes) override {
        try {
            return SpiBus::write(bytes);
        } catch (const LinkError&) {
            is_in_step_ = false;
            throw;
        }
    }

    bool can_lose_step() const override { return true; }

    /// Assumed (clocked-step): some controllers move the clock to its idle level only when a
    /// message starts. A byte before the reset gets that edge out of the way.
    bool pulse_reset(const Tick& tick) override {
        if (!lines().has_reset()) {
            return false;
        }
        if (!is_in_step_) {
            write({&idle_byte, 1});
        }
        is_in_step_ = SpiBus::pulse_reset(tick);
        return is_in_step_;
    }

private:
    Byte in_step_mark() const { return static_cast<Byte>(interface().spi_mode ^ SPI_CPHA); }

    bool is_in_step_;
};

}  // namespace

std::unique_ptr<Bus> open_spi(const std::shared_ptr<Kernel>& kernel, const Wiring& wiring,
                              const Warn& warn) {
    // The lock comes before any setting, which would disturb whoever holds it.
    DeviceFile device(kernel, wiring.port, spi_advice);
    device.lock();
    LineFinder finder(kernel, "");
    if (wiring.interface.bus == BusKind::Clocked) {
        return std::make_unique<ClockedBus>(std::move(device), finder, wiring, warn);
    }
    if (wiring.interface.is_framed) {
        return std::make_unique<FramedSpiBus>(std::move(device), finder, wiring);
    }
    return std::make_unique<SpiBus>(std::move(device), finder, wiring);
}

}  // namespace vfd
