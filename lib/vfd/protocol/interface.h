#pragma once

#include <span>

#include "vfd/base/bytes.h"
#include "vfd/protocol/model.h"

namespace vfd {

/// Clocked serial is SPI without a select line, so only a reset brings it back into step.
enum class BusKind { Serial, Spi, Clocked, I2c, Parallel };

enum class BitOrder { MsbFirst, LsbFirst };

enum class Level { Low, High };

constexpr Level opposite(Level level) {
    return level == Level::Low ? Level::High : Level::Low;
}

/// What a selection is for, where SPI is framed.
namespace spi_frame {
inline constexpr Byte write = 0x44;
inline constexpr Byte read = 0x54;    ///< The data starts with the third byte.
inline constexpr Byte status = 0x58;  ///< The second byte is the status.
}  // namespace spi_frame

/// What a GU-D is read as while it has nothing to say. No reply starts with it.
inline constexpr Byte no_reply_byte = 0xFF;

/// One of the ways in which a model can be connected, as it leaves the factory.
struct Interface {
    BusKind bus = BusKind::Serial;
    int speed = 0;      ///< Of the clock or the strobe, in Hz.
    int top_speed = 0;  ///< 0 if no sheet gives one.
    Duration gap{};     ///< After each SPI or clocked byte, and after each I2C write.

    int spi_mode = 0;
    BitOrder bit_order = BitOrder::MsbFirst;
    bool is_framed = false;  ///< SPI: each selection opens with a byte of `spi_frame`.

    int address = 0;                       ///< I2C, in 7 bits.
    std::span<const int> other_addresses;  ///< Those that jumpers can choose.
    bool may_refuse_bytes = false;         ///< I2C: with a NAK, after which the host tries again.

    Level busy_level = Level::High;
    Duration busy_rise{};  ///< The busy line rises up to this long after a byte.
    bool needs_busy_line = false;
    bool has_status_read = false;  ///< Parallel: D7 is the busy line while /RD is low.

    bool is_buffered = true;  ///< False if bytes do not pass through the receive buffer.
    bool has_replies = false;
};

/// Asynchronous serial comes first. Of two on one kind of port, the first is the default.
std::span<const Interface> interfaces_of(const Model& model);

/// From a pulse on the reset pin until the module listens, whatever macros it holds.
Duration longest_start_up(const Model& model);

}  // namespace vfd
