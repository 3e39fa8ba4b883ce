#pragma once

#include <memory>
#include <vector>

#include "vfd/bus/serial/tty_port.h"

struct sp_port;

namespace vfd {

/// A real serial port, through libserialport.
class SerialPort final : public SystemPort {
public:
    /// Null if the library does not know the device. `lock` is the port, open and locked; it is
    /// taken only on success.
    static std::unique_ptr<SerialPort> open(const std::string& name, Descriptor& lock,
                                            const SerialSettings& settings);

    ~SerialPort() override;

    std::size_t write(ByteSpan bytes) override;
    std::size_t queued() override;

private:
    SerialPort(std::string name, sp_port* port, const SerialSettings& settings)
        : SystemPort(std::move(name), settings), port_(port) {}

    void start();
    int try_to_open();
    int tty() const override { return descriptor_; }
    bool has_modem_lines() const override { return true; }
    bool is_asserted() override;
    void flush_output() override;
    std::size_t read_now(std::span<Byte> to) override;
    int checked(int result, std::string_view action) const;

    sp_port* port_;
    Descriptor lock_;
    int descriptor_ = -1;
};

struct PortDescription {
    std::string path;
    std::string stable_path;  ///< Under /dev/serial/by-id, if it has one.
    std::string description;
};

/// The system's serial ports. The library opens legacy ports to probe them.
std::vector<PortDescription> list_serial_ports();

}  // namespace vfd
