#pragma once

#include <optional>
#include <string>

#include "common/console.h"
#include "options/command_line.h"
#include "vfd/protocol/model.h"

namespace vfd::cmd {

/// The model, port and baud rate, once the command line is parsed. Everything throws UsageError.
class Settings {
public:
    /// Adds --model, --geometry and --list-models. Both arguments must outlive it.
    Settings(CommandLine& line, const Console& console);

    Option add_port_option(CommandLine& line);
    Option add_baud_option(CommandLine& line, const std::string& help);

    std::optional<Model> chosen_model();
    Model model();
    /// For a model that the input named or implied: with any --geometry on the command line.
    Model with_geometry(const Model& model) const;

    std::string port();
    int baud(const Model& model);

    /// True if "model", "port" or "baud" was given as an option.
    bool has_option(const std::string& key) const;

private:
    bool config_geometry_applies() const;
    UsageError missing(std::string_view key, std::string_view variable,
                       std::string_view lister) const;

    const CommandLine* line_;
    const Console* console_;
    std::optional<std::string> model_;
    std::optional<std::string> geometry_;
    std::optional<std::string> port_;
    std::optional<std::string> baud_;
};

}  // namespace vfd::cmd
