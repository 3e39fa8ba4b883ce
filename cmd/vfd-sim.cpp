#include <fmt/core.h>

#include <cstdlib>

#include "common/port_link.h"
#include "common/program.h"
#include "common/screen_files.h"
#include "options/settings.h"
#include "sim/runner.h"
#include "vfd/base/output_file.h"
#include "vfd/protocol/firmware.h"

namespace vfd::cmd {
namespace {

constexpr ProgramInfo sim_info{
    "vfd-sim", "[-- COMMAND...]",
    "Be a VFD module at the end of a pty. With COMMAND, run it with VFD_PORT,\n"
    "VFD_MODEL and VFD_BAUD set, show the screen, and exit as it did. Without, stay\n"
    "until stopped.",
    "  vfd-sim -m GU128X32D-7003 --png out.png -- sh -c 'date | vfd-text | vfd-send'\n"
    "  vfd-sim -m GU144x16D-K610A8 --link /tmp/vfd --eeprom module.eeprom --keypad\n"};

std::string list_firmware() {
    std::string list;
    for (const FirmwareVariant& variant : firmware_variants()) {
        list += fmt::format("{:<22} {}\n", variant.name, variant.summary);
    }
    return list;
}

std::vector<std::string> firmware_names() {
    std::vector<std::string> names;
    for (const FirmwareVariant& variant : firmware_variants()) {
        names.emplace_back(variant.name);
    }
    return names;
}

struct SimOptions {
    ScreenFiles files;
    std::string firmware;
    std::string link;
    std::string eeprom;
    std::string events;
    std::optional<int> buffer;
    bool screen = false;
    bool live = false;
    bool packets = false;
    bool keypad = false;
    bool inverted = false;
    double corrupt = 0;
    double drop = 0;
    int seed = 1;

    explicit SimOptions(CommandLine& line) : files(line) {
        line.flag("--screen", screen, "show the screen at the end even with --png or --pbm");
        line.flag("--live", live, "show the screen while COMMAND runs");
        line.text("--link", "PATH", link, "make a symbolic link to the pty");
        line.group("The module");
        line.option(
                "--firmware", "NAME[,NAME...]",
                [this](const std::string& names) { firmware += names + ","; },
                "how the firmware differs from the typical one (default: typical)")
            .details(
                "`fast` and `slow` are the ends of the range of times. The other names are the "
                "other answers to what the datasheets leave open.")
            .suggests_all(firmware_names())
            .repeats();
        line.action(
            "--list-firmware", [] { print(list_firmware()); }, "list the names for --firmware");
        line.flag("--packets", packets, "start a K610A8 in packet mode");
        line.integer("--buffer", "BYTES", buffer, 0, 4096, "the receive buffer, if not the model's")
            .suggests({"0"});
        line.text("--eeprom", "FILE", eeprom, "keep a K61x's EEPROM in this file")
            .details("Its macro 0 and serial settings apply at the start.")
            .common();
        line.flag("--keypad", keypad, "start a K61x or GU-D with its keys reported");
        line.text("--events", "FILE", events,
                  "take key presses, input levels and power cuts from a file or FIFO")
            .details(
                "Its lines are like `key 5`, `port 0x3F`, `power-cycle`, `wait 0.5s` and `wait "
                "data`.");
        line.group("A faulty line");
        line.flag("--invert", inverted, "invert the line, as RS-232 levels on logic inputs do");
        line.real("--corrupt", "RATE", corrupt, 0, 1,
                  "flip a bit in this share of the bytes, both ways (default: 0)");
        line.real("--drop", "RATE", drop, 0, 1,
                  "lose this share of the bytes, both ways (default: 0)");
        line.integer("--seed", "N", seed, 0, INT32_MAX,
                     "chooses the bytes for --corrupt and --drop (default: 1)");
    }

    void check(const Model& model) const {
        if (packets) {
            require_packets(model);
        }
        if (keypad && !model.has(Feature::Keypad)) {
            throw UsageError(
                fmt::format("--keypad needs a K61x or a GU-D: the {} has no keys", model.name));
        }
        if (!eeprom.empty() && !model.has(Feature::Eeprom)) {
            throw UsageError(
                fmt::format("--eeprom needs a K61x: the {} has no EEPROM", model.name));
        }
        if (eeprom == "-") {
            throw UsageError("--eeprom needs a file");
        }
        if ((screen || live) && files.count_on_output() > 0) {
            throw UsageError("only one kind of output can go to standard output");
        }
        files.check();
    }

    ModuleSettings settings_for(const Model& model, const Eeprom& stored,
                                Settings& settings) const {
        ModuleSettings module = ModuleSettings::at_power_up(model, stored);
        module.baud =
            settings.baud(model, stored.comms ? std::optional(module.baud) : std::nullopt);
        module.buffer = buffer.value_or(module.buffer);
        module.tags_replies = module.buffer > 0;
        module.keypad = keypad;
        module.auto_send = module.auto_send || keypad;
        if (packets || module.packets) {
            module.use_packets(model);
        }
        return module;
    }
};

Eeprom load_eeprom(const std::string& path) {
    constexpr std::size_t largest_file = std::size_t{64} * 1024;
    if (path.empty()) {
        return {};
    }
    if (::access(path.c_str(), F_OK) != 0) {
        save_file(path, as_bytes(format_eeprom({})));
    }
    return parse_eeprom(InputFile(path).read_all(largest_file), path);
}

int run_sim(CommandLine& line, const Console& console) {
    Settings settings(line, console);
    settings.add_baud_option(line, "the module's rate")
        .details("As an option, it overrides one stored in the EEPROM file.");
    SimOptions options(line);
    const std::vector<std::string> command = line.parse();
    const Model model = settings.model();
    options.check(model);
    const Eeprom eeprom = load_eeprom(options.eeprom);
    const ModuleSettings module = options.settings_for(model, eeprom, settings);
    Simulation simulation(with_firmware(model, options.firmware),
                          {.settings = module,
                           .eeprom = eeprom,
                           .eeprom_path = options.eeprom,
                           .noise = random_noise(options.corrupt, options.drop, options.seed),
                           .inverted = options.inverted,
                           .shows_start_up = command.empty()},
                          console);
    Runner runner(simulation, options.files, options.events);
    std::optional<PortLink> link;
    if (!options.link.empty()) {
        link.emplace(options.link, simulation.port());
    }
    if (command.empty()) {
        console.note(fmt::format("VFD_PORT={} VFD_MODEL={} VFD_BAUD={}",
                                 link ? options.link : simulation.port(), model.name, module.baud));
        runner.serve(console);
        return 0;
    }
    ::setenv("VFD_PORT", simulation.port().c_str(), 1);
    ::setenv("VFD_MODEL", model.name.c_str(), 1);
    ::setenv("VFD_BAUD", std::to_string(module.baud).c_str(), 1);
    if (options.live) {
        return runner.run_command(command, Showing::Live);
    }
    const bool shows = options.screen || !options.files.any();
    return runner.run_command(command, shows ? Showing::AtEnd : Showing::Never);
}

}  // namespace
}  // namespace vfd::cmd

int main(int argc, char** argv) {
    return vfd::cmd::run_program(vfd::cmd::sim_info, argc, argv, vfd::cmd::run_sim);
}
