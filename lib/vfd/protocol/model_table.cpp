#include <fmt/core.h>

#include <array>
#include <vector>

#include "vfd/protocol/model.h"

namespace vfd {
namespace {

constexpr std::array a4_bauds{4800, 9600, 19200, 38400};
constexpr std::array a8_bauds{1200, 2400, 4800, 9600, 19200, 38400, 57600, 76800};
constexpr std::array gu7000_bauds{9600, 19200, 38400, 115200};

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
            .features = Feature::Checksum | Feature::Macros,
            .factory_baud = 19200,
            .bauds = a4_bauds,
            .receive_buffer = 0,
            .brightest = 7,
            .timing = a4_timing,
            .fastest = k61x_fastest(a4_timing),
            .slowest = k61x_slowest(a4_timing)};
}

Model a8_module() {
    return {.name = "GU144x16D-K610A8",
            .family = Family::K61x,
            .evidence = Evidence::Datasheet,
            .screen = {144, 16},
            .memory_width = 144,
            .dot_aspect = 0.5 / 0.4,
            .features = Feature::Checksum | Feature::Macros | Feature::Extended | Feature::Packets |
                        Feature::UpperCharacters,
            .factory_baud = 19200,
            .bauds = a8_bauds,
            .receive_buffer = 256,  // Assumed (a8-buffer-on): it is on as the module is shipped.
            .brightest = 7,
            .timing = a8_timing,
            .fastest = k61x_fastest(a8_timing),
            .slowest = k61x_slowest(a8_timing)};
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

constexpr std::array a8_siblings{"GU128x32D-K610A8", "GU128x64D-K610A8", "GU128x64D-K612A8",
                                 "GU144x40D-K610A8", "GU160x32D-K610A8", "GU180x32D-K610A8",
                                 "GU180x32D-K612A8", "GU240x64D-K612A8", "GU256x32D-K610A8",
                                 "GU256x32D-K612A8"};
constexpr std::array a4_siblings{"GU126x32F-K611A4", "GU126x64D-K610A4", "GU126x64F-K612A4",
                                 "GU180x32D-K610A4"};

struct Gu7000Glass {
    std::string_view name;
    int memory_width;  ///< 0 when unknown.
};

// Assumed (sibling-memory): the widths of GU144X16D and GU160X32D.
constexpr std::array<Gu7000Glass, 12> gu7000_glasses{{{"GU112X16G", 512},
                                                      {"GU128X32D", 256},
                                                      {"GU128X64D", 0},
                                                      {"GU128X64F", 0},
                                                      {"GU140X16G", 512},
                                                      {"GU140X16J", 512},
                                                      {"GU140X32F", 256},
                                                      {"GU144X16D", 512},
                                                      {"GU160X32D", 256},
                                                      {"GU256X64C", 512},
                                                      {"GU256X64D", 512},
                                                      {"GU280X16G", 512}}};

struct Gu7000Firmware {
    std::string_view suffix;
    Feature features;
    int receive_buffer;
};

constexpr std::array<Gu7000Firmware, 8> gu7000_firmwares{
    {{"7000", Feature::None, 12},
     {"7003", Feature::None, 12},
     {"7900", Feature::LargeFont, 12},
     {"7903", Feature::LargeFont, 12},
     {"7000B", Feature::DotUnit, 60},
     {"7003B", Feature::DotUnit, 60},
     {"7900B", Feature::DotUnit | Feature::LargeFont, 60},
     {"7903B", Feature::DotUnit | Feature::LargeFont, 60}}};

/// `like`, behind the glass that `name` gives as in "GU128x64D".
Model sibling(Model like, std::string name) {
    const std::size_t size_end = name.find_first_not_of("0123456789xX", 2);
    const Size screen = parse_rect(std::string_view(name).substr(2, size_end - 2)).value().size();
    if (screen != like.screen || name[size_end] != like.name[size_end]) {
        like.dot_aspect = 1;
        like.quirks.lowers_bottom_line = false;
    }
    like.name = std::move(name);
    like.evidence = Evidence::Inferred;
    like.screen = screen;
    like.memory_width = screen.width;
    return like;
}

Model gu7000_sibling(const Gu7000Glass& glass, const Gu7000Firmware& firmware) {
    const bool two_lines = glass.name.find("X16") != std::string_view::npos;
    Model model = sibling(two_lines ? gu140x16_module() : gu128x32_module(),
                          fmt::format("{}-{}", glass.name, firmware.suffix));
    model.memory_width = std::max(glass.memory_width, model.screen.width);
    model.features = model.features | firmware.features;
    model.receive_buffer = firmware.receive_buffer;
    model.quirks.scroll_needs_a_cycle = model.has(Feature::DotUnit);
    return model;
}

std::vector<Model> build_model_table() {
    std::vector<Model> models{a8_module(), a4_module(), gu140x16_module(), gu128x32_module(),
                              gu256x64_module()};
    for (const char* name : a8_siblings) {
        models.push_back(sibling(a8_module(), name));
    }
    for (const char* name : a4_siblings) {
        models.push_back(sibling(a4_module(), name));
    }
    for (const Gu7000Glass& glass : gu7000_glasses) {
        for (const Gu7000Firmware& firmware : gu7000_firmwares) {
            Model model = gu7000_sibling(glass, firmware);
            if (model.name != gu140x16_module().name && model.name != gu128x32_module().name) {
                models.push_back(std::move(model));
            }
        }
    }
    models.push_back(gu7000_sibling({"GU140X16G", 512}, {"7040", Feature::Backlight, 12}));
    return models;
}

}  // namespace

std::span<const Model> all_models() {
    static const std::vector<Model> models = build_model_table();
    return models;
}

}  // namespace vfd
