#pragma once

#include <optional>
#include <string>
#include <vector>

#include "vfd/probe/probe_line.h"
#include "vfd/protocol/model.h"

// Finds how a module on a serial port is set, without writing its EEPROM.

namespace vfd {

/// What a module's replies have shown.
struct FoundSettings {
    int baud = 0;
    bool even_parity = false;
    bool packets = false;
    bool has_buffer = false;
    bool sums_request = true;
    bool sums_escapes = true;
    Handshake busy_line = Handshake::None;  ///< Cts or Dsr, if one follows the module.
    bool invert_busy = false;
    std::string product;  ///< What a module that can say so calls itself.

    bool operator==(const FoundSettings&) const = default;
};

struct ProbeResult {
    std::optional<FoundSettings> found;
    /// Otherwise the rates at which a line was sent that names the rate, for a person to read.
    std::vector<int> rates_shown;
    bool heard_garbage = false;
};

/// `usual` gives what is not probed, such as the write delay. Throws LinkError if the port fails.
ProbeResult probe(const Model& model, const ProbeHooks& hooks, SerialSettings usual,
                  Duration timeout);

/// Lines for the config file. What is not known, or needs no key, is a comment. The keys for
/// the busy line are left out if it `is_on_gpio`, where the probe does not look.
std::string config_lines(const Model& model, const ProbeResult& result, bool is_on_gpio = false);

/// Numbered lines on what to check if no rate was legible, with the likeliest first.
std::string what_to_check(const Model& model);

}  // namespace vfd
