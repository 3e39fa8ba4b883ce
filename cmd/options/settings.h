#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "common/console.h"
#include "options/command_line.h"
#include "vfd/protocol/model.h"

namespace vfd::cmd {

/// The model and the baud rate, once the command line is parsed. Everything throws UsageError.
class Settings {
public:
    /// Adds --model, --geometry and --list-models. Both arguments must outlive it.
    Settings(CommandLine& line, const Console& console);
    Settings(const Settings&) = delete;
    Settings& operator=(const Settings&) = delete;

    Option add_baud_option(CommandLine& line, const std::string& help);

    std::optional<Model> chosen_model() const;
    /// A model that the input has `named` gives way to the option, but not to a variable or a key.
    Model model(const std::optional<Model>& named = std::nullopt) const;
    /// For a model that the input named or implied: with any --geometry on the command line.
    Model with_geometry(const Model& model) const;

    /// A rate that the module has `stored` gives way to the option, but not to a variable or a key.
    int baud(const Model& model, std::optional<int> stored = std::nullopt) const;

    /// The same without any complaint, which is left to vfd-send: a rate that the model is not
    /// known to offer gives way to the factory's.
    int likely_baud(const Model& model) const;

    /// The error for a setting that has no default. `lister` is the option that shows the choices.
    UsageError missing(std::string_view key, std::string_view variable,
                       std::string_view lister) const;

private:
    bool overrides_configured_model() const;

    const CommandLine* line_;
    const Console* console_;
    std::optional<std::string> model_;
    std::optional<std::string> geometry_;
    std::optional<std::string> baud_;
};

}  // namespace vfd::cmd
