#pragma once

#include <array>
#include <cerrno>
#include <memory>

#include "support/board/connector.h"

// The drivers of a VirtualBoard. They take Linux's own structures, and refuse what Linux refuses.

namespace vfd::test {

/// How a board's hardware and drivers behave. As it stands, they take no time of their own.
struct HostTraits {
    Duration gpio_call{};
    Duration message_call{};  ///< Before an SPI message or an I2C transfer starts.
    Duration oversleep{};
    std::size_t spi_buffer = 4096;  ///< spidev's bufsiz.
    int i2c_clock = 0;              ///< If not the module's.
    int nak_error = EREMOTEIO;
    std::size_t longest_i2c_write = 8192;
};

/// Where the module's pins are on the GPIO chip. D0 to D7 are at offsets 0 to 7.
enum class Pin : unsigned { WriteStrobe = 8, ReadStrobe, Busy, Reset, Irq };

/// What outlives an open file.
struct Hardware {
    static constexpr unsigned line_count = 16;

    Connector connector;
    HostTraits host;
    Byte spi_mode = 0;
    bool clock_idles_high = false;
    std::array<std::optional<std::string>, line_count> line_users{};
};

/// The calls are those of Kernel.
class VirtualFile {
public:
    virtual ~VirtualFile() = default;

    virtual int ioctl(unsigned long /*request*/, void* /*argument*/) { return -ENOTTY; }
    virtual int ioctl_value(unsigned long /*request*/, unsigned long /*value*/) { return -ENOTTY; }
    virtual int write(ByteSpan /*bytes*/) { return -EINVAL; }
    virtual int read(std::span<Byte> /*to*/) { return -EINVAL; }
    virtual bool is_readable() { return false; }
};

/// Gives a file a descriptor.
using InstallFile = std::function<int(std::unique_ptr<VirtualFile>)>;

// `hardware` must outlive these.
std::unique_ptr<VirtualFile> open_virtual_spidev(Hardware& hardware);
std::unique_ptr<VirtualFile> open_virtual_i2c_dev(Hardware& hardware);
std::unique_ptr<VirtualFile> open_virtual_gpio_chip(Hardware& hardware, InstallFile install);

}  // namespace vfd::test
