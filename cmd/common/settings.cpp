#include "common/settings.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <set>

#include "vfd/base/line_reader.h"
#include "vfd/base/names.h"

namespace vfd::cmd {
namespace {

std::string config_path() {
    const std::string_view folder = environment("XDG_CONFIG_HOME");
    return folder.empty() ? fmt::format("{}/.config/vfd/config", environment("HOME"))
                          : fmt::format("{}/vfd/config", folder);
}

std::string list_models() {
    std::string list = fmt::format("{:<18} {:<8} {:<7} {:>6} {:>6} {:>6}  {}\n", "MODEL", "FAMILY",
                                   "DOTS", "MEMORY", "BAUD", "BUFFER", "FACTS");
    for (const Model& model : all_models()) {
        list += fmt::format("{:<18} {:<8} {:<7} {:>6} {:>6} {:>6}  {}\n", model.name,
                            name_of(model.family),
                            fmt::format("{}x{}", model.screen.width, model.screen.height),
                            model.memory_width, model.factory_baud, model.receive_buffer,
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
    for (const Model& model : all_models()) {
        rates.insert(model.bauds.begin(), model.bauds.end());
    }
    std::vector<std::string> names;
    names.reserve(rates.size());
    for (const int rate : rates) {
        names.push_back(std::to_string(rate));
    }
    return names;
}

UsageError missing_setting(std::string_view key, std::string_view variable,
                           std::string_view lister) {
    return UsageError(
        fmt::format("no {} is chosen", key),
        fmt::format("give --{0}, set {1}, or put '{0} = ...' in {2}\n{3} shows the choices", key,
                    variable, config_path(), lister));
}

}  // namespace

Settings::Settings(CommandLine& line, const Console& console) : console_(&console) {
    line.option(
            "-m,--model", "NAME", [this](const std::string& word) { options_["model"] = word; },
            "the module, such as GU128X32D-7003 (default: $VFD_MODEL)")
        .details(
            "Any letter case will do, and no model is assumed. NAME`:`WxH is that model's firmware "
            "behind another glass.")
        .suggests(model_names());
    line.option(
        "--geometry", "WxH", [this](const std::string& word) { options_["geometry"] = word; },
        "another glass on that model; the same as --model NAME:WxH");
    line.action(
        "--list-models", [] { print(list_models()); }, "list the models");
}

Option Settings::add_port_option(CommandLine& line) {
    // Ports are offered by name only: listing them properly would open some of them.
    return line
        .option(
            "-p,--port", "PATH", [this](const std::string& word) { options_["port"] = word; },
            "the serial port or pty, or a link to one (default: $VFD_PORT)")
        .details("No port is assumed.")
        .suggests_paths({"/dev/serial/by-id/*", "/dev/ttyUSB*", "/dev/ttyACM*", "/dev/ttyS*"});
}

Option Settings::add_baud_option(CommandLine& line, const std::string& help) {
    return line
        .option(
            "--baud", "RATE", [this](const std::string& word) { options_["baud"] = word; },
            help + " (default: $VFD_BAUD, or the factory's)")
        .details("The factory's rate is 19200 for a K61x and 38400 for a GU-7000.")
        .suggests(baud_names());
}

void Settings::read_config() {
    constexpr std::array<std::string_view, 3> keys{"model", "port", "baud"};
    config_.emplace();
    const std::string path = config_path();
    if (::access(path.c_str(), F_OK) != 0) {
        return;
    }
    InputFile file(path);
    LineReader lines(file, LineReader::Invalid::Tolerate);
    while (const auto line = lines.next()) {
        const auto words = split_words(line->substr(0, line->find('#')), " \t=\"'");
        if (words.empty()) {
            continue;
        }
        std::string key = lower_case(words.front());
        key.erase(0, key.starts_with("vfd_") ? 4 : 0);
        const std::string place = fmt::format("{}:{}", path, lines.number());
        if (words.size() != 2 || std::find(keys.begin(), keys.end(), key) == keys.end()) {
            throw UsageError(
                fmt::format("{}: cannot read '{}'", place, trim(*line).substr(0, 60)),
                fmt::format("a line is 'KEY = VALUE', and the keys are {}", list_of(keys)));
        }
        (*config_)[key] = {std::string(words.back()), place};
    }
}

std::optional<Settings::Value> Settings::find(const std::string& key, const char* variable) {
    if (has_option(key)) {
        return Value{options_[key], "--" + key};
    }
    if (!environment(variable).empty()) {
        return Value{std::string(environment(variable)), variable};
    }
    if (!config_) {
        read_config();
    }
    return config_->contains(key) ? std::optional(config_->at(key)) : std::nullopt;
}

std::optional<Model> Settings::chosen_model() {
    const auto value = find("model", "VFD_MODEL");
    if (!value) {
        return std::nullopt;
    }
    std::optional<Model> model;
    try {
        model = find_model(value->text);
    } catch (const UsageError& error) {
        throw UsageError(fmt::format("{}: {}", value->origin, error.what()), error.remedy());
    }
    return with_geometry(*model);
}

Model Settings::with_geometry(const Model& model) const {
    return has_option("geometry") ? find_model(model.name.substr(0, model.name.find(':')) + ":" +
                                               options_.at("geometry"))
                                  : model;
}

Model Settings::model() {
    if (auto model = chosen_model()) {
        return *model;
    }
    throw missing_setting("model", "VFD_MODEL", "--list-models");
}

std::string Settings::port() {
    if (const auto value = find("port", "VFD_PORT")) {
        return value->text;
    }
    throw missing_setting("port", "VFD_PORT", "--list-ports");
}

int Settings::baud(const Model& model) {
    constexpr long long slowest = 300;
    constexpr long long fastest = 4'000'000;
    const auto value = find("baud", "VFD_BAUD");
    const long long baud = value ? parse_integer(value->text).value_or(0) : model.factory_baud;
    if (std::find(model.bauds.begin(), model.bauds.end(), baud) == model.bauds.end()) {
        std::string rates = "its rates are";
        for (const int rate : model.bauds) {
            rates += fmt::format(" {}", rate);
        }
        const std::string cause = fmt::format("{}: the {} does not offer {} baud", value->origin,
                                              model.name, value->text);
        // What we know of a sibling is inferred, so its owner may know better.
        if (model.evidence == Evidence::Datasheet || baud < slowest || baud > fastest) {
            throw UsageError(cause, rates);
        }
        console_->warn(cause + ", as far as is known");
    }
    return static_cast<int>(baud);
}

}  // namespace vfd::cmd
