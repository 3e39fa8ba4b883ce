// Streams through every bus, with firmware and boards that are not ideal.

#include <fmt/format.h>

#include "link/one_fault.h"
#include "link/sending.h"
#include "support/boards.h"
#include "support/streams.h"

using namespace vfd;
using namespace vfd::test;

namespace {

std::string broken_rules(Rig& rig) {
    return fmt::format("{}", fmt::join(rig.board().connector().violations(), "; "));
}

/// Sends the stream twice, as two runs would. Gives what went wrong, or nothing.
std::string trouble_with(const Hookup& hookup, const Model& firmware, const SendOptions& options,
                         BusyBy busy, const RigTraits& traits, ByteSpan stream) {
    Rig rig(hookup, firmware, options, traits);
    const std::unique_ptr<Bus> bus = rig.open(hookup.wiring(busy));
    const auto direct = Emulator::create(firmware);
    std::string warnings;
    const SendHooks hooks{.warn = [&](const std::string& line) { warnings += line; }};
    for (int run = 0; run < 2; ++run) {
        if (std::string error = send_all(hookup.model, *bus, options, stream, hooks);
            error != "no error") {
            return error;
        }
        if (has(warnings, "read ready")) {
            return warnings;
        }
        if (!rig.module().has_room()) {
            return "the module is still full";
        }
        direct->play(stream);
    }
    direct->settle();
    if (rig.final_screen() != direct->screen() || rig.module().overruns() > 0) {
        return "bytes were lost; " + broken_rules(rig);
    }
    return broken_rules(rig);
}

Duration time_to_send(const Hookup& hookup, const Model& firmware, BusyBy busy, ByteSpan stream) {
    Rig rig(hookup, firmware, hookup.options());
    const std::unique_ptr<Bus> bus = rig.open(hookup.wiring(busy));
    REQUIRE(send_all(hookup.model, *bus, hookup.options(), stream) == "no error");
    return bus->now();
}

/// A K61x on SPI or I2C, with a sender that prints to `lines`.
struct Conversation {
    Conversation(const Hookup& hookup, const SendOptions& options, IdleReply idle, bool has_irq)
        : rig(hookup, hookup.model, options, {.pins = {.idle_reply = idle}}) {
        Wiring wiring = hookup.wiring();
        wiring.lines.irq = has_irq ? "wired" : "";
        bus = rig.open(VirtualBoard::rewired(wiring));
    }

    SendHooks hooks() {
        return {.reply = [this](const std::string& line) { lines += line + "\n"; },
                .wants_keys = [] { return true; }};
    }

    Rig rig;
    std::unique_ptr<Bus> bus;
    std::string lines;
};

std::vector<Hookup> fetching_hookups() {
    return {{a8(), BusKind::Spi}, {a8(), BusKind::I2c}, {a4(), BusKind::Spi}};
}

constexpr std::array idle_replies{IdleReply::Zero, IdleReply::AllOnes, IdleReply::LastReceived,
                                  IdleReply::LastReply};

}  // namespace

TEST_CASE(
    "no byte is lost on any bus, through any firmware and board, with or without a busy line") {
    const std::vector<Hookup> hookups = all_hookups();
    for (int seed = 0; seed < 600; ++seed) {
        CAPTURE(seed);
        Random random(seed);
        const Hookup& hookup = hookups[seed % hookups.size()];
        CAPTURE(hookup.model.name);
        CAPTURE(type_of(hookup.bus).name);
        const Interface& interface = hookup.interface();
        SendOptions options = hookup.options();
        options.verify =
            interface.has_replies && hookup.model.has(Feature::Checksum) && random.percent(30);
        options.packets =
            interface.has_replies && hookup.model.has(Feature::Packets) && random.percent(30);
        if (!options.packets && random.percent(15)) {
            options.buffer = 0;
        }
        const std::vector<BusyBy> ways = hookup.busy_ways();
        const BusyBy busy = ways[seed / hookups.size() % ways.size()];
        const Model firmware = random_firmware(hookup.model, random);
        const RigTraits traits = random_rig(interface, options, random);
        REQUIRE(trouble_with(hookup, firmware, options, busy, traits,
                             demanding_stream(hookup.model, random)) == "");
    }
}

TEST_CASE("a module slower than any we allow for is saved by its busy line, and only by that") {
    for (const Hookup& hookup : all_hookups()) {
        CAPTURE(hookup.model.name);
        CAPTURE(type_of(hookup.bus).name);
        Model sluggish = hookup.model;
        sluggish.timing.byte = sluggish.timing.character = sluggish.timing.graphic_byte = 3ms;
        const Bytes stream =
            full_frame(hookup.model, Random(1).bitmap(hookup.model.screen).crop({0, 0, 126, 16}));
        for (const BusyBy busy : hookup.busy_ways()) {
            const std::string trouble =
                trouble_with(hookup, sluggish, hookup.options(), busy, {}, stream);
            if (busy != BusyBy::Nothing) {
                CHECK(trouble == "");
            } else if (hookup.bus != BusKind::I2c) {
                CHECK(trouble != "");
            }
        }
    }
}

