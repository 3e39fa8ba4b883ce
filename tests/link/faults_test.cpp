#include "link/one_fault.h"
#include "link/sending.h"

using namespace vfd;
using namespace vfd::test;

namespace {

/// Flips these bits of one byte on its way to the module, or loses it if there are none.
Noise fault_at(int place, int flip) {
    return [=, count = 0](Towards way, Byte byte) mutable -> std::optional<Byte> {
        if (way != Towards::Module || count++ != place) {
            return byte;
        }
        return flip == 0 ? std::nullopt : std::optional(static_cast<Byte>(byte ^ flip));
    };
}

FaultOutcomes never_wrong(const FaultTrial& trial, int transfers) {
    FaultOutcomes outcomes = with_one_fault_each(trial, 0, transfers / faults_per_seed);
    CHECK(outcomes.seeds_failing_when_clean.empty());
    CHECK(outcomes.wrong_seeds.empty());
    return outcomes;
}

/// Tries a lost byte and each flipped bit at every place. Gives how many ended wrong with success.
int false_passes(const Model& model, const Model& firmware, ByteSpan stream, int baud = 0) {
    SendOptions options = options_for(model);
    options.verify = true;
    const Bitmap expected = run(model, stream)->screen();
    int wrong = 0;
    VirtualBus clean(firmware, module_for(model, options, baud));
    Sender sender(model, clean, options);
    sender.send(decode(model, stream));
    sender.finish();
    for (int place = 0; place < static_cast<int>(sender.bytes_written()); ++place) {
        for (const int flip : {0, 1, 2, 4, 8, 16, 32, 64, 128}) {
            VirtualBus bus(firmware, module_for(model, options, baud),
                           {.noise = fault_at(place, flip)});
            const bool succeeded = send_all(model, bus, options, stream) == "no error";
            wrong += succeeded && final_screen(bus) != expected ? 1 : 0;
        }
    }
    return wrong;
}

}  // namespace

