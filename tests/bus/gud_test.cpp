// A GU-D's replies, touches and flash, on each of its buses.

#include <fmt/core.h>

#include "link/sending.h"
#include "support/boards.h"
#include "support/firmware.h"
#include "vfd/bus/dry_run.h"

using namespace vfd;
using namespace vfd::test;

namespace {

constexpr std::array gud_buses{BusKind::Serial, BusKind::Spi, BusKind::I2c};

struct GudSession {
    explicit GudSession(BusKind kind, int seed = 0, BusyBy busy = BusyBy::Nothing)
        : hookup{gud(), kind},
          random(seed),
          rig(hookup, random_firmware(gud(), random), hookup.options(),
              random_rig(hookup.interface(), hookup.options(), random)),
          bus(rig.open(hookup.wiring(busy))),
          sender(gud(), *bus, hookup.options(),
                 {.reply = [this](const std::string& line) { lines += line + "\n"; },
                  .warn = [this](const std::string& line) { warnings += line + "\n"; },
                  .wants_keys = [this] { return listens; }}) {}

    void send(std::string_view script) {
        sender.send(Guard(gud(), true).examine(compile(gud(), script)));
        sender.finish();
    }

    bool broke_no_rule() {
        return rig.board().connector().violations().empty() && rig.module().overruns() == 0;
    }

    Hookup hookup;
    Random random;
    Rig rig;
    std::unique_ptr<Bus> bus;
    std::string lines;
    std::string warnings;
    bool listens = false;
    Sender sender;
};

}  // namespace

TEST_CASE("a GU-D's answers are printed on every bus, through any firmware and board") {
    for (int seed = 0; seed < 30; ++seed) {
        CAPTURE(seed);
        GudSession session(gud_buses[seed % 3], seed,
                           seed % 2 == 0 ? BusyBy::Pin : BusyBy::Nothing);
        session.send(
            "read-status product\nport-direction 0x03\nwrite-port 0x01\nclear\nread-port\n"
            "start-set-up\nstore-setting 47 0xFF\nread-setting 47\nend-set-up\nread-key 2");
        CHECK(session.lines == "status GU128X32D-D903S\nport 0x0D\nsetting 47 0xFF\ntouch 2 off\n");
        CHECK(session.broke_no_rule());
    }
}

TEST_CASE("a GU-D's touches are keys on every bus, after a reset too, and however many wait") {
    for (int seed = 0; seed < 30; ++seed) {
        CAPTURE(seed);
        GudSession session(gud_buses[seed % 3], seed);
        session.listens = true;
        session.send("text \"x\"\nreset");
        session.sender.listen(100ms);
        std::string expected;
        for (const int key : {1, 16, 16, 2, 3, 4, 5, 6, 7, 8}) {
            REQUIRE(session.rig.module().press_key(key));
            expected += fmt::format("key {} 0x{:02X}\n", key, key - 1);
        }
        session.sender.listen(200ms);
        CHECK(session.lines == expected);
        CHECK(session.broke_no_rule());
    }
}

TEST_CASE("touches that waited in a GU-D from before anyone listened are dropped") {
    for (const BusKind bus : {BusKind::Spi, BusKind::I2c}) {
        GudSession session(bus);
        session.send("key-reports all");
        REQUIRE(session.rig.module().press_key(4));
        session.listens = true;
        session.sender.listen(50ms);
        session.rig.module().press_key(9);
        session.sender.listen(50ms);
        CHECK(session.lines == "key 9 0x08\n");
    }
}

TEST_CASE("a GU-D's flash write is warned of without a busy line, and so is an unended set-up") {
    const std::string script = "start-set-up\nstore-image 0 " + std::string(600, 'A');
    GudSession paced(BusKind::Spi);
    paced.send(script + "\nend-set-up\ntext \"ok\"");
    CHECK(has(paced.warnings, "without the busy line"));
    CHECK_FALSE(has(paced.warnings, "left in set-up mode"));
    CHECK(paced.rig.final_screen() == run(gud(), "text \"ok\"")->screen());
    CHECK(paced.broke_no_rule());

    GudSession unended(BusKind::Spi, 0, BusyBy::Pin);
    unended.send(script);
    CHECK(has(unended.warnings, "left in set-up mode"));
    CHECK_FALSE(has(unended.warnings, "without the busy line"));
    unended.sender.put_to_rest();
    unended.sender.finish();
    CHECK_FALSE(unended.rig.module().emulator().decoder().modes().set_up);
}

TEST_CASE("a GU-D whose replies do not come is told what to check") {
    const SendOptions options = options_for(gud());
    const Noise deaf = [](Towards towards, Byte byte) {
        return towards == Towards::Module ? std::optional(byte) : std::nullopt;
    };
    VirtualBus port(gud(), module_for(gud(), options), {.noise = deaf});
    CHECK(send_all(gud(), port, options, compile(gud(), "start-set-up\nend-set-up")) == "no error");
    CHECK(has(send_all(gud(), port, options, compile(gud(), "read-keys")), "HBUSY grounded"));
    CHECK(has(error_from([] { check_send_options(gud(), {.verify = true}); }), "keeps none"));
}

TEST_CASE("a dry run answers a GU-D's questions on every bus") {
    for (const BusKind kind : gud_buses) {
        const Hookup hookup{gud(), kind};
        const auto bus = open_dry_run(gud(), hookup.settings(gud(), hookup.options()),
                                      hookup.wiring(), {.baud = gud().factory_baud}, {});
        CHECK(send_all(gud(), *bus, hookup.options(), compile(gud(), "read-status product")) ==
              "no error");
    }
}

TEST_CASE("the guard refuses set-up mode anywhere and on any model, unless it may write") {
    for (const char* bytes : {"1F 28 65 01 49 4E", "1F 3A 06 00 1F 28 65 01 49 4E 1F 5E 00 00 00",
                              "1F 28 66 11 07 00 01 00 01 1F 1F 28 65 01 49 4E"}) {
        for (const Model& model : {gud(), gu128(), a4()}) {
            CHECK(has(error_from([&] { Guard(model, false).examine(hex(bytes)); }), "set-up mode"));
        }
        CHECK(error_from([&] { Guard(gud(), true).examine(hex(bytes)); }) == "no error");
    }
    // An earlier run may have left the module in that mode.
    CHECK(has(error_from([] { Guard(gud(), false).examine(hex("1F 28 65 03 30 01")); }),
              "--write-eeprom"));
}
