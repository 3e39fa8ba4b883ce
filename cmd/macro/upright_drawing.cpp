#include "macro/upright_drawing.h"

#include <algorithm>

#include "vfd/emulator/emulator.h"
#include "vfd/raster/mounting.h"

namespace vfd::cmd {

bool draws_with_a_way_up(const Model& model, ByteSpan stream) {
    const auto module = Emulator::create(model);
    bool has_way_up = false;
    const auto look = [&] {
        constexpr Mounting upside_down{.is_upside_down = true};
        has_way_up = has_way_up || module->screen() != upside_down.turn(module->screen());
    };
    module->hooks.stepped = look;
    module->hooks.ran = [&](const Command&) { look(); };
    for (std::size_t index = 0; index < stream.size() && !has_way_up; ++index) {
        module->play(stream[index]);
    }
    module->settle();
    return has_way_up || std::ranges::any_of(module->eeprom().macros, [&](const Bytes& body) {
               return !body.empty() && draws_with_a_way_up(model, body);
           });
}

bool shows_own_characters(const Model& model, ByteSpan stream) {
    const auto module = Emulator::create(model);
    module->record_paint();
    module->play(stream);
    return !module->take_paint().characters.empty();
}

}  // namespace vfd::cmd
