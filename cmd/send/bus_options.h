#pragma once

#include <map>

#include "options/settings.h"
#include "vfd/bus/wiring.h"

namespace vfd::cmd {

/// The options that choose a bus, override the model's row for it, and name GPIO lines.
class BusOptions {
public:
    /// The arguments must outlive it.
    BusOptions(const CommandLine& line, Settings& settings, const Console& console)
        : line_(&line), settings_(&settings), console_(&console) {}

    void add_to(CommandLine& line);

    // The rest is for after the command line is parsed. Mistakes throw UsageError.

    Wiring wiring(const Model& model) const;
    bool inverts_busy() const { return inverts_busy_ && !is_for_other_module("--invert-busy"); }

    /// True if the option is from the config file, while the port is a pty or of another bus than
    /// the file's, and was named elsewhere. That is how vfd-sim stands in for the real module.
    bool is_for_other_module(std::string_view name) const;
    bool config_has_other_port() const;

    /// For an option that means nothing on `bus`. The config file may hold it for another display.
    void refuse_if_typed(std::string_view name, BusKind bus) const;

private:
    void add_signal_options(CommandLine& line);
    void add_line_options(CommandLine& line);
    std::string port() const;
    bool applies(std::string_view name, BusKind bus) const;
    Interface with_overrides(Interface interface, const Model& model) const;
    LineNames lines_for(const Interface& interface) const;

    const CommandLine* line_;
    Settings* settings_;
    const Console* console_;
    std::optional<BusKind> bus_;
    Interface overrides_;  ///< Only the fields whose options were given count.
    int gap_in_microseconds_ = 0;
    bool inverts_busy_ = false;
    LineNames lines_;
};

/// The value of each of those options, as it turned out.
std::map<std::string, std::string> terms_of(const Wiring& wiring);

}  // namespace vfd::cmd