TEST_CASE("a busy wire that has come off behind a divider is warned of once, and loses nothing") {
    for (const Hookup& hookup :
         {Hookup{a8(), BusKind::Spi}, Hookup{a4(), BusKind::Spi}, Hookup{gu128(), BusKind::Clocked},
          Hookup{a4(), BusKind::Serial}}) {
        CAPTURE(hookup.model.name);
        Rig rig(hookup, hookup.model, hookup.options(), {.pins = {.busy_wire_is_off = true}});
        const Bitmap picture = Random(1).bitmap(hookup.model.screen);
        Bytes stream = compile(hookup.model, hookup.bus == BusKind::Serial ? "clear-line" : "");
        append(stream, full_frame(hookup.model, picture));
        int warnings = 0;
        const auto warn = [&](const std::string& line) {
            warnings += has(line, "the busy line (GPIO10) read ready") ? 1 : 0;
        };
        const std::unique_ptr<Bus> bus = rig.open(hookup.wiring(BusyBy::Pin));
        CHECK(send_all(hookup.model, *bus, hookup.options(), stream, {.warn = warn}) == "no error");
        CHECK(warnings == 1);
        CHECK(rig.final_screen() == picture);
    }
}

TEST_CASE("an I2C byte that a full A8 refuses is sent again, once there is room") {
    const Hookup hookup{a8(), BusKind::I2c};
    Model sluggish = a8();
    sluggish.timing.graphic_byte = 3ms;
    Rig rig(hookup, sluggish, hookup.options());
    const Bitmap picture = Random(2).bitmap(a8().screen);
    Bytes stream = full_frame(a8(), Random(1).bitmap(a8().screen));
    append(stream, full_frame(a8(), picture));
    CHECK(send_all(a8(), *rig.open(hookup.wiring()), hookup.options(), stream) == "no error");
    CHECK(rig.final_screen() == picture);
}

TEST_CASE("with a busy line, a frame goes at 90% or more of what the clock and the module allow") {
    for (const Hookup& hookup : all_hookups()) {
        CAPTURE(hookup.model.name);
        CAPTURE(type_of(hookup.bus).name);
        const Bytes stream = full_frame(hookup.model, Random(1).bitmap(hookup.model.screen));
        for (const Model& firmware : {hookup.model, at_slowest(hookup.model)}) {
            CHECK(time_allowed(hookup, firmware, stream) * 100 /
                      time_to_send(hookup, firmware, BusyBy::Pin, stream) >=
                  90);
        }
    }
}

TEST_CASE("without one, a clocked bus keeps within a tenth of the slowest module's pace") {
    for (const Hookup& hookup : all_hookups()) {
        if (hookup.bus == BusKind::Serial || hookup.interface().needs_busy_line) {
            continue;
        }
        CAPTURE(hookup.model.name);
        CAPTURE(type_of(hookup.bus).name);
        const Bytes stream = full_frame(hookup.model, Random(1).bitmap(hookup.model.screen));
        CHECK(time_allowed(hookup, at_slowest(hookup.model), stream) * 100 /
                  time_to_send(hookup, hookup.model, BusyBy::Nothing, stream) >=
              90);
    }
}

TEST_CASE("on SPI and I2C, packets with one fault each never end wrong with success") {
    for (const BusKind bus : {BusKind::Spi, BusKind::I2c}) {
        const FaultOutcomes outcomes = with_one_fault_each({.packets = true, .bus = bus}, 0, 100);
        CHECK(outcomes.seeds_failing_when_clean.empty());
        CHECK(fmt::format("{}", fmt::join(outcomes.wrong_seeds, " ")) == "");
        CHECK(outcomes.right > 700);
        CHECK(outcomes.eeprom_changed == 0);
    }
}

TEST_CASE("nor do verified transfers") {
    for (const BusKind bus : {BusKind::Spi, BusKind::I2c}) {
        const FaultOutcomes outcomes = with_one_fault_each({.verify = true, .bus = bus}, 0, 100);
        CHECK(outcomes.seeds_failing_when_clean.empty());
        CHECK(fmt::format("{}", fmt::join(outcomes.wrong_seeds, " ")) == "");
        CHECK(outcomes.failed > 500);
    }
}

TEST_CASE("what an idle module gives never passes for the right checksum") {
    for (const Hookup& hookup : fetching_hookups()) {
        SendOptions options = hookup.options();
        options.verify = true;
        for (const IdleReply idle : idle_replies) {
            // These give every sum. The module hears nothing from the command on.
            for (int bottom = 0; bottom < 256; ++bottom) {
                Bytes stream = hex("13 01 01 03");
                stream.insert(stream.end(), bottom == 0x60 ? 2 : 1, static_cast<Byte>(bottom));
                const Noise goes_deaf = [is_deaf = false](Towards way, Byte byte) mutable {
                    is_deaf = is_deaf || (way == Towards::Module && byte == 0x13);
                    return is_deaf ? std::nullopt : std::optional(byte);
                };
                Rig rig(hookup, hookup.model, options,
                        {.pins = {.idle_reply = idle, .noise = goes_deaf}});
                const std::string error =
                    send_all(hookup.model, *rig.open(hookup.wiring()), options, stream);
                REQUIRE_MESSAGE(has(error, "checksum"), error);
            }
        }
    }
}

