#pragma once

#include "vfd/base/descriptor.h"
#include "vfd/base/error.h"
#include "vfd/bus/bus.h"

namespace vfd {

/// A port that the system has: a descriptor that can be waited on.
class SystemPort : public Bus {
public:
    explicit SystemPort(std::string name) : name_(std::move(name)) {}

    const std::string& name() const override { return name_; }
    Bytes read(Duration patience) final;

    virtual int descriptor() const = 0;

protected:
    /// Like ::read on a descriptor that does not block, but 0 when nothing has come.
    virtual std::size_t read_now(std::span<Byte> to) = 0;

    /// Applies all of `settings`, reads them back, and drops stale input.
    void finish_setup(const PortSettings& settings) const;

    LinkError unplugged() const;
    /// For a call that failed with errno.
    LinkError failure(std::string_view action) const;

private:
    std::string name_;
};

/// A port without modem lines, such as a pty or a USB gadget, which libserialport cannot open.
class TtyPort final : public SystemPort {
public:
    TtyPort(std::string name, Descriptor tty, const PortSettings& settings);
    ~TtyPort() override;

    std::size_t write(ByteSpan bytes) override;
    std::size_t queued() override;
    void discard_queued() override;
    std::optional<bool> signal(Signal which) override;
    int descriptor() const override { return tty_.get(); }

private:
    std::size_t read_now(std::span<Byte> to) override;

    Descriptor tty_;
};

}  // namespace vfd