TEST_CASE("packet transfers with one fault each never end wrong with success") {
    const FaultOutcomes outcomes = never_wrong({.packets = true}, 10'000);
    CHECK(outcomes.right > 9'000);
    CHECK(outcomes.eeprom_changed == 0);
}

TEST_CASE("verified transfers with one fault each never end wrong with success") {
    CHECK(never_wrong({.verify = true}, 10'000).failed > 8'000);
}

TEST_CASE("nor do packets that are verified too") {
    CHECK(never_wrong({.packets = true, .verify = true}, 2'000).right > 1'500);
}

TEST_CASE("data that a fault turns into a slow command does not fool --verify") {
    // With 18H lost, the A4 clears a line. Losing the next one or two bytes meanwhile would make
    // the sum come right.
    CHECK(false_passes(a4(), at_slowest(a4()), hex("18 09 0E E8 01 01 01 01 01 01 01 'a'")) == 0);
    CHECK(false_passes(a4(), at_slowest(a4()), hex("18 09 0E E7 01 01 01 01 01 01 01 'a'")) == 0);
}

TEST_CASE("nor does data that turns into an EEPROM write") {
    // The same, while it stores the lock.
    CHECK(false_passes(a4(), at_slowest(a4()), hex("18 04 1B 4C E8 01 'a'")) == 0);
}

TEST_CASE("nor does data that turns into a command that clears the sum") {
    // The bytes up to the 0FH, or the 43H, add up to zero.
    CHECK(false_passes(a8(), a8(), hex("18 03 D6 0F 'ab'")) == 0);
    CHECK(false_passes(a8(), a8(), hex("18 04 86 1B 43 'ab'")) == 0);
}

TEST_CASE("nor does a character that turns into a hex escape") {
    CHECK(false_passes(a8(), with_firmware(a8(), "sum-decodes-escapes"), hex("'voil ' E0 'xy'")) ==
          0);
}

TEST_CASE("nor does a spoiled escape beside a zero") {
    CHECK(false_passes(a8(), with_firmware(a8(), "sum-decodes-escapes"),
                       hex("1B 48 18 02 60 60 00")) == 0);
}

TEST_CASE("nor does the reply to data that turns into a request") {
    // With 18H lost, the first reply is 62H, which is also the sum of the whole.
    CHECK(false_passes(a8(), a8(), hex("18 04 1B 43 21 69")) == 0);
}

TEST_CASE("under --verify, no single fault makes a module with no buffer lose a second byte") {
    constexpr std::array<Byte, 16> awkward{0x00, 0x01, 0x0E, 0x11, 0x13, 0x19, 0x1A, 0x10,
                                           0x1B, 0x4C, 0x42, 0x60, '0',  'E',  'x',  'y'};
    SendOptions options = options_for(a4());
    options.verify = true;
    for (int seed = 0; seed < 6; ++seed) {
        Random random(seed);
        Bytes data = random.bytes(random.between(16, 24));
        for (Byte& byte : data) {
            byte = awkward[byte % awkward.size()];
        }
        Bytes stream = compile(a4(), "write-mode columns\nset-area 0 0 9 9\ntext \"N;Q `ok\"");
        append(stream, wire_bytes(k61x::command(k61x::Op::Graphic, {}, data), true));
        append(stream, as_bytes("more"));
        const Model firmware =
            with_firmware(a4(), seed % 3 == 0 ? "slow,sum-decodes-escapes" : "slow");
        VirtualBus clean(firmware, module_for(a4(), options));
        Sender sender(a4(), clean, options);
        sender.send(decode(a4(), stream));
        sender.finish();
        for (int place = 0; place < static_cast<int>(sender.bytes_written()); ++place) {
            for (const int flip : {0, 1, 2, 4, 8, 16, 32, 64, 128}) {
                VirtualBus bus(firmware, module_for(a4(), options),
                               {.noise = fault_at(place, flip)});
                send_all(a4(), bus, options, stream);
                bus.settle();
                REQUIRE_MESSAGE(bus.module().overruns() == 0, seed, " ", place, " ", flip);
            }
        }
    }
}

TEST_CASE("yet behind USB it verifies a picture in under half of the time for slow commands") {
    SendOptions options = options_for(a4());
    options.verify = true;
    const Bytes picture = full_frame(a4(), Random(1).bitmap(a4().screen));
    VirtualBus bus(a4(), module_for(a4(), options), {.adapter = ch341()});
    REQUIRE(send_all(a4(), bus, options, picture) == "no error");
    CHECK(bus.now() * 2 < std::ssize(picture) * (a4().timing.clear_line + usb_adapter.write_delay));
}

TEST_CASE("--verify keeps enough of the buffer free for data that turns into characters") {
    SendOptions options = options_for(a8());
    options.verify = true;
    Bytes stream = hex("18 FF");
    append(stream, Bytes(255, 'x'));
    append(stream, Bytes(stream));
    int graphics = 0;
    const Noise loses_first_command = [&](Towards, Byte byte) {
        return byte == 0x18 && ++graphics == 1 ? std::nullopt : std::optional(byte);
    };
    VirtualBus bus(at_slowest(a8()), module_for(a8(), options, 76800),
                   {.noise = loses_first_command});
    CHECK(has(send_all(a8(), bus, options, stream), "did not arrive as sent"));
    CHECK(bus.module().overruns() == 0);
}

TEST_CASE("--verify leaves hex mode as the stream did") {
    SendOptions options = options_for(a8());
    options.verify = true;
    VirtualBus bus(a8(), module_for(a8(), options));
    REQUIRE(send_all(a8(), bus, options, hex("1B 42 18 02 60 00")) == "no error");
    CHECK_FALSE(bus.module().emulator().decoder().modes().hex);
    REQUIRE(send_all(a8(), bus, options, hex("1B 42 1B 48")) == "no error");
    CHECK(bus.module().emulator().decoder().modes().hex);
}

TEST_CASE("a long graphic is drawn again only with a pen that this stream set to overwrite") {
    SendOptions options = options_for(a8());
    options.packets = true;
    const auto outcome = [&](const std::string& before) {
        Bytes stream = hex(before + "10 00 00 18 28");
        append(stream, Bytes(40, 'x'));
        bool is_inside = false;
        bool has_struck = false;
        const Noise loses_an_answer = [&](Towards way, Byte byte) {
            is_inside = is_inside || byte == 'x';
            const bool strikes =
                way == Towards::Host && is_inside && !std::exchange(has_struck, true);
            return strikes ? std::nullopt : std::optional(byte);
        };
        VirtualBus bus(a8(), module_for(a8(), options), {.noise = loses_an_answer});
        return send_all(a8(), bus, options, stream);
    };
    CHECK(outcome("1A 80 ") == "no error");
    CHECK(has(outcome("1A 83 "), "reply to the packet"));
    CHECK(has(outcome(""), "reply to the packet"));
}

TEST_CASE("a short command that holds a good packet is cut, so that no fault brings that out") {
    SendOptions options = options_for(a8());
    options.packets = true;
    const Bytes stream = hex("18 06 02 02 1B 4C 67 03");
    for (int place = 0; place < 60; ++place) {
        int count = 0;
        const Noise loses_one = [&](Towards way, Byte byte) {
            return way == Towards::Module && count++ == place ? std::nullopt : std::optional(byte);
        };
        VirtualBus bus(a8(), module_for(a8(), options), {.noise = loses_one});
        const bool succeeded = send_all(a8(), bus, options, stream) == "no error";
        CHECK((final_screen(bus) == run(a8(), stream)->screen() || !succeeded));
        CHECK_FALSE(bus.module().eeprom().locked);
    }
}

TEST_CASE("no data goes to a module that is not in packet mode") {
    SendOptions options = options_for(a8());
    options.packets = true;
    Eeprom eeprom;
    eeprom.macros[3] = hex("0D");
    for (const bool raw : {false, true}) {
        options.raw = raw;
        VirtualBus bus(a8(), ModuleSettings::at_power_up(a8()), {.eeprom = eeprom});
        // This packet's sum is 1BH.
        const Bytes stream = hex("'TTs'");
        const std::string problem = error_from([&] {
            Sender sender(a8(), bus, options);
            raw ? sender.send_raw(stream) : sender.send(decode(a8(), stream));
            sender.finish();
        });
        CHECK(has(problem, "seems not to be in packet mode"));
        CHECK(final_screen(bus).count_lit() == 0);
        CHECK(bus.module().eeprom() == eeprom);
    }
}

TEST_CASE("damage is its own kind of error, and its remedy starts with switching off") {
    SendOptions options = options_for(a4());
    options.verify = true;
    VirtualBus bus(a4(), module_for(a4(), options), {.noise = random_noise(0.2, 0, 1)});
    Sender sender(a4(), bus, options);
    std::string remedy;
    try {
        sender.send(decode(a4(), Bytes(100, 'x')));
        sender.finish();
    } catch (const Damaged& error) {
        remedy = error.remedy();
    }
    CHECK(has(remedy, "switch it off and on before you send again"));
}

TEST_CASE(
    "with 1 byte in 1,000 corrupted, both ways, 99% of full-screen packet transfers succeed") {
    constexpr int transfers = 500;
    for (const Model& model : {a8(), find_model("GU128x64D-K610A8")}) {
        SendOptions options = options_for(model);
        options.packets = true;
        int right = 0;
        for (int seed = 0; seed < transfers; ++seed) {
            const Bitmap picture = Random(seed).bitmap(model.screen);
            VirtualBus port(model, module_for(model, options),
                            {.noise = random_noise(0.001, 0, seed)});
            Bytes stream = compile(model, "hex-mode on");
            append(stream, full_frame(model, picture));
            const bool succeeded = send_all(model, port, options, stream) == "no error";
            // Two flips in one packet can cancel out in its sum, so look at the screen too.
            right += succeeded && final_screen(port) == picture ? 1 : 0;
        }
        MESSAGE(model.name, ": ", right, " of ", transfers);
        CHECK(right >= transfers * 99 / 100);
    }
}

TEST_CASE("a silent module ends the transfer after the timeout, naming the offset") {
    SendOptions options = options_for(a8());
    options.packets = true;
    const Bytes stream(200, 'x');
    for (const int replies_heard : {0, 10}) {
        int count = 0;
        VirtualBus port(a8(), module_for(a8(), options), {.noise = [&](Towards way, Byte byte) {
                            return way == Towards::Host && count++ >= replies_heard
                                       ? std::nullopt
                                       : std::optional(byte);
                        }});
        CHECK(has(send_all(a8(), port, options, stream),
                  replies_heard == 0 ? "no reply to the packet at byte 0 within 2 s"
                                     : "reply to the packet at byte 96 within 2 s"));
        CHECK(port.now() < (replies_heard == 0 ? longest_start_up(a8()) + 1s : 3s));
    }
}

TEST_CASE("retries are bounded") {
    SendOptions options = options_for(a8());
    options.packets = true;
    options.retries = 2;
    int spoiled = 0;
    VirtualBus port(a8(), module_for(a8(), options), {.noise = [&](Towards, Byte byte) {
                        spoiled += byte == 'x' ? 1 : 0;
                        return std::optional<Byte>(byte == 'x' ? 'y' : byte);
                    }});
    CHECK(has(send_all(a8(), port, options, hex("'ax'")), "packet at byte 0 was rejected 3 times"));
    CHECK(spoiled == 3);
}

TEST_CASE("a faulty line is found before the EEPROM is touched") {
    SendOptions options = options_for(a4());
    options.verify = true;
    VirtualBus port(a4(), module_for(a4(), options), {.noise = [](Towards, Byte byte) {
                        return std::optional<Byte>(byte == 'x' ? 'y' : byte);
                    }});
    CHECK(has(send_all(a4(), port, options, hex("'x' 1B 4C")),
              "bytes 0 to 1 did not arrive as sent"));
    CHECK_FALSE(port.module().emulator().eeprom().locked);
}