TEST_CASE("packets are refused, before any data, on a module that repeats its last answer") {
    const Hookup hookup{a8(), BusKind::I2c};
    SendOptions options = hookup.options();
    options.packets = true;
    Conversation talk(hookup, options, IdleReply::LastReply, false);
    CHECK(has(send_all(a8(), *talk.bus, options, hex("'a'")), "would seem accepted"));
    CHECK(talk.rig.final_screen().count_lit() == 0);
}

TEST_CASE("port reads are fetched, whatever the module gives when it has nothing to say") {
    for (const Hookup& hookup : fetching_hookups()) {
        for (const IdleReply idle : idle_replies) {
            Conversation talk(hookup, hookup.options(), idle, false);
            for (const Byte levels : hex("00 43 49 FF")) {
                talk.rig.module().set_inputs(levels);
                CHECK(send_all(hookup.model, *talk.bus, hookup.options(),
                               compile(hookup.model, "read-port"), talk.hooks()) == "no error");
            }
            CHECK(talk.lines == "port 0x00\nport 0x43\nport 0x49\nport 0xFF\n");
        }
    }
}

TEST_CASE("a reply that an earlier sender never took is not given as ours") {
    const Hookup hookup{a8(), BusKind::I2c};
    Conversation talk(hookup, hookup.options(), IdleReply::AllOnes, false);
    const Bytes request = compile(a8(), "read-port");
    talk.rig.module().set_inputs(0x11);
    for (const Byte byte : request) {
        talk.rig.module().receive(byte);
    }
    talk.rig.module().settle();
    talk.rig.module().set_inputs(0x22);
    CHECK(send_all(a8(), *talk.bus, hookup.options(), request, talk.hooks()) == "no error");
    CHECK(talk.lines == "port 0x22\n");
}

TEST_CASE("listening asks for keys, and needs /IRQ only to hear one key twice") {
    for (const Hookup& hookup : fetching_hookups()) {
        for (const bool has_irq : {false, true}) {
            SendOptions options = hookup.options();
            options.verify = true;
            options.packets = hookup.bus == BusKind::I2c;
            Conversation talk(hookup, options, IdleReply::LastReceived, has_irq);
            Sender sender(hookup.model, *talk.bus, options, talk.hooks());
            sender.send(decode(hookup.model, compile(hookup.model, "unlock\nkey-scan\nlock")));
            sender.listen(50ms);
            for (const int key : {1, 2, 2}) {
                talk.rig.board().connector().press_key(key);
                sender.listen(50ms);
            }
            sender.finish();
            const std::string once = "key 1 0x11\nkey 2 0x12\n";
            CHECK(talk.lines == (has_irq ? once + "key 2 0x12\n" : once));
        }
    }
}

TEST_CASE("a reply wire that is not connected fails --verify") {
    for (const Hookup& hookup : fetching_hookups()) {
        for (const IdleReply idle : {IdleReply::Zero, IdleReply::AllOnes}) {
            SendOptions options = hookup.options();
            options.verify = true;
            const Noise unwired = [](Towards way, Byte byte) {
                return way == Towards::Module ? std::optional(byte) : std::nullopt;
            };
            Rig rig(hookup, hookup.model, options,
                    {.pins = {.idle_reply = idle, .noise = unwired}});
            CHECK(has(send_all(hookup.model, *rig.open(hookup.wiring()), options, hex("'a'")),
                      "check that the module is set to"));
        }
    }
}

TEST_CASE("a parallel A8 cannot be asked anything") {
    const Hookup hookup{a8(), BusKind::Parallel};
    Rig rig(hookup, a8(), hookup.options());
    const std::unique_ptr<Bus> bus = rig.open(hookup.wiring());
    CHECK(has(send_all(a8(), *bus, hookup.options(), compile(a8(), "read-port")),
              "the port read at byte 0 needs replies, and the module sends none on parallel"));
    CHECK(has(send_all(a8(), *bus, {.verify = true}, hex("'a'")), "--no-verify"));
}

TEST_CASE("an interruption ends between commands on every bus") {
    for (const Hookup& hookup : all_hookups()) {
        Bytes stream;
        for (int frame = 0; frame < 30; ++frame) {
            append(stream, full_frame(hookup.model, Bitmap({100, 16}, true)));
        }
        Rig rig(hookup, hookup.model, hookup.options());
        const std::unique_ptr<Bus> bus = rig.open(hookup.wiring(BusyBy::Pin));
        Sender sender(hookup.model, *bus, hookup.options(),
                      {.interrupted = [&] { return bus->now() > 50ms; }});
        CHECK_FALSE(sender.send(decode(hookup.model, stream)));
        sender.put_to_rest();
        sender.finish();
        CHECK(bus->now() < 400ms);
        CHECK(rig.module().emulator().decoder().between_items());
    }
}
