#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "options/command_line.h"
#include "options/settings.h"
#include "vfd/bus/serial/serial.h"
#include "vfd/bus/wiring_choices.h"
#include "vfd/link/options.h"
#include "vfd/protocol/link_figures.h"

namespace vfd::cmd {

// The groups of vfd-send's options that ConnectionOptions adds to.
inline constexpr std::string_view serial_group = "Serial ports";
inline constexpr std::string_view bus_group = "Other buses, and GPIO lines";
inline constexpr std::string_view tuning_group = "Tuning";

/// How a module is connected, and how it is to be spoken to.
struct Connection {
    Model model;
    Wiring wiring;
    SerialSettings serial;  ///< On another bus, the factory's.
    SendOptions send;
    bool inverts_busy = false;
    bool resets = false;  ///< Opening the port pulses the reset line.

    /// How long the bus takes over each byte of a long picture.
    Duration byte_time() const;
    /// What a planner should know of it. The port is not opened.
    LinkFigures figures() const;
};

/// The options that describe a Connection. vfd-send has them all. A filter reads them from the same
/// variables and config keys, so as to know what vfd-send will do, but has only a few as options.
class ConnectionOptions {
public:
    enum class Role { Sender, Filter };

    /// So that the command line can take back a line that the config file names.
    static constexpr std::string_view no_line = "none";

    /// Adds the options. The arguments must outlive it.
    ConnectionOptions(CommandLine& line, Settings& settings, Role role);
    ConnectionOptions(const ConnectionOptions&) = delete;
    ConnectionOptions& operator=(const ConnectionOptions&) = delete;

    // The rest is for after the command line is parsed. Mistakes throw UsageError.

    /// Empty if none is chosen.
    const std::string& port() const { return choices_.port; }
    bool names_chip_by_label() const { return port_is_chip_label(choices_); }

    /// For the sender. It refuses options that contradict the bus or each other.
    Connection checked(const Model& model) const;

    /// For a filter. A bus that is not typed and does not suit the model gives way to serial, as it
    /// may be meant for another module, or be overridden on vfd-send's command line.
    Connection likely(const Model& model) const;
    /// The same for planning, which never fails, as a wrong guess only costs time.
    LinkFigures likely_figures(const Model& model) const;

private:
    /// "--baud" if this program has the option, or "baud" if it only reads the key.
    std::string name(std::string_view key) const;
    void add_port_options(CommandLine& line);
    void add_serial_options(CommandLine& line);
    void add_bus_options(CommandLine& line);
    void add_line_options(CommandLine& line);
    void add_pacing_options(CommandLine& line);
    Option add_line(CommandLine& line, std::string_view key, std::string& value,
                    std::string_view help);
    /// Makes it a config key that describes the wiring of the config file's own port.
    void wiring_key(const Option& option) const;
    bool config_is_wired_otherwise() const;

    WiringChoices likely_choices(const Model& model) const;
    Connection choose(const Model& model, const WiringChoices& choices,
                      std::optional<int> baud = std::nullopt) const;
    void refuse_if_typed(std::string_view option, BusKind bus) const;

    const CommandLine* line_;
    Settings* settings_;
    Role role_;
    WiringChoices choices_;
    SerialSettings serial_;
    SendOptions send_;
    std::optional<int> buffer_;
    std::vector<std::string> lines_taken_back_;  ///< The options that were given `no_line`.
};

}  // namespace vfd::cmd
