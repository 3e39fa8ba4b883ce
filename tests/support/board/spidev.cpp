#include <linux/spi/spidev.h>

#include <bit>
#include <utility>

#include "support/board/drivers.h"

namespace vfd::test {
namespace {

/// The kernel's structures hold addresses as numbers.
Byte* buffer_at(std::uint64_t address) {
    return std::bit_cast<Byte*>(static_cast<std::uintptr_t>(address));
}

/// A Raspberry Pi 5's, under a 64-bit kernel. It selects the module before it sets the clock's
/// level.
class Spidev final : public VirtualFile {
public:
    explicit Spidev(Hardware& hardware) : hardware_(&hardware) {}

    int ioctl(unsigned long request, void* argument) override {
        switch (request) {
            case SPI_IOC_RD_MODE:
                *static_cast<Byte*>(argument) = hardware_->spi_mode;
                return 0;
            case SPI_IOC_WR_MODE:
                return set_mode(*static_cast<Byte*>(argument));
            case SPI_IOC_WR_BITS_PER_WORD:
            case SPI_IOC_WR_MAX_SPEED_HZ:
                return 0;
            default:
                break;
        }
        if (_IOC_TYPE(request) != SPI_IOC_MAGIC || _IOC_NR(request) != 0) {
            return -ENOTTY;
        }
        return run({static_cast<const spi_ioc_transfer*>(argument),
                    _IOC_SIZE(request) / sizeof(spi_ioc_transfer)});
    }

private:
    int set_mode(Byte mode) {
        if ((mode & SPI_LSB_FIRST) != 0) {
            return -EINVAL;
        }
        hardware_->spi_mode = mode;
        return 0;
    }

    int run(std::span<const spi_ioc_transfer> message) {
        constexpr Duration deselect_time = 10us;
        constexpr std::size_t dma_alignment = 128;
        std::size_t room_needed = 0;
        for (const spi_ioc_transfer& transfer : message) {
            room_needed += (transfer.len + dma_alignment - 1) / dma_alignment * dma_alignment;
        }
        if (room_needed > hardware_->host.spi_buffer) {
            return -EMSGSIZE;
        }
        hardware_->connector.pass(hardware_->host.message_call);
        const bool idles_high = (hardware_->spi_mode & SPI_CPOL) != 0;
        if (!std::exchange(hardware_->clock_idles_high, idles_high) && idles_high) {
            hardware_->connector.stray_clock_edge();
        }
        int total = 0;
        for (const spi_ioc_transfer& transfer : message) {
            run(transfer);
            total += static_cast<int>(transfer.len);
            // On the last transfer, cs_change has the opposite meaning.
            const bool is_last = &transfer == &message.back();
            if ((transfer.cs_change != 0) != is_last) {
                hardware_->connector.deselect();
                hardware_->connector.pass(is_last ? Duration::zero() : deselect_time);
            }
        }
        return total;
    }

    void run(const spi_ioc_transfer& transfer) {
        constexpr Duration longest_spun_delay = 10us;
        Connector& connector = hardware_->connector;
        connector.expect(transfer.rx_buf != 0, "a transfer that receives nothing may end early");
        for (std::size_t i = 0; i < transfer.len; ++i) {
            const Byte reply =
                connector.exchange_spi(buffer_at(transfer.tx_buf)[i], hardware_->spi_mode,
                                       static_cast<int>(transfer.speed_hz));
            if (transfer.rx_buf != 0) {
                buffer_at(transfer.rx_buf)[i] = reply;
            }
        }
        const Duration delay = std::chrono::microseconds(transfer.delay_usecs);
        // A longer delay is a sleep, for which the kernel allows itself a tenth more.
        connector.pass(delay > longest_spun_delay ? delay + delay / 10 : delay);
    }

    Hardware* hardware_;
};

}  // namespace

std::unique_ptr<VirtualFile> open_virtual_spidev(Hardware& hardware) {
    return std::make_unique<Spidev>(hardware);
}

}  // namespace vfd::test
