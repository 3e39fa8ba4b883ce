#include <fmt/core.h>
#include <unistd.h>

#include "common/program.h"
#include "common/stream_output.h"
#include "macro/test_card_options.h"
#include "macro/upright_drawing.h"
#include "options/mounting_option.h"
#include "options/settings.h"
#include "vfd/script/compiler.h"
#include "vfd/script/eeprom_rules.h"
#include "vfd/script/reference.h"
#include "vfd/script/size_check.h"

namespace vfd::cmd {
namespace {

constexpr ProgramInfo macro_info{
    "vfd-macro", "[SCRIPT]",
    "Compile a script into a VFD command stream, or store streams as K61x macros.\n"
    "Without SCRIPT, -e, --store or --test-card, read a script from standard input.",
    "  vfd-macro -m GU128X32D-7003 -e clear -e 'text \"hi\"' | vfd-send\n"
    "  vfd-img logo.png | vfd-macro --store 0 | vfd-send --write-eeprom\n"
    "  vfd-macro --test-card | vfd-send\n"
    "  vfd-decode trace.bin > trace.vfd; vfd-macro trace.vfd | vfd-send\n"};

std::vector<std::string> macro_numbers() {
    std::vector<std::string> numbers;
    numbers.reserve(most_macros);
    for (int number = 0; number < most_macros; ++number) {
        numbers.push_back(std::to_string(number));
    }
    return numbers;
}

struct MacroOptions {
    std::optional<std::string> commands;
    std::vector<std::pair<int, std::string>> stores;
    bool erase = false;
    bool no_lock = false;
    bool spill = false;
    Mounting mounting;

    explicit MacroOptions(CommandLine& line) {
        line.option(
                "-e,--execute", "COMMAND",
                [this](const std::string& word) { commands = commands.value_or("") + word + "\n"; },
                "a line of script")
            .repeats();
        line.option(
                "--store", "N[=FILE]", [this](const std::string& word) { add_store(word); },
                "store a stream, from FILE or standard input, as macro N (0 runs at power-up)")
            .details(fmt::format("N is from 0 to {}.", most_macros - 1))
            .suggests(macro_numbers())
            .repeats();
        line.flag("--erase", erase, "erase all macros first").details("They cannot be read back.");
        add_mounting_option(line, mounting, "turn the preview, and warn of drawing")
            .details("The stream is the same with it as without.");
        line.group("Storing macros");
        line.flag("--no-lock", no_lock, "leave the EEPROM unlocked");
        line.flag("--spill", spill, "continue a long body in further macros")
            .details(
                "It takes the next macros that are not being stored, and replaces them. It is "
                "unconfirmed that one macro can run another.");
    }

    void add_store(const std::string& word) {
        const std::size_t equals = word.find('=');
        const int number = CommandLine::integer_between(word.substr(0, equals), 0, most_macros - 1);
        const std::string path = equals == std::string::npos ? "-" : word.substr(equals + 1);
        for (const auto& [other, other_path] : stores) {
            if (other == number) {
                throw UsageError(fmt::format("macro {} is given twice", number));
            }
            if (path == "-" && other_path == "-") {
                throw UsageError("only one body can come from standard input");
            }
        }
        stores.emplace_back(number, path);
    }

    void check(std::size_t scripts) const {
        if (scripts + (commands ? 1 : 0) + (flashes() ? 1 : 0) > 1) {
            throw UsageError(
                "give one of a script, -e, or --store and --erase",
                flashes() ? "to store a script's commands: vfd-macro SCRIPT | vfd-macro --store N"
                          : "");
        }
        if ((no_lock && !flashes()) || (spill && stores.empty())) {
            throw UsageError("--no-lock and --spill need --store");
        }
    }

