#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "vfd/bus/wiring.h"

// From what a user says of the connection to a Wiring. Mistakes throw UsageError.

namespace vfd {

/// What is left out is the model's own.
struct WiringChoices {
    std::string port;  ///< May be empty.
    std::optional<BusKind> bus;
    std::optional<int> speed;
    std::optional<int> spi_mode;
    std::optional<BitOrder> bit_order;
    std::optional<Duration> gap;
    std::optional<int> address;
    bool inverts_busy = false;
    LineNames lines;
};

/// True if the port is a GPIO chip's label, which stays the same when chips are renumbered.
bool port_is_chip_label(const WiringChoices& choices);

/// Choices that mean nothing on the bus are passed over.
Wiring choose_wiring(const Model& model, const WiringChoices& choices);

/// False if choose_interface() would refuse the same arguments.
bool has_interface(const Model& model, std::optional<BusKind> asked, const std::string& port);

/// The options that mean nothing on `bus`, by their long names.
std::vector<std::string_view> options_foreign_to(BusKind bus);

/// True if `port` cannot be wired as was said of `other_port`, whose bus may be known: it is a pty,
/// as a simulator's is, or belongs to another bus. `other_port` may be empty.
bool is_wired_otherwise(const std::string& port, const std::string& other_port,
                        std::optional<BusKind> other_bus);

/// "500000", "500k" or "2MHz", in hertz.
int parse_speed(const std::string& word);

/// "0x38", "38H" or "56".
int parse_address(const std::string& word);

/// Eight names, with commas between.
std::vector<std::string> parse_data_lines(const std::string& word);

}  // namespace vfd
