#include "options/settings.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "vfd/base/strings.h"

namespace vfd::cmd {
namespace {

std::string list_models() {
    std::string list = fmt::format("{:<18} {:<8} {:<7} {:>6} {:>6} {:>6}  {}\n", "MODEL", "FAMILY",
                                   "DOTS", "MEMORY", "BAUD", "BUFFER", "FACTS");
    for (const Model& model : all_models()) {
        list += fmt::format(
            "{:<18} {:<8} {:<7} {:>6} {:>6} {:>6}  {}\n", model.name, name_of(model.family),
            fmt::format("{}x{}", model.screen.width, model.screen.height),
            without_guessed_memory(model).memory_width, model.factory_baud, model.receive_buffer,
            model.evidence == Evidence::Datasheet ? "datasheet" : "inferred");
    }
    return list;
}

std::vector<std::string> model_names() {
    std::vector<std::string> names;
    for (const Model& model : all_models()) {
        names.push_back(model.name);
    }
    return names;
}

/// Every rate that some model offers.
std::vector<std::string> baud_names() {
    std::set<int> rates;
    for (const Model& model : datasheet_models()) {
        rates.insert(model.bauds.begin(), model.bauds.end());
    }
    std::vector<std::string> names;
    names.reserve(rates.size());
    for (const int rate : rates) {
        names.push_back(std::to_string(rate));
    }
    return names;
}

/// `place` is where the name was given.
Model find_model_at(const std::string& place, const std::string& name) {
    try {
        return find_model(name);
    } catch (const UsageError& error) {
        throw UsageError(fmt::format("{}: {}", place, error.what()), error.remedy());
    }
}

Model behind_glass(const Model& model, const std::string& geometry, const std::string& place) {
    return find_model_at(place, model.name.substr(0, model.name.find(':')) + ":" + geometry);
}

}  // namespace

Settings::Settings(CommandLine& line, const Console& console) : line_(&line), console_(&console) {
    line.text("-m,--model", "NAME", model_, "such as GU128X32D-7003")
        .details(
            "Any letter case will do, and no model is assumed. NAME`:`WxH is that model's firmware "
            "with a screen of another size.")
        .suggests_from(model_names)
        .variable("VFD_MODEL")
        .config_key();
    line.group(general_group);
    line.text("--geometry", "WxH", geometry_,
              "the screen's size, if it is not the model's; the same as --model NAME:WxH")
        .details(
            "In the config file, it is not applied when another model than the file's is chosen.")
        .config_key_unless([this] { return overrides_configured_model(); });
    line.action(
            "--list-models", [] { print(list_models()); },
            "list the models that have a datasheet, and examples of the others")
        .details(
            "Any part number with a known firmware is accepted, whether it is listed or not. "
            "MEMORY is the width that the filters use, with any hidden columns, and BUFFER is the "
            "receive buffer.");
    line.group(common_group);
}

Option Settings::add_baud_option(CommandLine& line, const std::string& help) {
    return line.text("--baud", "RATE", baud_, help + " (default: the factory's)")
        .details("The factory's rate is 19200 for a K61x and 38400 for a GU-7000.")
        .suggests(baud_names())
        .variable("VFD_BAUD")
        .config_key();
}

UsageError Settings::missing(std::string_view key, std::string_view variable,
                             std::string_view lister) const {
    std::string remedy =
        fmt::format("give --{0}, set {1}, or put '{0} = ...' in {2}\n{3} shows the choices", key,
                    variable, line_->config().name(), lister);
    const std::vector<std::string_view> displays = line_->config().sections();
    if (!displays.empty() && line_->config().chosen_section().empty()) {
        remedy += fmt::format("\nor choose one of that file's displays with --display: {}",
                              list_of(displays));
    }
    return UsageError(fmt::format("no {} is chosen", key), remedy);
}

/// The file's geometry belongs to the file's model, and not to one that overrides it.
bool Settings::overrides_configured_model() const {
    if (!model_) {
        return false;
    }
    const std::vector<ConfigEntry> models = line_->config().find("model");
    return models.empty() ? contains(*model_, ":")
                          : !equal_ignoring_case(models.back().value, *model_);
}

std::optional<Model> Settings::chosen_model() const {
    if (!model_) {
        return std::nullopt;
    }
    const Model model = find_model_at(line_->place_of("--model"), *model_);
    return geometry_ ? behind_glass(model, *geometry_, line_->place_of("--geometry")) : model;
}

Model Settings::with_geometry(const Model& model) const {
    return geometry_ && line_->is_typed("--geometry")
               ? behind_glass(model, *geometry_, "--geometry")
               : model;
}

Model Settings::model(const std::optional<Model>& named) const {
    if (named && !line_->is_typed("--model")) {
        return with_geometry(*named);
    }
    if (auto model = chosen_model()) {
        return *model;
    }
    throw missing("model", "VFD_MODEL", "--list-models");
}

int Settings::likely_baud(const Model& model) const {
    const auto offered =
        std::find(model.bauds.begin(), model.bauds.end(), parse_integer(baud_.value_or("")));
    return offered != model.bauds.end() ? *offered : model.factory_baud;
}

int Settings::baud(const Model& model, std::optional<int> stored) const {
    constexpr long long slowest = 300;
    constexpr long long fastest = 4'000'000;
    if (stored && !line_->is_typed("--baud")) {
        return *stored;
    }
    if (!baud_) {
        return model.factory_baud;
    }
    const long long baud = parse_integer(*baud_).value_or(0);
    if (std::find(model.bauds.begin(), model.bauds.end(), baud) == model.bauds.end()) {
        std::string rates = "its rates are";
        for (const int rate : model.bauds) {
            rates += fmt::format(" {}", rate);
        }
        const std::string cause = fmt::format("{}: the {} does not offer {} baud",
                                              line_->place_of("--baud"), model.name, *baud_);
        // What we know of a sibling is inferred, so its owner may know better.
        if (model.evidence == Evidence::Datasheet || baud < slowest || baud > fastest) {
            throw UsageError(cause, rates);
        }
        console_->warn(cause + ", as far as is known");
    }
    return static_cast<int>(baud);
}

}  // namespace vfd::cmd
