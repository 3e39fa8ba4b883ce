#include "vfd/protocol/model_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "vfd/base/strings.h"

namespace vfd {
namespace {

constexpr std::array a4_bauds{4800, 9600, 19200, 38400};
constexpr std::array a8_bauds{1200, 2400, 4800, 9600, 19200, 38400, 57600, 76800};
constexpr std::array gu7000_bauds{9600, 19200, 38400, 115200};
constexpr std::array gud_bauds{4800, 9600, 19200, 38400, 57600, 115200};

constexpr Feature k61x_features =
    Feature::Replies | Feature::Checksum | Feature::Eeprom | Feature::Keypad;

constexpr Timing a4_timing{.byte = 50us,
                           .scan = 50us,
                           .cursor = 50us,
                           .character = 400us,
                           .graphic_byte = 250us,
                           .area = 1ms,
                           .clear_line = 2500us,
                           .reset = 500us,
                           .store_setting = 5ms,
                           .store_port_direction = 5ms,
                           .erase_macros = 100ms,
                           .macro_number = 10ms,
                           .macro_byte = 5ms,
                           .macro_end = 20ms,
                           .start_up = 30ms};

// Assumed (k610a4-macro-time): its sheet gives no time for storing a macro. That takes twice as
// long as on a K612A4, as its settings do.
constexpr Timing k610a4_timing{.byte = 50us,
                               .scan = 100us,
                               .cursor = 50us,
                               .character = 400us,
                               .graphic_byte = 250us,
                               .area = 1ms,
                               .clear_line = 2500us,
                               .reset = 500us,
                               .store_setting = 10ms,
                               .store_port_direction = 20ms,
                               .erase_macros = 80ms,
                               .macro_number = 20ms,
                               .macro_byte = 10ms,
                               .macro_end = 40ms,
                               .start_up = 30ms};

// Assumed (a8-macro-time): 40 ms for each byte of a macro, as for the A8's other EEPROM writes.
constexpr Timing a8_timing{.byte = 50us,
                           .scan = 100us,
                           .cursor = 50us,
                           .character = 500us,
                           .graphic_byte = 250us,
                           .area = 1ms,
                           .clear_line = 2500us,
                           .reset = 500us,
                           .store_setting = 40ms,
                           .store_port_direction = 80ms,
                           .erase_macros = 250ms,
                           .macro_number = 40ms,
                           .macro_byte = 40ms,
                           .macro_end = 40ms,
                           .scroll_character = 50us,
                           .start_up = 30ms,
                           .start_up_macro_byte = 9ms};

// Assumed (k61x-times): a busy time is from half of the datasheet's to a tenth more, and waits and
// effects keep time to within a tenth.
constexpr Timing k61x_timing_at(Timing datasheet, int percent, Duration second) {
    for (Duration Timing::*time : Timing::all) {
        datasheet.*time = datasheet.*time * percent / 100;
    }
    datasheet.second = second;
    return datasheet;
}
constexpr Timing k61x_fastest(const Timing& datasheet) {
    return k61x_timing_at(datasheet, 50, 900ms);
}
constexpr Timing k61x_slowest(const Timing& datasheet) {
    return k61x_timing_at(datasheet, 110, 1100ms);
}

// Assumed (gu7000-times): the sheets give no busy times. 152 µs for a byte is the one published
// measurement, the maker gives the tick as 10 to 20 ms, and 100 ms is the time for the reset pin.
constexpr Timing gu7000_fastest{.byte = 100us,
                                .character = 152us,
                                .reset = 1ms,
                                .settle = 1ms,
                                .move = 1ms,
                                .tick = 10ms,
                                .second = 900ms,
                                .start_up = 1ms};
constexpr Timing gu7000_timing{.byte = 152us,
                               .character = 152us,
                               .reset = 30ms,
                               .settle = 30ms,
                               .move = 5ms,
                               .tick = 14ms,
                               .start_up = 30ms};
constexpr Timing gu7000_slowest{.byte = 200us,
                                .character = 500us,
                                .reset = 100ms,
                                .settle = 50ms,
                                .move = 20ms,
                                .tick = 20ms,
                                .second = 1100ms,
                                .start_up = 100ms};

Model a4_module() {
    return {.name = "GU126x32F-K612A4",
            .family = Family::K61x,
            .evidence = Evidence::Datasheet,
            .screen = {126, 32},
            .memory_width = 126,
            .features = k61x_features,
            .factory_baud = 19200,
            .bauds = a4_bauds,
            .receive_buffer = 0,
            .brightest = 7,
            .timing = a4_timing,
            .fastest = k61x_fastest(a4_timing),
            .slowest = k61x_slowest(a4_timing)};
}

Model k610a4_module() {
    return {.name = "GU144x40D-K610A4",
            .family = Family::K61x,
            .evidence = Evidence::Datasheet,
            .screen = {144, 40},
            .memory_width = 144,
            .features = k61x_features | Feature::UpperCharacters,
            .factory_baud = 19200,
            .bauds = a4_bauds,
            .receive_buffer = 0,
            .brightest = 7,
            .timing = k610a4_timing,
            .fastest = k61x_fastest(k610a4_timing),
            .slowest = k61x_slowest(k610a4_timing),
            .quirks = {.keys_count_along_high_nibble = true,
                       .reset_pin_stops_brown_out_detector = true}};
}

Model a8_module() {
    return {
        .name = "GU144x16D-K610A8",
        .family = Family::K61x,
        .evidence = Evidence::Datasheet,
        .screen = {144, 16},
        .memory_width = 144,
        .dot_aspect = 0.5 / 0.4,
        .features = k61x_features | Feature::Extended | Feature::Packets | Feature::UpperCharacters,
        .factory_baud = 19200,
        .bauds = a8_bauds,
        .receive_buffer = 256,  // Assumed (a8-buffer-on): it is on as the module is shipped.
        .brightest = 7,
        .timing = a8_timing,
        .fastest = k61x_fastest(a8_timing),
        .slowest = k61x_slowest(a8_timing),
        .quirks = {.reset_pin_stops_brown_out_detector = true}};
}

Model gu128x32_module() {
    return {.name = "GU128X32D-7003",
            .family = Family::Gu7000,
            .evidence = Evidence::Datasheet,
            .screen = {128, 32},
            .memory_width = 256,
            .dot_aspect = 0.44 / 0.45,
            .features = Feature::UpperCharacters,
            .factory_baud = 38400,
            .bauds = gu7000_bauds,
            .receive_buffer = 12,
            .brightest = 8,
            .timing = gu7000_timing,
            .fastest = gu7000_fastest,
            .slowest = gu7000_slowest};
}

Model gu140x16_module() {
    return {.name = "GU140X16J-7003",
            .family = Family::Gu7000,
            .evidence = Evidence::Datasheet,
            .screen = {140, 16},
            .memory_width = 512,
            .dot_aspect = 1.185 / 0.735,
            .features = Feature::UpperCharacters,
            .factory_baud = 38400,
            .bauds = gu7000_bauds,
            .receive_buffer = 12,
            .brightest = 8,
            .timing = gu7000_timing,
            .fastest = gu7000_fastest,
            .slowest = gu7000_slowest,
            .quirks = {.lowers_bottom_line = true, .scroll_spoils_graphics = true}};
}

Model gu256x64_module() {
    return {.name = "GU256X64D-7000BX",
            .family = Family::Gu7000,
            .evidence = Evidence::Datasheet,
            .screen = {256, 64},
            .memory_width = 512,
            .features = Feature::UpperCharacters | Feature::DotUnit,
            .factory_baud = 38400,
            .bauds = gu7000_bauds,
            .receive_buffer = 252,
            .brightest = 16,
            .timing = gu7000_timing,
            .fastest = gu7000_fastest,
            .slowest = gu7000_slowest,
            .quirks = {.line_feed_keeps_column = true,
                       .scroll_needs_a_cycle = true,
                       .cursor_per_window = true,
                       .window_must_fit = true}};
}

// Assumed (gud-times): no busy time is published, so a GU-D has the GU-7000's range. A write to its
// flash takes as long as erasing a sector of a common serial flash, and a share of that again for
// each byte.
constexpr Timing with_flash(Timing timing, Duration sector) {
    constexpr int sector_size = 4096;
    timing.store_setting = sector;
    timing.macro_byte = timing.byte + sector / sector_size;
    return timing;
}

Model gud_module() {
    return {.name = "GU128X32D-D903S",
            .family = Family::Gu7000,
            .evidence = Evidence::Datasheet,
            .screen = {128, 32},
            .memory_width = 512,
            .dot_aspect = 0.44 / 0.45,
            .features = Feature::UpperCharacters | Feature::DotUnit | Feature::LargeFont |
                        Feature::Replies | Feature::Keypad | Feature::SetUpMode,
            .factory_baud = 38400,
            .bauds = gud_bauds,
            .receive_buffer = 60,
            .brightest = 8,
            .timing = with_flash(gu7000_timing, 100ms),
            .fastest = with_flash(gu7000_fastest, 10ms),
            .slowest = with_flash(gu7000_slowest, 1s),
            .quirks = gu256x64_module().quirks};
}

// Siblings: models without a datasheet here, which take after the nearest one that has.

struct K61xFirmware {
    std::string_view code;
    Model (*like)();
};

constexpr auto k61x_firmwares = std::to_array<K61xFirmware>({{"K610A4", k610a4_module},
                                                             {"K611A4", a4_module},
                                                             {"K612A4", a4_module},
                                                             {"K610A8", a8_module},
                                                             {"K611A8", a8_module},
                                                             {"K612A8", a8_module}});

/// A GU-7000's firmware code is a number and then a revision, and each brings features.
struct Gu7000Code {
    std::string_view text;
    Feature features = Feature::None;
};

constexpr auto gu7000_numbers = std::to_array<Gu7000Code>({{"7000"},
                                                           {"7002"},
                                                           {"7003"},
                                                           {"7032"},
                                                           {"7040", Feature::Backlight},
                                                           {"7050"},
                                                           {"7053"},
                                                           {"7900", Feature::LargeFont},
                                                           {"7901", Feature::LargeFont},
                                                           {"7903", Feature::LargeFont},
                                                           {"7950", Feature::LargeFont}});

constexpr auto gu7000_revisions = std::to_array<Gu7000Code>(
    {{""}, {"A"}, {"B", Feature::DotUnit}, {"BL", Feature::DotUnit}, {"BX", Feature::DotUnit}});

/// The receive buffer from revision B on. Only the GU256X64D-7000BX is known to have a larger one.
constexpr int revision_b_buffer = 60;

struct Gu7000Glass {
    std::string_view name;
    int memory_width = 0;  ///< 0 when unknown.
    bool memory_is_guessed = false;
};

// Assumed (sibling-memory): the widths of GU144X16D and GU160X32D.
constexpr auto gu7000_glasses = std::to_array<Gu7000Glass>({{"GU112X16G", 512},
                                                            {"GU128X32D", 256},
                                                            {"GU128X64D"},
                                                            {"GU128X64F"},
                                                            {"GU140X16G", 512},
                                                            {"GU140X16J", 512},
                                                            {"GU140X32F", 256},
                                                            {"GU144X16D", 512, true},
                                                            {"GU160X32D", 256, true},
                                                            {"GU256X64C", 512},
                                                            {"GU256X64D", 512},
                                                            {"GU280X16G", 512}});

constexpr std::array gud_firmwares{"D903S", "D903M"};

struct GudPart {
    std::string_view name;
    int memory_width = 0;
};

/// Those of the series' specification that are not too tall.
constexpr auto gud_parts = std::to_array<GudPart>(
    {{"GU128X32D-D903S", 512}, {"GU140X32F-D903S", 512}, {"GU256X64C-D903M", 1024}});

// Siblings need not be listed to be accepted. These are for --list-models and the completions.

constexpr std::array listed_k61x_parts{"GU144x40D-K610A4", "GU128x32D-K610A8", "GU128x64D-K610A8",
                                       "GU128x64D-K612A8", "GU144x40D-K610A8", "GU160x32D-K610A8",
                                       "GU180x32D-K610A8", "GU180x32D-K612A8", "GU240x64D-K612A8",
                                       "GU256x32D-K610A8", "GU256x32D-K612A8", "GU126x32F-K611A4",
                                       "GU126x64D-K610A4", "GU126x64F-K612A4", "GU180x32D-K610A4"};
/// Each of these is listed with each glass above.
constexpr std::array listed_gu7000_firmwares{"7000",  "7003",  "7900",  "7903",
                                             "7000B", "7003B", "7900B", "7903B"};
constexpr std::array listed_gu7000_parts{"GU112X16G-7003BL", "GU128X64F-7900BX", "GU140X16G-7040",
                                         "GU140X32F-7032",   "GU144X16D-7053B",  "GU160X32D-7050",
                                         "GU160X32D-7950"};

/// `like`, behind the glass of `part`, with no hidden memory.
Model sibling(Model like, const PartNumber& part) {
    if (PartNumber::parse(like.name).value().glass() != part.glass()) {
        like.dot_aspect = 1;
        like.quirks.lowers_bottom_line = false;
    }
    like.name = part.glass() + '-' + part.firmware;
    like.evidence = Evidence::Inferred;
    like.screen = part.screen;
    like.memory_width = part.screen.width;
    return like;
}

Model k61x_sibling(const PartNumber& part, const K61xFirmware& firmware) {
    Model like = firmware.like();
    if (equal_ignoring_case(like.name, part.glass() + '-' + part.firmware)) {
        return like;
    }
    Model model = sibling(std::move(like), part);
    model.name[model.name.find('X')] = 'x';  // As this family's labels have it.
    return model;
}

Model nearest_gu7000(const PartNumber& part) {
    if (part.firmware == "7000BX") {
        return gu256x64_module();
    }
    const Model two_lines = gu140x16_module();
    return part.screen.height == two_lines.screen.height ? two_lines : gu128x32_module();
}

Model gu7000_sibling(const PartNumber& part, Feature features) {
    Model model = sibling(nearest_gu7000(part), part);
    model.features = model.features | features;
    if (model.has(Feature::DotUnit)) {
        model.receive_buffer = revision_b_buffer;
        model.quirks.scroll_needs_a_cycle = true;
    }
    const std::string glass_name = part.glass();
    for (const Gu7000Glass& glass : gu7000_glasses) {
        if (glass.name == glass_name) {
            model.memory_width = std::max(glass.memory_width, model.screen.width);
            model.memory_is_guessed = glass.memory_is_guessed;
        }
    }
    return model;
}

Model gud_sibling(const PartNumber& part) {
    Model model = sibling(gud_module(), part);
    for (const GudPart& listed : gud_parts) {
        if (listed.name == model.name) {
            model.evidence = Evidence::Datasheet;
            model.memory_width = listed.memory_width;
        }
    }
    return model;
}

std::vector<Model> build_model_table() {
    std::vector<Model> models(datasheet_models().begin(), datasheet_models().end());
    const auto add = [&](std::string_view name) {
        if (std::none_of(models.begin(), models.end(),
                         [&](const Model& listed) { return listed.name == name; })) {
            models.push_back(inferred_model(PartNumber::parse(name).value()).value());
        }
    };
    for (const GudPart& part : gud_parts) {
        add(part.name);
    }
    std::for_each(listed_k61x_parts.begin(), listed_k61x_parts.end(), add);
    for (const Gu7000Glass& glass : gu7000_glasses) {
        for (const char* firmware : listed_gu7000_firmwares) {
            add(fmt::format("{}-{}", glass.name, firmware));
        }
    }
    std::for_each(listed_gu7000_parts.begin(), listed_gu7000_parts.end(), add);
    return models;
}

}  // namespace

std::vector<std::string> known_firmwares() {
    std::vector<std::string> codes(gud_firmwares.begin(), gud_firmwares.end());
    for (const K61xFirmware& firmware : k61x_firmwares) {
        codes.emplace_back(firmware.code);
    }
    for (const Gu7000Code& number : gu7000_numbers) {
        for (const Gu7000Code& revision : gu7000_revisions) {
            codes.push_back(fmt::format("{}{}", number.text, revision.text));
        }
    }
    return codes;
}

std::string describe_known_firmwares() {
    std::string text = "K61x firmware is one of";
    for (const K61xFirmware& firmware : k61x_firmwares) {
        text += fmt::format(" {}", firmware.code);
    }
    text += "\nGU-7000 firmware is one of";
    for (const Gu7000Code& number : gu7000_numbers) {
        text += fmt::format(" {}", number.text);
    }
    text += ", alone or with one of";
    for (const Gu7000Code& revision : std::span(gu7000_revisions).subspan(1)) {
        text += fmt::format(" {}", revision.text);
    }
    text += "\nGU-D modules are";
    for (const GudPart& part : gud_parts) {
        text += fmt::format(" {}", part.name);
    }
    return text;
}

std::optional<Model> inferred_model(const PartNumber& part) {
    for (const K61xFirmware& firmware : k61x_firmwares) {
        if (part.firmware == firmware.code) {
            return k61x_sibling(part, firmware);
        }
    }
    const std::string_view code = part.firmware;
    if (std::ranges::find(gud_firmwares, code) != gud_firmwares.end()) {
        return gud_sibling(part);
    }
    for (const Gu7000Code& number : gu7000_numbers) {
        for (const Gu7000Code& revision : gu7000_revisions) {
            if (code.starts_with(number.text) && code.substr(number.text.size()) == revision.text) {
                return gu7000_sibling(part, number.features | revision.features);
            }
        }
    }
    return std::nullopt;
}

std::span<const Model> datasheet_models() {
    static const std::array models{a8_module(), a4_module(), gu140x16_module(), gu128x32_module(),
                                   gu256x64_module()};
    return models;
}

std::span<const Model> all_models() {
    static const std::vector<Model> models = build_model_table();
    return models;
}

}  // namespace vfd
