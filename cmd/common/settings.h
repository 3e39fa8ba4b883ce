#pragma once

#include <map>
#include <optional>
#include <string>

#include "common/command_line.h"
#include "common/console.h"
#include "vfd/protocol/model.h"

namespace vfd::cmd {

/// The model, port and baud rate: from an option, else the environment, else the config file.
/// Everything throws UsageError.
class Settings {
public:
    /// Adds --model, --geometry and --list-models. `console` must outlive it.
    Settings(CommandLine& line, const Console& console);

    Option add_port_option(CommandLine& line);
    Option add_baud_option(CommandLine& line, const std::string& help);

    std::optional<Model> chosen_model();
    Model model();
    /// With --geometry applied.
    Model with_geometry(const Model& model) const;

    std::string port();
    int baud(const Model& model);

    /// True if "model", "port" or "baud" was given as an option.
    bool has_option(const std::string& key) const { return options_.contains(key); }

private:
    struct Value {
        std::string text;
        std::string origin;
    };

    std::optional<Value> find(const std::string& key, const char* variable);
    void read_config();

    const Console* console_;
    std::map<std::string, std::string> options_;
    std::optional<std::map<std::string, Value>> config_;
};

}  // namespace vfd::cmd
