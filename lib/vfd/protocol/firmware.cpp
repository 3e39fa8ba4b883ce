#include "vfd/protocol/firmware.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <vector>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"

namespace vfd {
namespace {

bool any_model(const Model& /*model*/) {
    return true;
}
bool is_k61x(const Model& model) {
    return model.family == Family::K61x;
}
bool is_gu7000(const Model& model) {
    return model.family == Family::Gu7000;
}
bool is_a8(const Model& model) {
    return model.has(Feature::Extended);
}
bool has_copies(const Model& model) {
    return model.has(Feature::DotUnit);
}
bool has_unknown_memory(const Model& model) {
    return is_gu7000(model) &&
           (model.memory_is_guessed || model.memory_width == model.screen.width);
}

template <bool FirmwareBehaviour::*answer>
void turn_over(Model& model) {
    model.behaviour.*answer = !(FirmwareBehaviour{}.*answer);
}

template <int width>
void widen_memory(Model& model) {
    model.memory_width = std::max(model.screen.width, width);
}

// clang-format off
constexpr auto variants = std::to_array<FirmwareVariant>({
    {"typical", "the datasheets' times, and the likelier answer to each open question",
     any_model, [](Model& /*model*/) {}},
    {"fast", "every time at the fast end of its range",
     any_model, [](Model& model) { model.timing = model.fastest; }},
    {"slow", "every time at the slow end of its range",
     any_model, [](Model& model) { model.timing = model.slowest; }},
    {"copy-smears", "a copy to the right or down reads dots that it has just written",
     has_copies, turn_over<&FirmwareBehaviour::copy_smears>},
    {"cursor-from-window", "a cursor position counts from the user window's corner",
     is_gu7000, turn_over<&FirmwareBehaviour::cursor_counts_from_window>},
    {"reset-keeps-screen", "the reset command leaves display memory as it is",
     is_gu7000, turn_over<&FirmwareBehaviour::reset_keeps_screen>},
    {"reset-keeps-shift", "the reset command leaves the view where a scroll moved it",
     is_gu7000, turn_over<&FirmwareBehaviour::reset_keeps_shift>},
    {"ready-while-working", "the busy line falls once the buffer is empty, before the work is done",
     is_gu7000, turn_over<&FirmwareBehaviour::ready_while_working>},
    {"memory-256", "display memory, whose width no source gives, is 256 dots wide",
     has_unknown_memory, widen_memory<256>},
    {"memory-512", "display memory, whose width no source gives, is 512 dots wide",
     has_unknown_memory, widen_memory<512>},
    {"reset-keeps-hex-mode", "the reset command leaves hex mode off if it was off",
     is_k61x, turn_over<&FirmwareBehaviour::reset_keeps_hex_mode>},
    {"sum-omits-request", "the checksum leaves out the two bytes that ask for it",
     is_k61x, turn_over<&FirmwareBehaviour::sums_request>},
    {"sum-decodes-escapes", "the checksum counts a hex escape as the byte that it stands for",
     is_k61x, turn_over<&FirmwareBehaviour::sums_escapes>},
    {"wraps-full-line", "a character that fills a line wraps or scrolls at once",
     is_gu7000, turn_over<&FirmwareBehaviour::wraps_full_line>},
    {"few-download-slots", "only half of the 16 download characters can be defined",
     is_gu7000, turn_over<&FirmwareBehaviour::has_few_download_slots>, "tiles"},
    {"dot-units-ignore-modes", "dot-unit images and copies ignore the mixture and reverse",
     has_copies, turn_over<&FirmwareBehaviour::dot_units_ignore_modes>, "dot-units"},
    {"copy-backwards", "a copy works from the bottom right, so one to the left or up smears",
     has_copies, turn_over<&FirmwareBehaviour::copies_backwards>, "copy-left-up"},
    {"areas-omit-far-edges", "an area leaves out its right column and its bottom row",
     is_k61x, turn_over<&FirmwareBehaviour::areas_omit_far_edges>, "shapes"},
    {"lines-omit-end", "a line leaves out its last dot",
     is_a8, turn_over<&FirmwareBehaviour::lines_omit_end>, "shapes"},
    {"text-sits-lower", "a character's bottom row is the cursor's, not the one above it",
     is_k61x, turn_over<&FirmwareBehaviour::text_sits_lower>, "own-characters"},
    {"large-fonts-wider", "the 10x14 and 7x15 fonts have one more blank column",
     is_k61x, turn_over<&FirmwareBehaviour::large_fonts_are_wider>, "own-characters"},
    {"mini-font-fixed", "every character of the mini font advances by 4",
     is_k61x, turn_over<&FirmwareBehaviour::mini_font_is_fixed>, "mini-font"},
    {"upper-characters-differ", "the codes above 7FH are not those of ISO 8859-1",
     is_a8, turn_over<&FirmwareBehaviour::upper_characters_differ>, "latin-1"},
    {"scroll-pads-less", "scrolled text is padded by only half of its window",
     is_a8, turn_over<&FirmwareBehaviour::scroll_pads_less>},
});
// clang-format on

const FirmwareVariant& find_variant(const Model& model, std::string_view name) {
    std::vector<std::string_view> names;
    for (const FirmwareVariant& variant : variants) {
        if (!variant.applies_to(model)) {
            continue;
        }
        if (equal_ignoring_case(variant.name, name)) {
            return variant;
        }
        names.push_back(variant.name);
    }
    throw UsageError(fmt::format("the {} has no firmware variant '{}'", model.name, name),
                     fmt::format("choose from {}", list_of(names)));
}

}  // namespace

std::span<const FirmwareVariant> firmware_variants() {
    return variants;
}

Model with_firmware(Model model, std::string_view names) {
    for (const std::string_view name : split_words(names, ", ")) {
        find_variant(model, name).apply(model);
    }
    return model;
}

Model at_slowest(Model model) {
    model.timing = model.slowest;
    return model;
}

Model at_least_busy(Model model) {
    model.timing = model.fastest;
    model.behaviour.ready_while_working = is_gu7000(model);
    return model;
}

std::optional<Model> with_other_busy_bytes(const Model& model) {
    if (!is_gu7000(model)) {
        return std::nullopt;
    }
    // Both move the cursor elsewhere, and so change which character scrolls the window.
    return with_firmware(model, "wraps-full-line,cursor-from-window");
}

}  // namespace vfd
