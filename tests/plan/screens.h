#pragma once

#include "support/firmware.h"
#include "support/modules.h"
#include "support/values.h"
#include "vfd/plan/planner.h"

namespace vfd::test {

/// Leaves a module as another program might: with noise in all its memory, and every mode that a
/// stream may not take for granted set the awkward way.
inline void leave_used(Emulator& module, Random& random) {
    const Model& model = module.model();
    const auto play = [&](std::string_view script) { module.play(compile(model, script)); };
    if (model.family == Family::K61x) {
        module.play(full_frame(model, random.bitmap(model.screen)));
        play("font 10x14\nwrite-mode down backwards xor\ncursor 9 9");
        play(random.percent(50) ? "hex-mode off" : "");
        return;
    }
    play("screen-mode all");
    module.play(full_frame(model, random.bitmap(model.memory())));
    play(random.percent(50) ? "screen-mode display\ncursor 9 8" : "cursor 20 0");
    play(
        "mixture xor\nreverse on\nfont-width proportional-2\nmagnify 3 2\ncode-table cp866\n"
        "international-set sweden\nwrite-mode vertical-scroll\ndownload-characters on\n"
        "define-window 1 3 0 9 8\nwindow 1");
}

/// Such a module, with any firmware.
inline std::unique_ptr<Emulator> used_module(const Model& model, Random& random) {
    auto module = Emulator::create(random_firmware(model, random));
    leave_used(*module, random);
    return module;
}

/// Plays whole, valid commands.
inline void play_checked(Emulator& emulator, const Bytes& bytes) {
    Decoder decoder = emulator.decoder();
    decoder.feed_all(bytes, [](const Item& item) { REQUIRE(item.problem == ""); });
    emulator.play(bytes);
}

/// Half of the time the defaults, and otherwise any set that is right on every firmware.
inline Techniques random_techniques(Random& random) {
    Techniques techniques;
    if (random.percent(50)) {
        return techniques;
    }
    for (const TechniqueRow& row : technique_table()) {
        if (random.percent(30)) {
            techniques.avoid(row.id);
        } else if (row.id != Technique::CopyRightDown) {
            techniques.use(row.id);
        }
    }
    return techniques;
}

/// Any link, likely or not, or now and then none.
inline std::optional<LinkFigures> random_link(const Model& model, Random& random) {
    if (random.percent(25)) {
        return std::nullopt;
    }
    const int baud = model.bauds[random.between(0, static_cast<int>(model.bauds.size()) - 1)];
    const bool is_synchronous = random.percent(25);
    return LinkFigures{
        .byte = is_synchronous ? random.between(2, 200) * 1us : byte_time(baud),
        .latency = is_synchronous || random.percent(25) ? 0ms : random.between(1, 30) * 1ms,
        .buffer = random.percent(80) ? model.receive_buffer : random.between(0, 3),
        .is_synchronous = is_synchronous,
        .has_typical_pace = random.percent(30)};
}

/// The datasheet models, and siblings that differ in size, memory or commands.
inline std::vector<Model> varied_models() {
    std::vector<Model> models(datasheet_models().begin(), datasheet_models().end());
    for (const char* sibling : {"GU140X32F-7000B", "GU128X64D-7003B", "GU128X64F-7000",
                                "GU144X16D-7003B", "GU160X32D-7000", "GU280X16G-7000B",
                                "GU240x64D-K612A8", "GU126x64D-K610A4", "GU256X64C-D903M"}) {
        models.push_back(find_model(sibling));
    }
    return models;
}

inline Rect random_box(const Model& model, Random& random) {
    return random.percent(30) ? model.screen_rect() : random.rect_within(model.screen);
}

}  // namespace vfd::test