    bool flashes() const { return !stores.empty() || erase; }
};

void flash(const Model& model, const MacroOptions& options, const Console& console) {
    constexpr std::size_t largest_body = std::size_t{16} << 20;
    if (model.has(Feature::SetUpMode)) {
        throw UsageError(fmt::format("--store and --erase are for a K61x, not the {}", model.name),
                         "write a script with start-set-up, store-macro and end-set-up");
    }
    if (!model.has(Feature::Eeprom)) {
        throw UsageError(
            fmt::format("the {} cannot store macros: {} modules have no EEPROM for them",
                        model.name, name_of(model.family)),
            "keep the stream in a file, and send it with vfd-send when the host starts");
    }
    std::vector<StoredMacro> macros;
    for (const auto& [number, path] : options.stores) {
        if (path == "-") {
            refuse_waiting_for_keyboard("a stream to store");
        }
        InputFile file(path);
        const Bytes stream = file.read_all(largest_body);
        // An empty pipe is most likely a filter before us that failed.
        if (stream.empty()) {
            throw InputError(
                fmt::format("{}: the body of macro {} is empty", file.name(), number),
                fmt::format("to empty a macro: vfd-macro -e unlock -e 'macro {} {{}}' -e lock",
                            number));
        }
        if (is_script(stream, model)) {
            throw InputError(
                fmt::format("{}: this is a script, and would be stored as text to show",
                            file.name()),
                fmt::format("compile it first: vfd-macro SCRIPT | vfd-macro --store {}", number));
        }
        macros.push_back({number, body_from_stream(model, stream, file.name())});
        if (options.mounting.is_upside_down && shows_own_characters(model, stream)) {
            console.warn(fmt::format(
                "{}: this text will be upside down; make it with vfd-text --upside-down",
                file.name()));
        }
    }
    const Flash result =
        flash_macros(model, macros, {options.erase, !options.no_lock, options.spill});
    for (const std::string& line : result.report) {
        console.note(line);
    }
    for (const std::string& warning : result.warnings) {
        console.warn(warning);
    }
    StreamOutput output(model);
    output.preview_as(options.mounting);
    output.write(result.stream);
    output.preview_power_up();
}

/// An option beats a script's `model` line, which beats the environment and the config file.
Model model_for_script(Settings& settings, const std::optional<Model>& named) {
    Model model = settings.model(named);
    if (named && named->family != model.family) {
        throw InputError(fmt::format("the script is for the {}, and the {} has another command set",
                                     named->name, model.name),
                         "remove its 'model' line if it is meant for both");
    }
    return model;
}

void compile(ByteSource& script, const std::string& folder, Settings& settings, Mounting mounting,
             const Console& console) {
    Model model;
    const CompiledScript result =
        compile_script(script, folder, [&](const std::optional<Model>& named) {
            return model = model_for_script(settings, named);
        });
    for (const std::string& warning : result.warnings) {
        console.warn(warning);
    }
    if (mounting.is_upside_down && draws_with_a_way_up(model, result.stream)) {
        console.warn(
            "the module is upside down, and what a script draws is not turned; draw with vfd-text "
            "or vfd-img, or give --no-upside-down if the script allows for that");
    }
    StreamOutput output(model);
    output.preview_as(mounting);
    output.write(result.stream);
}

void compile_file(const std::string& path, Settings& settings, Mounting mounting,
                  const Console& console) {
    InputFile script(path);
    std::string folder;
    // A pipe has no folder, and cannot be read twice.
    if (script.is_regular()) {
        folder = path.substr(0, path.rfind('/') + 1);
        const off_t start = ::lseek(script.descriptor(), 0, SEEK_CUR);
        refuse_oversized_script(script, folder);
        if (::lseek(script.descriptor(), start, SEEK_SET) < 0) {
            throw InputError(fmt::format("{}: cannot go back to its start: {}", script.name(),
                                         system_message()));
        }
    }
    compile(script, folder, settings, mounting, console);
}

int run_macro(CommandLine& line, const Console& console) {
    Settings settings(line, console);
    MacroOptions options(line);
    TestCardOptions test_card(line);
    line.action(
            "--list-commands", [&] { print(list_commands(settings.model())); },
            "list the model's commands with their ranges")
        .reads_config()
        .common();
    line.group(general_group);
    line.action(
        "--reference", [] { print(command_reference()); },
        "print every command of both families as Markdown");
    const std::vector<std::string> scripts = line.parse();
    options.check(scripts.size());
    test_card.check(!scripts.empty() || options.commands || options.flashes());
    if (test_card.is_wanted()) {
        test_card.show(settings.model(), options.mounting, console);
    } else if (options.flashes()) {
        // The filter has read the config file too, but it has not seen our command line.
        if (line.is_typed("--upside-down") && !options.stores.empty() && !output_is_window()) {
            console.warn(
                "--store turns nothing; give --upside-down to the filter that makes the stream");
        }
        flash(settings.model(), options, console);
    } else if (options.commands) {
        MemorySource script(as_bytes(*options.commands), "-e");
        MemorySource to_skim = script;
        refuse_oversized_script(to_skim, "");
        compile(script, "", settings, options.mounting, console);
    } else {
        compile_file(scripts.empty() ? "-" : scripts.front(), settings, options.mounting, console);
    }
    return 0;
}

}  // namespace
}  // namespace vfd::cmd

int main(int argc, char** argv) {
    return vfd::cmd::run_program(vfd::cmd::macro_info, argc, argv, vfd::cmd::run_macro);
}
