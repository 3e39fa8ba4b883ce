// The part of the model table that says how each kind of module can be connected.

#include <array>

#include "vfd/protocol/interface.h"
#include "vfd/protocol/part_number.h"

namespace vfd {
namespace {

/// Assumed (k61x-busy-rise): on a K612A4 and an A8, MB rises no later than one scan of the glass
/// after a byte.
constexpr Duration a4_busy_rise = 60us;
constexpr Duration a8_busy_rise = 120us;

/// Assumed (k61x-clocks): the sheets' timing diagrams are lost, so these are the highest SPI rates
/// that other drivers report as working, and I2C's standard rate.
constexpr int a4_spi_speed = 100'000;
constexpr int a8_spi_speed = 500'000;
constexpr int a8_i2c_speed = 100'000;

/// Assumed (parallel-timing): 1 µs of setup and 1 µs of strobe. Sister sheets and other drivers ask
/// for an eighth of that, and for 1.5 µs from the fall of the busy line to the next write.
constexpr int strobe_speed = 500'000;

/// The pause that other drivers make between SPI writes.
constexpr Duration a4_spi_gap = 10us;
/// Assumed (a8-spi-gap): a scan of the glass may keep the firmware from emptying its shift register
/// for this long. It costs nothing, as the module takes longer over any byte.
constexpr Duration a8_spi_gap = 100us;

constexpr std::array a4_interfaces{
    Interface{.busy_level = Level::Low, .busy_rise = a4_busy_rise, .has_replies = true},
    Interface{.bus = BusKind::Spi,
              .speed = a4_spi_speed,
              .gap = a4_spi_gap,
              .busy_level = Level::Low,
              .busy_rise = a4_busy_rise,
              .has_replies = true}};

constexpr Duration k610a4_busy_rise = 10us;

/// An eighth of the top speed suits slow level shifters, and is still far faster than the module.
constexpr std::array k610a4_interfaces{
    Interface{.busy_rise = k610a4_busy_rise, .has_replies = true},
    Interface{.bus = BusKind::Spi,
              .speed = 500'000,
              .top_speed = 4'000'000,
              .gap = a4_spi_gap,
              .busy_rise = k610a4_busy_rise,
              .has_replies = true},
    Interface{.bus = BusKind::Parallel,
              .speed = strobe_speed,
              .busy_rise = k610a4_busy_rise,
              .is_buffered = false}};

constexpr std::array a8_interfaces{
    Interface{.busy_rise = a8_busy_rise, .has_replies = true},
    Interface{.bus = BusKind::Spi,
              .speed = a8_spi_speed,
              .gap = a8_spi_gap,
              .busy_rise = a8_busy_rise,
              .has_replies = true},
    Interface{.bus = BusKind::I2c,
              .speed = a8_i2c_speed,
              .address = 0x38,  // The sheet's 70H and 71H include the direction bit.
              .may_refuse_bytes = true,
              .busy_rise = a8_busy_rise,
              .has_replies = true},
    Interface{.bus = BusKind::Parallel,
              .speed = strobe_speed,
              .busy_rise = a8_busy_rise,
              .is_buffered = false}};

constexpr Interface gu7000_serial{.busy_rise = 20us};

/// A quarter of the top speed suits slow level shifters, and is still far faster than the module.
/// Assumed (clocked-timing): the GU128X32D's figures, which are lost, are the GU140X16J's.
constexpr Interface gu7000_clocked{.bus = BusKind::Clocked,
                                   .speed = 500'000,
                                   .top_speed = 2'000'000,
                                   .gap = 20us,
                                   .spi_mode = 3,
                                   .bit_order = BitOrder::LsbFirst,
                                   .busy_rise = 20us};

constexpr std::array gu7003_interfaces{gu7000_serial, gu7000_clocked};

/// Assumed (gu7000-address): the sheet's addresses are in 7 bits.
constexpr std::array gu7003b_jumper_addresses{0x51, 0x70, 0x71};

constexpr std::array gu7003b_interfaces{gu7000_serial,
                                        Interface{.bus = BusKind::Spi,
                                                  .speed = gu7000_clocked.speed,
                                                  .top_speed = gu7000_clocked.top_speed,
                                                  .gap = gu7000_clocked.gap,
                                                  .spi_mode = 3,
                                                  .busy_rise = 20us},
                                        gu7000_clocked,
                                        Interface{.bus = BusKind::I2c,
                                                  .speed = 400'000,
                                                  .top_speed = 400'000,
                                                  .gap = 20us,
                                                  .address = 0x50,
                                                  .other_addresses = gu7003b_jumper_addresses,
                                                  .busy_rise = 20us}};

/// The parallel port has a latch in place of the buffer, and no sheet says how long it stays full.
constexpr Interface gu7000_parallel{.bus = BusKind::Parallel,
                                    .speed = strobe_speed,
                                    .busy_rise = 1us,
                                    .needs_busy_line = true,
                                    .has_status_read = true,
                                    .is_buffered = false};

constexpr std::array gu7000_logic_interfaces{gu7000_serial, gu7000_parallel};

/// SBUSY is made to be wired straight to CTS, which is negative when busy.
constexpr std::array gu7000_rs232_interfaces{
    Interface{.busy_level = Level::Low, .busy_rise = gu7000_serial.busy_rise}, gu7000_parallel};

/// Assumed (gud-siblings): every GU-D has the GU128X32D-D903S's buses, levels and buffers.
constexpr std::array gud_interfaces{Interface{.busy_rise = 20us, .has_replies = true},
                                    Interface{.bus = BusKind::Spi,
                                              .speed = 1'000'000,
                                              .top_speed = 2'000'000,
                                              .gap = 20us,
                                              .spi_mode = 3,
                                              .is_framed = true,
                                              .busy_rise = 20us,
                                              .has_replies = true},
                                    Interface{.bus = BusKind::I2c,
                                              .speed = 400'000,
                                              .top_speed = 400'000,
                                              .gap = 20us,
                                              .address = 0x50,
                                              .other_addresses = gu7003b_jumper_addresses,
                                              .busy_rise = 20us,
                                              .has_replies = true}};

/// Such as "K612A4" or "7003B".
std::string firmware_code(const Model& model) {
    return PartNumber::parse(model.name.substr(0, model.name.find(':'))).value().firmware;
}

}  // namespace

std::span<const Interface> interfaces_of(const Model& model) {
    const std::string code = firmware_code(model);
    if (model.family == Family::K61x) {
        if (code.ends_with("A8")) {
            return a8_interfaces;
        }
        if (code == "K610A4") {
            return k610a4_interfaces;
        }
        return a4_interfaces;
    }
    if (model.has(Feature::SetUpMode)) {
        return gud_interfaces;
    }
    // Assumed (sibling-buses): as in the 7003, 7903 and 7003B, a number that ends in 3 has clocked
    // serial, and gains SPI and I2C at revision B. The others have the 7000's parallel port, and
    // those that end in 0 have RS-232 levels.
    const std::string_view number_end = std::string_view(code).substr(3);
    if (number_end.starts_with("3B")) {
        return gu7003b_interfaces;
    }
    if (number_end.starts_with('3')) {
        return gu7003_interfaces;
    }
    return number_end.starts_with('0') ? gu7000_rs232_interfaces : gu7000_logic_interfaces;
}

Duration longest_start_up(const Model& model) {
    // Assumed (k61x-start-up): 100 ms, then the check of a full EEPROM, then 200 ms for macro 0.
    constexpr Duration k61x_start_up = 300ms;
    constexpr int most_macro_bytes = 480;
    if (model.has(Feature::Eeprom)) {
        return k61x_start_up + most_macro_bytes * model.slowest.start_up_macro_byte;
    }
    return model.slowest.start_up;
}

}  // namespace vfd
