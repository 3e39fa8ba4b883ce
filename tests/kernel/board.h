#pragma once

#include <cstdint>
#include <span>

#include "kernel/module_pins.h"
#include "kernel/vfdbus.h"
#include "support/board/spi_frames.h"

namespace vfd::test {

enum class Interface { Serial, Spi, Clocked, I2c, Parallel };

/// The GPIO line that the module's /IRQ is wired to.
inline constexpr int irq_offset = 23;

/// What the module expects of its host. The tests take it from the datasheets, and not from the
/// model table, which is among the things that they check.
struct Expectations {
    Interface interface = Interface::Serial;
    int spi_mode = 0;
    bool lsb_first = false;
    bool is_framed = false;
    int top_speed = 0;
    int address = 0;
    bool naks_when_full = false;
    bool busy_is_low = false;
    bool latches_on_fall = false;
    /// Clocked serial starts one bit out, as after a stray edge on the clock.
    bool out_of_step = false;
};

/// The wires between the virtual machine's controllers and a module.
class Board {
public:
    /// `module` must outlive it.
    Board(ModulePins& module, const Expectations& expected);

    /// Carries out the request, and fills in the answer.
    void answer(VfdbusRequest& request);

private:
    void spi_transfer(std::span<Byte> bytes, int speed, int mode);
    void shift_in(bool bit);
    int i2c_transfer(std::span<Byte> bytes, int address, bool is_read);
    void set_lines(std::uint32_t driven, std::uint32_t levels);
    void latch_data(std::uint32_t changed);
    bool is_high(std::uint32_t line) const;

    ModulePins* module_;
    Expectations expected_;
    bool is_selected_ = false;
    SpiFrames frames_;
    Byte shift_register_ = 0;
    int bits_shifted_ = 0;
    std::uint32_t driven_ = 0;
    std::uint32_t levels_;
};

}  // namespace vfd::test
