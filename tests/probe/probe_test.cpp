#include <fmt/core.h>

#include <set>

#include "probe/unknown_module.h"
#include "support/adapters.h"
#include "support/modules.h"
#include "support/values.h"

using namespace vfd;
using namespace vfd::test;

namespace {

/// Where rates are in a simple ratio, a sample falls on an edge and could go either way.
constexpr std::array receivers{Receiver{false, 0.47}, Receiver{false, 0.53}, Receiver{true, 0.47},
                               Receiver{true, 0.53}};

/// Every way in which a model's serial port can be set.
std::vector<ModuleSettings> all_settings(const Model& model) {
    std::vector<ModuleSettings> all;
    for (const int baud : model.bauds) {
        for (const bool even_parity : {false, true}) {
            ModuleSettings settings{.baud = baud, .even_parity = even_parity};
            all.push_back(settings);
            if (model.has(Feature::Packets)) {
                settings.buffer = model.receive_buffer;
                settings.tags_replies = true;
                all.push_back(settings);
                settings.packets = true;
                all.push_back(settings);
            }
        }
    }
    return all;
}

std::string described(const Bench& bench) {
    return fmt::format("{} at {}, even {}, buffer {}, packets {}, inverted {}, drops {} at {}",
                       bench.firmware.name, bench.settings.baud, bench.settings.even_parity,
                       bench.settings.buffer, bench.settings.packets, bench.is_inverted,
                       bench.receiver.drops_bad_bytes, bench.receiver.samples_at);
}

/// Macros that keep the module busy for different times, so that it loses different bytes.
Eeprom slow_macros(Random& random) {
    Eeprom eeprom;
    for (Bytes& macro : eeprom.macros) {
        macro = Bytes(random.between(1, 40), 0x0E);
    }
    return eeprom;
}

/// The module's top line is what `text` alone would make it.
bool top_line_is(VirtualModule& module, const Model& model, std::string_view text) {
    const Rect line{0, 0, model.screen.width, 7};
    module.settle();
    return module.emulator().screen().crop(line) == run(model, as_bytes(text))->screen().crop(line);
}

/// A 1BH is harmless only if no loss could put an EEPROM command's code after it.
int escapes_without_request(ByteSpan heard) {
    int count = 0;
    for (std::size_t i = 0; i < heard.size(); ++i) {
        count += heard[i] == 0x1B && (i + 1 == heard.size() || heard[i + 1] != 0x43) ? 1 : 0;
    }
    return count;
}

Bytes all_received(Wire& wire, const UartFormat& format, Receiver receiver) {
    Bytes heard;
    while (const auto next = wire.receive(1s, format, receiver)) {
        heard.push_back(next->byte);
    }
    return heard;
}

/// All that a module can make of a checksum request, with either polarity and any gap in it.
std::set<Bytes> request_as_heard(UartFormat host, const UartFormat& module) {
    constexpr int longest_gap_in_quarter_bits = 48;
    std::set<Bytes> outcomes;
    for (int gap = 0; gap <= longest_gap_in_quarter_bits; ++gap) {
        for (const Receiver receiver : receivers) {
            for (const bool inverted : {false, true}) {
                host.inverted = inverted;
                Wire wire;
                wire.send(0x1B, 0s, host);
                wire.send(0x43, wire.free_at() + gap * Duration(250ms) / module.baud, host);
                outcomes.insert(all_received(wire, module, receiver));
            }
        }
    }
    return outcomes;
}

}  // namespace

TEST_CASE("the test's wire garbles as the simulator's does") {
    const Bytes sent = Random(1).bytes(40);
    for (const UartFormat from :
         {UartFormat{9700}, UartFormat{31001, true}, {19200, false, true}}) {
        Wire wire;
        for (const Byte byte : sent) {
            wire.send(byte, 0s, from);
        }
        CHECK(all_received(wire, {19200}, {}) == received_by_uart(sent, from, {19200}));
    }
}

