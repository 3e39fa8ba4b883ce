#include "options/config.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <system_error>
#include <utility>

#include "common/console.h"
#include "vfd/base/error.h"
#include "vfd/base/input_file.h"
#include "vfd/base/strings.h"

namespace vfd::cmd {
namespace {

std::string user_config_path() {
    const std::string_view folder = environment("XDG_CONFIG_HOME");
    return folder.empty() ? fmt::format("{}/.config/vfd/config", environment("HOME"))
                          : fmt::format("{}/vfd/config", folder);
}

std::string system_config_path() {
    const std::string_view path = environment("VFD_SYSTEM_CONFIG");
    return std::string(path.empty() ? "/etc/vfd/config" : path);
}

ConfigFile read_path(const std::string& path) {
    InputFile file(path);
    return read_config_file(file);
}

/// `mode` is as for access().
ConfigFile read_path_if(const std::string& path, int mode) {
    return ::access(path.c_str(), mode) == 0 ? read_path(path) : ConfigFile{.name = path};
}

/// The key's value in that file alone, or nothing.
std::string value_in(const ConfigFile& file, std::string_view section, std::string_view key) {
    for (const std::string_view part : {section, std::string_view()}) {
        if (const std::vector<ConfigEntry> lines = file.find(part, key); !lines.empty()) {
            return lines.back().path();
        }
    }
    return "";
}

bool are_different_ports(const std::string& one, const std::string& other) {
    std::error_code ignored;
    return !one.empty() && !other.empty() &&
           std::filesystem::weakly_canonical(one, ignored) !=
               std::filesystem::weakly_canonical(other, ignored);
}

}  // namespace

Config::Config(ConfigFile user, ConfigFile system)
    : user_(std::move(user)), system_(std::move(system)) {}

Config Config::load(const std::string& path) {
    if (!path.empty()) {
        return {read_path(path), {}};
    }
    // The system's file may be for its service alone.
    return {read_path_if(user_config_path(), F_OK), read_path_if(system_config_path(), R_OK)};
}

void Config::choose_section(const std::string& section, std::string_view asker) {
    if (user_.has_section(section) || system_.has_section(section)) {
        section_ = section;
        return;
    }
    const std::vector<std::string_view> names = sections();
    std::string remedy = fmt::format("add a line '[{}]' there, above that display's keys", section);
    if (const auto nearest = nearest_name(section, names)) {
        remedy = fmt::format("did you mean {}?", *nearest);
    } else if (!names.empty()) {
        remedy = fmt::format("choose {}", list_of(names));
    }
    throw UsageError(fmt::format("{}: there is no [{}] in {}{}", asker, section, user_.name,
                                 system_.sections.empty() ? "" : " or " + system_.name),
                     remedy);
}

void Config::keep_to_display(const std::string& model, const std::string& port) {
    const std::string system_port = value_in(system_, section_, "port");
    const bool is_systems_display =
        system_.has_section(section_) && user_.find(section_, "port").empty();
    if (is_systems_display && are_different_ports(value_in(user_, "", "port"), system_port)) {
        std::erase_if(user_.entries, [](const ConfigEntry& line) { return line.section.empty(); });
    }
    const bool has_own_model = !model.empty() || !value_in(user_, section_, "model").empty();
    const std::string own_port = port.empty() ? value_in(user_, section_, "port") : port;
    if (has_own_model && are_different_ports(own_port, system_port)) {
        system_.entries.clear();
    }
}

std::vector<ConfigEntry> Config::find(std::string_view key) const {
    for (const std::string_view section : {std::string_view(section_), std::string_view()}) {
        for (const ConfigFile* file : {&user_, &system_}) {
            if (std::vector<ConfigEntry> lines = file->find(section, key); !lines.empty()) {
                return lines;
            }
        }
    }
    return {};
}

std::vector<std::string_view> Config::sections() const {
    std::vector<std::string_view> names;
    for (const ConfigFile* file : {&user_, &system_}) {
        for (const std::string& name : file->sections) {
            const auto is_same = [&](std::string_view seen) {
                return equal_ignoring_case(seen, name);
            };
            if (std::ranges::none_of(names, is_same)) {
                names.push_back(name);
            }
        }
    }
    return names;
}

}  // namespace vfd::cmd
