#pragma once

#include "vfd/base/descriptor.h"
#include "vfd/bus/serial/serial.h"
#include "vfd/bus/serial/tty_driver.h"

namespace vfd {

/// A serial port that the system has.
class SystemPort : public SerialBus {
public:
    const std::string& name() const final { return name_; }
    Duration now() const final;
    Bytes read(Duration patience) final;
    bool is_transmitter_empty() final;
    void discard_queued() final;
    std::optional<int> descriptor() const final { return tty(); }

protected:
    SystemPort(std::string name, const SerialSettings& settings)
        : SerialBus(settings, usb_adapter), name_(std::move(name)) {}

    virtual int tty() const = 0;
    /// Like ::read on a descriptor that does not block, but 0 when nothing has come.
    virtual std::size_t read_now(std::span<Byte> to) = 0;
    virtual void flush_output() = 0;

    /// Applies the settings, checks that they hold, and drops stale input.
    void set_up();
    /// Closing would wait up to 30 s for output that is stuck.
    void prepare_to_close();

    Disconnected unplugged() const;
    /// For a call that failed with errno.
    [[noreturn]] void fail(std::string_view action) const;

private:
    void configure(bool rts_cts);
    void check_rate() const;

    std::string name_;
    std::optional<LowLatency> low_latency_;
    bool is_usb_ = false;
    bool driver_holds_bytes_ = false;
};

/// A port that libserialport cannot open, such as a pty or a USB gadget.
class TtyPort final : public SystemPort {
public:
    TtyPort(std::string name, Descriptor tty, const SerialSettings& settings);
    ~TtyPort() override;

    std::size_t write(ByteSpan bytes) override;
    std::size_t queued() override;

private:
    int tty() const override { return tty_.get(); }
    bool has_modem_lines() const override;
    bool is_asserted() override;
    std::size_t read_now(std::span<Byte> to) override;
    void flush_output() override;

    Descriptor tty_;
};

}  // namespace vfd