TEST_CASE("a K61x is found however it is set, and shows its rate") {
    Random random(1);
    for (const Model& model : {a8(), a4()}) {
        for (const ModuleSettings& settings : all_settings(model)) {
            for (const Receiver receiver : receivers) {
                const Bench bench{.firmware = random_firmware(model, random),
                                  .settings = settings,
                                  .eeprom = slow_macros(random),
                                  .receiver = receiver,
                                  .adapter = random_adapter(random),
                                  .busy_input = std::array{Handshake::None, Handshake::Cts,
                                                           Handshake::Dsr}[random.between(0, 2)],
                                  .busy_is_inverted = random.percent(50)};
                INFO(described(bench));
                UnknownModule unknown(bench);
                const FoundSettings expected{
                    .baud = settings.baud,
                    .even_parity = settings.even_parity,
                    .packets = settings.packets,
                    .has_buffer = settings.buffer > 0,
                    .sums_request = bench.firmware.behaviour.sums_request,
                    .sums_escapes = bench.firmware.behaviour.sums_escapes,
                    .busy_line = bench.busy_input,
                    .invert_busy = bench.busy_input != Handshake::None && bench.busy_is_inverted};
                CHECK(config_lines(model, unknown.probe_as(model)) ==
                      config_lines(model, {.found = expected}));
                CHECK(unknown.eeprom_commands() == 0);
                CHECK(top_line_is(unknown.module(), model, fmt::format("{} bps", settings.baud)));
            }
        }
    }
}

TEST_CASE("a K61x that was left inside a graphic write is found") {
    for (const Model& model : {a8(), a4()}) {
        for (const int baud : model.bauds) {
            Bench bench{.firmware = model, .settings = ModuleSettings::at_power_up(model)};
            bench.settings.baud = baud;
            INFO(described(bench));
            UnknownModule unknown(bench);
            for (const Byte byte : hex("18 FF")) {
                unknown.module().receive(byte);
                unknown.module().settle();
            }
            CHECK(unknown.probe_as(model).found.value_or(FoundSettings{}).baud == baud);
            CHECK(unknown.eeprom_commands() == 0);
        }
    }
}

// With no replies, the probe goes through all that it has, at every rate and parity.
TEST_CASE("no pair of rates, parities or polarities writes EEPROM") {
    Random random(2);
    for (const Model& model : {a8(), a4()}) {
        for (const ModuleSettings& settings : all_settings(model)) {
            for (const Receiver receiver : receivers) {
                for (const bool is_inverted : {false, true}) {
                    const Bench bench{.firmware = random_firmware(model, random),
                                      .settings = settings,
                                      .eeprom = slow_macros(random),
                                      .is_inverted = is_inverted,
                                      .replies_are_wired = is_inverted,
                                      .receiver = receiver,
                                      .adapter = random_adapter(random)};
                    INFO(described(bench));
                    UnknownModule unknown(bench);
                    CHECK_FALSE(unknown.probe_as(model).found);
                    CHECK(escapes_without_request(unknown.heard()) == 0);
                    CHECK(unknown.eeprom_commands() == 0);
                    CHECK(unknown.module().eeprom() == bench.eeprom);
                }
            }
        }
    }
}

TEST_CASE("the request is safe with any gap, should a port bunch its two bytes after all") {
    std::vector<UartFormat> formats;
    for (const int baud : a8().bauds) {
        formats.insert(formats.end(), {{baud, false}, {baud, true}});
    }
    const Eeprom untouched;
    for (const UartFormat host : formats) {
        for (const UartFormat module : formats) {
            for (Bytes heard : request_as_heard(host, module)) {
                INFO(host.baud, " to ", module.baud, ": ", to_hex(heard));
                // After a 1BH that was left waiting, these would store macro 1.
                append(heard, hex("01 01 41"));
                CHECK(run(a8(), heard)->eeprom() == untouched);
            }
        }
    }
}

