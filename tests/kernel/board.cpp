#include "kernel/board.h"

#include <fmt/core.h>

#include <array>
#include <cerrno>
#include <utility>

namespace vfd::test {
namespace {

// The GPIO lines, as wiring.sh names them. D0 to D7 are out of order, so that a sender which
// ignored their order would fail.
constexpr std::uint32_t strobe_line = 1U << 17;
constexpr std::uint32_t busy_line = 1U << 24;
constexpr std::uint32_t reset_line = 1U << 25;
constexpr std::uint32_t read_line = 1U << 27;
constexpr std::array data_offsets{5, 6, 13, 12, 16, 26, 20, 4};
constexpr std::uint32_t d7_line = 1U << data_offsets[7];
constexpr std::uint32_t pulled_up = strobe_line | reset_line | read_line;

/// i2c-dev cannot set the clock, and this is the usual one.
constexpr int i2c_speed = 100'000;
/// With the acknowledgement.
constexpr Duration i2c_byte_time = Duration(9s) / i2c_speed;
/// What is read while the module has nothing to say.
constexpr Byte no_reply = 0xFF;

}  // namespace

Board::Board(ModulePins& module, const Expectations& expected)
    : module_(&module),
      expected_(expected),
      bits_shifted_(expected.out_of_step ? 1 : 0),
      levels_(pulled_up) {}

void Board::answer(VfdbusRequest& request) {
    const std::span<Byte> bytes(request.data, request.length);
    const auto target = static_cast<int>(request.target);
    switch (request.operation) {
        case VfdbusSpiSelect:
            is_selected_ = request.value == 0;
            if (!is_selected_) {
                frames_.deselect(module_->replies());
            }
            break;
        case VfdbusSpiTransfer:
            spi_transfer(bytes, target, static_cast<int>(request.value));
            break;
        case VfdbusI2cWrite:
        case VfdbusI2cRead:
            request.result = i2c_transfer(bytes, target, request.operation == VfdbusI2cRead);
            break;
        case VfdbusGpioGet:
            request.result = is_high(request.target) ? 1 : 0;
            break;
        case VfdbusGpioDrive:
            set_lines(driven_ | request.target, (levels_ & ~request.target) | request.value);
            break;
        case VfdbusGpioRelease:
            set_lines(driven_ & ~request.target, levels_);
            break;
        default:
            request.result = -EINVAL;
    }
    module_->wait_for_wire();
}

void Board::spi_transfer(std::span<Byte> bytes, int speed, int mode) {
    if (bytes.empty()) {
        return;
    }
    if (expected_.interface != Interface::Spi && expected_.interface != Interface::Clocked) {
        module_->fault("SPI was used, but the module is on another bus");
    } else if (expected_.interface == Interface::Spi && !is_selected_) {
        module_->fault("the clock ran while the module was not selected");
    } else if (mode != expected_.spi_mode) {
        module_->fault(fmt::format("SPI mode {}, not {}", mode, expected_.spi_mode));
    } else if (speed > expected_.top_speed) {
        module_->fault(fmt::format("a clock of {} Hz, above {}", speed, expected_.top_speed));
    } else {
        for (Byte& byte : bytes) {
            const Byte sent = std::exchange(
                byte, expected_.is_framed
                          ? frames_.next_output(module_->replies(), module_->is_busy())
                          : module_->take_reply().value_or(no_reply));
            module_->pass(Duration(8s) / speed);
            // The controller sends the highest bit first.
            for (int bit = 7; bit >= 0; --bit) {
                shift_in((sent >> bit & 1) != 0);
            }
        }
    }
}

void Board::shift_in(bool bit) {
    if (expected_.lsb_first) {
        shift_register_ = static_cast<Byte>(shift_register_ >> 1 | (bit ? 0x80 : 0));
    } else {
        shift_register_ = static_cast<Byte>(shift_register_ << 1 | (bit ? 1 : 0));
    }
    if (++bits_shifted_ == 8) {
        bits_shifted_ = 0;
        if (!expected_.is_framed || frames_.take(shift_register_)) {
            module_->receive(shift_register_);
        } else if (frames_.is_malformed()) {
            module_->fault("a selection opened with an unknown byte");
        }
    }
}

int Board::i2c_transfer(std::span<Byte> bytes, int address, bool is_read) {
    module_->pass(i2c_byte_time);
    if (expected_.interface != Interface::I2c || address != expected_.address) {
        return -ENXIO;
    }
    for (Byte& byte : bytes) {
        module_->pass(i2c_byte_time);
        if (is_read) {
            byte = module_->take_reply().value_or(no_reply);
        } else if (expected_.naks_when_full && !module_->has_room()) {
            return -EREMOTEIO;
        } else {
            module_->receive(byte);
        }
    }
    return 0;
}

bool Board::is_high(std::uint32_t line) const {
    if (line == busy_line || (line == d7_line && (levels_ & read_line) == 0)) {
        return module_->is_busy() != expected_.busy_is_low;
    }
    return (levels_ & line) != 0;
}

void Board::set_lines(std::uint32_t driven, std::uint32_t levels) {
    driven_ = driven;
    levels = (levels & driven) | (pulled_up & ~driven);
    const std::uint32_t changed = std::exchange(levels_, levels) ^ levels;
    if ((driven & busy_line) != 0) {
        module_->fault("the host drove the module's busy output");
    }
    if ((driven & d7_line) != 0 && !is_high(read_line)) {
        module_->fault("the host drove D7 while /RD was low");
    }
    if ((changed & reset_line) != 0) {
        module_->set_reset(!is_high(reset_line));
        bits_shifted_ = 0;
    }
    if ((changed & strobe_line) != 0 && is_high(strobe_line) != expected_.latches_on_fall) {
        latch_data(changed);
    }
}

void Board::latch_data(std::uint32_t changed) {
    Byte byte = 0;
    for (std::size_t bit = 0; bit < data_offsets.size(); ++bit) {
        const std::uint32_t line = 1U << data_offsets[bit];
        if ((driven_ & line) == 0) {
            module_->fault("a strobe came while a data line was not driven");
        } else if ((changed & line) != 0) {
            module_->fault("a data line changed together with the strobe");
        } else if (is_high(line)) {
            byte |= static_cast<Byte>(1U << bit);
        }
    }
    module_->receive(byte);
}

}  // namespace vfd::test
