#pragma once

#include <array>
#include <memory>

#include "vfd/emulator/emulator.h"
#include "vfd/protocol/encode.h"
#include "vfd/protocol/gu7000/commands.h"
#include "vfd/protocol/k61x/commands.h"
#include "vfd/script/compiler.h"

// The datasheet models, and short ways to run things on them.

namespace vfd::test {

inline const Model& a8() {
    return datasheet_models()[0];
}
inline const Model& a4() {
    return datasheet_models()[1];
}
inline const Model& gu140() {
    return datasheet_models()[2];
}
inline const Model& gu128() {
    return datasheet_models()[3];
}
inline const Model& gu256() {
    return datasheet_models()[4];
}

inline const Model& gud() {
    static const Model model = find_model("GU128X32D-D903S");
    return model;
}

/// Those that the seeded tests run on.
inline std::span<const Model> tested_models() {
    static const std::array models{a8(), a4(), gu140(), gu128(), gu256(), gud()};
    return models;
}

inline Bytes compile(const Model& model, std::string_view script) {
    MemorySource source(as_bytes(script), "script");
    return compile_script(source, "", [&](const std::optional<Model>&) { return model; }).stream;
}

inline std::unique_ptr<Emulator> run(const Model& model, ByteSpan stream) {
    std::unique_ptr<Emulator> emulator = Emulator::create(model);
    emulator->play(stream);
    return emulator;
}

inline std::unique_ptr<Emulator> run(const Model& model, std::string_view script) {
    return run(model, compile(model, script));
}

inline Bytes pack_columns(const Bitmap& picture) {
    Bitmap transposed({picture.height(), picture.width()});
    for (int y = 0; y < picture.height(); ++y) {
        for (int x = 0; x < picture.width(); ++x) {
            transposed.set(y, x, picture.get(x, y));
        }
    }
    return pack_rows(transposed);
}

/// Puts `picture` on the screen with plain commands, not the planner's.
inline Bytes full_frame(const Model& model, const Bitmap& picture) {
    Encoder encoder(model);
    if (model.family == Family::Gu7000) {
        encoder.put(gu7000::command(gu7000::Op::Cursor, {0, 0}));
        encoder.put(gu7000::command(gu7000::Op::Image,
                                    {picture.width(), bands_in(picture.height())},
                                    pack_columns(picture)));
        return encoder.take();
    }
    encoder.put(k61x::command(k61x::Op::WriteMode, {k61x::write_mode::column_bytes}));
    for (int y = 0; y < picture.height(); y += band_height) {
        encoder.put(k61x::command(k61x::Op::Cursor, {0, y}));
        encoder.put(
            k61x::command(k61x::Op::Graphic, {},
                          pack_columns(picture.crop({0, y, picture.width(), band_height}))));
    }
    return encoder.take();
}

inline std::vector<Item> decode(const Model& model, ByteSpan stream) {
    std::vector<Item> items;
    Decoder(model).feed_all(stream, [&](const Item& item) { items.push_back(item); });
    return items;
}

inline int count_of(const Model& model, ByteSpan stream, std::string_view name) {
    int count = 0;
    for (const Item& item : decode(model, stream)) {
        count += item.runs && item.command.spec->name == name ? 1 : 0;
    }
    return count;
}

}  // namespace vfd::test
