#pragma once

#include <functional>
#include <map>
#include <memory>

#include "options/settings.h"
#include "send/bus_options.h"
#include "vfd/bus/serial/serial.h"
#include "vfd/link/options.h"

namespace vfd::cmd {

/// The options that say how the module is connected and how it is to be spoken to.
class Connection {
public:
    /// Adds the options. The arguments must outlive it.
    Connection(CommandLine& line, Settings& settings, const Console& console);

    /// Checks the options against `model`, once the command line is parsed. Throws UsageError.
    SendOptions send_options(const Model& model);

    /// After send_options().
    const Wiring& wiring() const { return wiring_; }
    const SerialSettings& serial_settings() const { return serial_; }

    /// After send_options(): the value of each option that a server's writers must agree on.
    std::map<std::string, std::string> terms() const;

    /// What limits --wait, if anything does.
    std::optional<Duration> longest_wait() const;

    /// Opens and locks the port, once. Throws PortUnavailable or another LinkError.
    std::unique_ptr<Bus> open(const Model& model);
    /// The same, but with `waits` it tries again while the port is absent or busy. It gives
    /// null once `has_other_way` says that there is no need to.
    std::unique_ptr<Bus> open_when_free(const Model& model, bool waits,
                                        const std::function<bool()>& has_other_way = {});

    /// A virtual module on an ideal connection of this kind.
    std::unique_ptr<Bus> open_virtual(const Model& model, const SendOptions& options) const;

private:
    void add_serial_options(CommandLine& line);
    void add_link_options(CommandLine& line);
    void settle_serial_settings(const Model& model);
    void require_replies(const Model& model) const;

    const CommandLine* line_;
    Settings* settings_;
    const Console* console_;
    BusOptions bus_options_;
    Wiring wiring_;
    bool resets_ = false;
    SerialSettings serial_;
    SendOptions send_;
    std::optional<int> buffer_;
    std::optional<double> latency_ms_;
    std::optional<double> timeout_;
};

}  // namespace vfd::cmd
