#include "vfd/protocol/model.h"

#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/protocol/command_set.h"
#include "vfd/protocol/model_table.h"

namespace vfd {
namespace {

void refuse_if_too_large(std::string_view name, Size glass, int widest) {
    if (glass.width > widest || glass.height > tallest_screen) {
        throw UsageError(fmt::format("{}: the glass is larger than these tools can drive", name),
                         fmt::format("the limit is at most {}x{} dots", widest, tallest_screen));
    }
}

/// Throws UsageError, naming `name`, unless the tools can drive such a glass.
void check_glass(std::string_view name, Size glass, int widest) {
    refuse_if_too_large(name, glass, widest);
    if (glass.height % band_height != 0) {
        throw UsageError(
            fmt::format("{}: the glass's height does not divide by {}", name, band_height),
            "check the size against the module's label");
    }
}

int widest_of_any_family() {
    int widest = 0;
    for (const Model& model : datasheet_models()) {
        widest = std::max(widest, command_set(model).widest_screen);
    }
    return widest;
}

/// As its datasheet has it, or else inferred.
std::optional<Model> model_of(const PartNumber& part) {
    const std::string name = part.glass() + '-' + part.firmware;
    for (const Model& model : datasheet_models()) {
        if (equal_ignoring_case(model.name, name)) {
            return model;
        }
    }
    return inferred_model(part);
}

/// True if `typed` is `whole` with one character left out.
bool lacks_one_character(std::string_view typed, std::string_view whole) {
    const std::size_t same =
        std::mismatch(typed.begin(), typed.end(), whole.begin(), whole.end()).first - typed.begin();
    return typed.size() + 1 == whole.size() && typed.substr(same) == whole.substr(same + 1);
}

/// What a mistyped name may have meant. The glass stays, and no character of the firmware is
/// changed: a wrong model would be accepted in silence, and its bytes could write EEPROM.
std::vector<std::string> mended_names(const PartNumber& typed) {
    if (const auto model = model_of(typed)) {
        return {model->name};
    }
    std::vector<std::string> names;
    for (const std::string& firmware : known_firmwares()) {
        if (!lacks_one_character(typed.firmware, firmware)) {
            continue;
        }
        const Model model = model_of({typed.screen, typed.glass_letter, firmware}).value();
        if (model.evidence == Evidence::Datasheet) {
            return {model.name};
        }
        names.push_back(model.name);
    }
    return names;
}

/// The known code that differs from `firmware` in the fewest places, if it has most in common.
std::optional<std::string> nearest_firmware(std::string_view firmware) {
    const auto distance = [&](std::string_view known) {
        std::size_t differences = std::max(known.size(), firmware.size());
        for (std::size_t i = 0; i < std::min(known.size(), firmware.size()); ++i) {
            differences -= known[i] == firmware[i] ? 1 : 0;
        }
        return differences;
    };
    const std::string nearest = std::ranges::min(known_firmwares(), {}, distance);
    return 2 * distance(nearest) <= firmware.size() ? std::optional(nearest) : std::nullopt;
}

/// For a name that has no slip in it, and so is probably the one on the label.
void refuse_if_firmware_is_unknown(std::string_view name) {
    const auto part = PartNumber::parse(name);
    const auto nearest =
        part && mended_names(*part).empty() ? nearest_firmware(part->firmware) : std::nullopt;
    if (!nearest) {
        return;
    }
    refuse_if_too_large(name, part->screen, widest_of_any_family());
    const Size glass{part->screen.width, bands_in(part->screen.height) * band_height};
    throw UsageError(
        fmt::format("unknown model '{}': these tools do not know the firmware {}", name,
                    part->firmware),
        fmt::format("the nearest that they know is {}, as in {}{}\n"
                    "its commands, pins and voltages may differ, so compare the two datasheets "
                    "before you try that name",
                    *nearest, model_of({glass, part->glass_letter, *nearest}).value().name,
                    glass == part->screen ? "" : ", since rows must come in eights"));
}

[[noreturn]] void refuse_name(std::string_view name) {
    if (const auto series = other_series(name)) {
        throw UsageError(
            fmt::format("{} is of the {} series, which uses another command set", name, *series),
            "only K61x (A4, A8), GU-7000 and GU-D modules are supported");
    }
    std::string remedy;
    if (const auto typed = PartNumber::parse_loosely(name)) {
        const auto model = model_of(*typed);
        if (!model) {
            refuse_if_firmware_is_unknown(name);
        }
        check_glass(name, typed->screen,
                    model ? command_set(*model).widest_screen : widest_of_any_family());
        const std::vector<std::string> names = mended_names(*typed);
        if (!names.empty()) {
            remedy =
                fmt::format("did you mean {}?\n",
                            list_of(std::vector<std::string_view>(names.begin(), names.end())));
        }
    }
    throw UsageError(fmt::format("unknown model '{}'", name),
                     fmt::format("{}give the whole part number, as GU<W>X<H><letter>-<firmware>; "
                                 "--list-models has examples\n{}",
                                 remedy, describe_known_firmwares()));
}

Model named_model(std::string_view name) {
    const auto part = PartNumber::parse(name);
    const auto model = part ? model_of(*part) : std::nullopt;
    if (!model) {
        refuse_name(name);
    }
    check_glass(name, model->screen, command_set(*model).widest_screen);
    return *model;
}

Model with_glass(Model model, std::string_view geometry) {
    const auto glass = parse_rect(geometry);
    if (!glass || glass->origin() != Point{}) {
        throw UsageError(fmt::format("'{}' is not a geometry", geometry),
                         "give WxH in dots, such as 160x16");
    }
    const std::string name = fmt::format("{}:{}x{}", model.name, glass->width, glass->height);
    check_glass(name, glass->size(), command_set(model).widest_screen);
    if (glass->size() != model.screen) {
        model.name = name;
        model.evidence = Evidence::Inferred;
        model.screen = glass->size();
        model.memory_width = glass->width;
        model.memory_is_guessed = false;
        model.quirks.lowers_bottom_line = false;
    }
    return model;
}

}  // namespace

std::string_view name_of(Family family) {
    return family == Family::K61x ? "K61x" : "GU-7000";
}

Model find_model(std::string_view name) {
    const std::size_t colon = name.find(':');
    const Model model = named_model(name.substr(0, colon));
    return colon == std::string_view::npos ? model : with_glass(model, name.substr(colon + 1));
}

Model without_guessed_memory(Model model) {
    if (model.memory_is_guessed) {
        model.memory_width = model.screen.width;
        model.memory_is_guessed = false;
    }
    return model;
}

}  // namespace vfd
