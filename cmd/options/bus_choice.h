#pragma once

#include "options/settings.h"
#include "vfd/bus/wiring.h"

namespace vfd::cmd {

/// Adds --bus.
Option add_bus_option(CommandLine& line, std::optional<BusKind>& bus, const std::string& help);

/// "500000", "500k" or "2MHz", in hertz. Throws UsageError.
int parse_speed(const std::string& word);

/// What a filter that times its frames knows of the connection: what vfd-send would choose from
/// the same variables and config file.
class LineRate {
public:
    /// Adds --bus. The arguments must outlive it.
    LineRate(CommandLine& line, Settings& settings);

    /// How long the connection takes over each byte, once the command line is parsed.
    Duration byte_time(const Model& model) const;

private:
    std::string port() const;
    std::optional<std::string> config_value(std::string_view key) const;
    Interface interface(const Model& model) const;

    const CommandLine* line_;
    Settings* settings_;
    std::optional<BusKind> bus_;
};

}  // namespace vfd::cmd
