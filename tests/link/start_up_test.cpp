#include <doctest/doctest.h>

#include "link/sending.h"
#include "support/boards.h"
#include "vfd/script/macro_store.h"

// A module that has just been switched on is deaf while it checks its macros.

namespace vfd::test {
namespace {

const Bytes new_logo{'N', 'e', 'w'};

Bytes flash_of_new_logo(const Model& model) {
    return flash_macros(model, {{0, new_logo}}, {.erase = true}).stream;
}

/// Macros that do not run at power-up, but are checked then.
Eeprom holding(std::size_t bytes) {
    Eeprom eeprom{.locked = true};
    eeprom.macros[1] = Bytes(bytes / 2, 'a');
    eeprom.macros[2] = Bytes(bytes / 2, 'b');
    return eeprom;
}

std::string flash(const Model& model, Bus& bus, const SendOptions& options) {
    return error_from([&] {
        Sender sender(model, bus, options);
        sender.await_start_up();
        sender.send(Guard(model, true).examine(flash_of_new_logo(model)));
        sender.finish();
    });
}

TEST_CASE("a flash waits for a module that is starting up, however it is checked") {
    for (const Model& model : {a4(), a8()}) {
        for (const std::size_t stored : {0, 100, 230, 480}) {
            for (const Handshake handshake : {Handshake::None, Handshake::RtsCts, Handshake::Cts}) {
                for (const int way : {0, 1, 2, 3}) {
                    SendOptions options = options_for(model);
                    options.verify = (way & 1) != 0;
                    options.packets = (way & 2) != 0 && model.has(Feature::Packets);
                    INFO(model.name, " with ", stored, " bytes, way ", way, ", handshake ",
                         static_cast<int>(handshake));
                    VirtualBus bus(model, module_for(model, options),
                                   {.handshake = handshake, .eeprom = holding(stored)});
                    bus.module().power_cycle();
                    CHECK(flash(model, bus, options) == "no error");
                    bus.settle();
                    CHECK(bus.module().eeprom().macros[0] == new_logo);
                    CHECK(bus.module().eeprom().macros[1].empty());
                }
            }
        }
    }
}

TEST_CASE("it waits on SPI and I2C too") {
    for (const Hookup& hookup :
         {Hookup{a8(), BusKind::Spi}, Hookup{a8(), BusKind::I2c}, Hookup{a4(), BusKind::Spi}}) {
        const Model& model = hookup.model;
        for (const BusyBy busy : hookup.busy_ways()) {
            INFO(model.name, " on ", type_of(hookup.bus).name, ", busy by ",
                 static_cast<int>(busy));
            SendOptions options = hookup.options();
            options.verify = true;
            Rig rig(hookup, model, options);
            const auto bus = rig.open(hookup.wiring(busy));
            const Bytes old_macros =
                flash_macros(model, {{1, Bytes(240, 'a')}, {2, Bytes(230, 'b')}}, {}).stream;
            REQUIRE(send_all(model, *bus, options, old_macros) == "no error");
            rig.module().power_cycle();
            CHECK(flash(model, *bus, options) == "no error");
            CHECK(rig.module().eeprom().macros[0] == new_logo);
        }
    }
}

TEST_CASE("a first request that arrives as an EEPROM write is not taken for a start-up") {
    SendOptions options = options_for(a8());
    options.verify = true;
    const auto to_key_scan = [count = 0](Towards way, Byte byte) mutable {
        return std::optional<Byte>(way == Towards::Module && ++count == 2 ? 0x4B : byte);
    };
    VirtualBus bus(a8(), module_for(a8(), options), {.noise = to_key_scan});
    CHECK(has(flash(a8(), bus, options), "no clear reply"));
    CHECK(bus.module().eeprom().key_scan);
}

TEST_CASE("a module that answers is not waited for, and one that never does is asked only twice") {
    SendOptions options = options_for(a8());
    options.verify = true;
    VirtualBus awake(a8(), module_for(a8(), options));
    CHECK(flash(a8(), awake, options) == "no error");
    CHECK(awake.now() < longest_start_up(a8()));

    VirtualBus absent(a8(), module_for(a8(), options), {.noise = random_noise(0, 1, 1)});
    Sender sender(a8(), absent, options);
    CHECK_THROWS_AS(sender.start(), Damaged);
    CHECK(sender.bytes_written() == 4);
    CHECK(absent.now() < longest_start_up(a8()) + options.timeout + 100ms);
}

}  // namespace
}  // namespace vfd::test