TEST_CASE("a module that cannot answer is left showing its own rate") {
    Random random(3);
    for (const Model& model : tested_models()) {
        for (const int baud : model.bauds) {
            for (const Receiver receiver : receivers) {
                Bench bench{.firmware = random_firmware(model, random),
                            .settings = ModuleSettings::at_power_up(model),
                            .replies_are_wired = false,
                            .receiver = receiver,
                            .adapter = random_adapter(random)};
                bench.settings.baud = baud;
                INFO(described(bench));
                UnknownModule unknown(bench);
                CHECK(std::ranges::equal(unknown.probe_as(model).rates_shown, model.bauds));
                CHECK(top_line_is(unknown.module(), model, fmt::format("{} bps", baud)));
            }
        }
    }
}

TEST_CASE("the config lines name each key") {
    const FoundSettings found{.baud = 38400,
                              .packets = true,
                              .has_buffer = true,
                              .sums_escapes = false,
                              .busy_line = Handshake::Cts};
    CHECK(config_lines(a8(), {.found = found}) ==
          "baud = 38400\nparity = none\npackets = yes\nbuffer = 256\nhandshake = rtscts\n"
          "invert-busy = no\n"
          "# Its checksum includes the request, and counts hex escapes as decoded.\n");
    CHECK(has(config_lines(a4(), {.found = found}), "answers as A8"));
    FoundSettings upside_down{.has_buffer = true, .busy_line = Handshake::Cts, .invert_busy = true};
    CHECK(has(config_lines(a8(), {.found = upside_down}), "\nhandshake = cts\ninvert-busy = yes"));
    upside_down.has_buffer = false;
    const std::string unbuffered = config_lines(a4(), {.found = upside_down});
    CHECK(has(unbuffered, "\nhandshake = none\ninvert-busy = no\n"));
    CHECK(has(unbuffered, "\n# handshake = cts\n# invert-busy = yes\n"));
}

TEST_CASE("a rate that the port cannot make is passed over") {
    UnknownModule unknown({.firmware = a8(),
                           .settings = ModuleSettings::at_power_up(a8()),
                           .impossible_rate = 76800});
    CHECK(unknown.probe_as(a8()).found.value().baud == 19200);
}

TEST_CASE("a port that hears itself is named as such") {
    UnknownModule unknown({.firmware = a4(),
                           .settings = ModuleSettings::at_power_up(a4()),
                           .replies_are_wired = false,
                           .loops_back = true});
    CHECK(has(error_from([&] { unknown.probe_as(a4()); }), "comes straight back"));
}

TEST_CASE("a GU-D tells its rate, its parity and its model, and never hears of set-up mode") {
    Random random(4);
    const Model actual = find_model("GU140X32F-D903S");
    for (const ModuleSettings& settings : all_settings(actual)) {
        for (const Receiver receiver : receivers) {
            Bench bench{.firmware = random_firmware(actual, random),
                        .settings = settings,
                        .receiver = receiver,
                        .adapter = random_adapter(random)};
            bench.settings.buffer = actual.receive_buffer;
            INFO(described(bench));
            UnknownModule unknown(bench);
            CHECK(config_lines(gud(), unknown.probe_as(gud())) ==
                  fmt::format("model = GU140X32F-D903S\nbaud = {}\nparity = {}\n", settings.baud,
                              settings.even_parity ? "even" : "none"));
            CHECK_FALSE(has(to_hex(unknown.heard()), "65 01"));
        }
    }
}

TEST_CASE("a GU-D is never advised 5 V levels, and a name that is not known is only quoted") {
    CHECK(has(what_to_check(gud()), "3.3 V"));
    CHECK_FALSE(has(what_to_check(gud()), "4.0 V"));
    CHECK(config_lines(gud(), {.found = FoundSettings{.product = "GU256X128C-D903"}})
              .starts_with("# It calls itself 'GU256X128C-D903'"));
}
