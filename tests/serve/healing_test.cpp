#include "serve/faults.h"
#include "serve/serving.h"
#include "support/firmware.h"
#include "support/modules.h"
#include "support/values.h"

namespace vfd::test {
namespace {

/// Noise, with text on a band and between bands.
Bitmap fill_screen(Serving& serving, const Model& model, Random& random) {
    serving.send(picture_stream(model, model.screen_rect(), random.bitmap(model.screen)));
    serving.send(text_stream(model, {27, 0, 60, 8}, "MD `IK LU"));
    serving.send(text_stream(model, {90, 5, 30, 8}, "12:00"));
    return serving.screen();
}

/// The bytes of one whole refresh.
Bytes next_refresh(Serving& serving) {
    const std::uint64_t before = serving.server().totals().refreshes;
    while (serving.server().totals().refreshes == before) {
        serving.bus.written.clear();
        serving.take_turn();
    }
    serving.run_for(5s);
    return serving.bus.written;
}

/// Whether a module that has had `before` starts an EEPROM write somewhere in `bytes`.
bool starts_eeprom_write(const Model& model, ByteSpan before, ByteSpan bytes) {
    Decoder decoder(model);
    decoder.feed(before, [](const Item&) {});
    bool writes = false;
    decoder.feed_all(
        bytes, [&](const Item& item) { writes = writes || item.has_effect(Effect::WritesEeprom); });
    return writes;
}

TEST_CASE("a refresh changes no dot that is right, and takes under a tenth of the line") {
    for (const Model& model : tested_models()) {
        INFO(model.name);
        Random random(1);
        Serving serving(model, {.firmware = random_firmware(model, random)});
        const Bitmap right = fill_screen(serving, model, random);
        int blinks = 0;
        serving.watch([&](const Command&) { blinks += serving.screen() == right ? 0 : 1; });
        CHECK(std::ssize(next_refresh(serving)) > model.screen.width * model.screen.height / 10);
        CHECK(blinks == 0);
        CHECK(serving.server().totals().refresh_time < 1s);
    }
}

TEST_CASE("one flipped bit makes no valid scroll of a refresh's blink, however wide the memory") {
    for (const Model& model : {gu256(), find_model("GU256X64C-D903M")}) {
        INFO(model.name);
        Serving serving(model);
        int blinks = 0;
        for (Item item : decode(model, next_refresh(serving))) {
            if (item.command.spec->name == "blink") {
                ++blinks;
                item.wire[3] ^= 1;
                CHECK(decode(model, item.wire).front().fault == Fault::OutOfRange);
            }
        }
        CHECK(blinks > 0);
    }
}

TEST_CASE("one refresh undoes any mode that stray bytes have set") {
    for (const Model& model : tested_models()) {
        INFO(model.name);
        Random random(2);
        Serving serving(model, {.firmware = random_firmware(model, random)});
        serving.send(compile(model, "brightness 50%"));
        const Bitmap right = fill_screen(serving, model, random);
        const double brightness = serving.emulator().brightness();
        std::string script = "text \"junk\"\nbrightness 25%\npower off\n";
        if (model.family == Family::Gu7000) {
            script +=
                "screen-mode all\nshow-cursor on\nmixture xor\nreverse on\nmagnify 2 2\n"
                "font-width proportional-2\ninternational-set sweden\ndownload-characters on\n"
                "blink reverse 140ms 140ms forever\ndefine-window 1 8 0 40 8\nwindow 1\n"
                "write-mode horizontal-scroll\n";
        } else {
            script += "font 10x14\nwrite-mode down backwards cursor xor\nhex-mode off\n";
        }
        if (model.has(Feature::Extended)) {
            serving.server().clients().learn_macros(compile(model, "lock"));
            script +=
                "window 1\ndefine-window 0 0 50 7\nscroll-text left forever \"logo\"\n"
                "window 2\ndefine-window 60 0 90 9\nflash forever\n";
        }
        serving.bus.module().settle();
        serving.emulator().play(compile(model, script));
        next_refresh(serving);
        CHECK(serving.screen() == right);
        CHECK(serving.emulator().brightness() == brightness);
        CHECK(serving.emulator().effect_area().empty());
        CHECK(serving.emulator().decoder().modes().hex);
    }
}

TEST_CASE("a refresh starts no EEPROM write, wherever the parser stands") {
    for (const Model& model : {a8(), a4()}) {
        INFO(model.name);
        Random random(3);
        Serving serving(model);
        // Every EEPROM command is in the dots, and some are in the characters' positions.
        Bytes hostile = hex("1A 80");
        for (int y = 0; y < model.screen.height; y += band_height) {
            append(hostile, Bytes{0x10, 0, static_cast<Byte>(y), 0x18, 120});
            const Bytes followers = hex("00 01 07 44 49 4B 4C 4D 55 1B");
            for (int pair = 0; pair < 60; ++pair) {
                append(hostile, Bytes{0x1B, followers[random.between(0, 9)]});
            }
        }
        append(hostile, hex("10 1B 07 'M' 10 40 1B 'M' 10 15 0F 'x'"));
        serving.send(hostile);
        const Bytes refresh = next_refresh(serving);

        for (const std::string_view state : {"", "1B", "1B 60", "1B 60 '4'", "1B 60 '0'", "60",
                                             "60 '1'", "1B 42 1B", "10", "11 00", "1B 90"}) {
            CHECK(!starts_eeprom_write(model, hex(state), refresh));
        }
        // A long command may swallow any number of its bytes, in either hex mode.
        for (std::size_t swallowed = 0; swallowed < refresh.size(); ++swallowed) {
            const ByteSpan rest = ByteSpan(refresh).subspan(swallowed);
            const ByteSpan some = rest.first(std::min<std::size_t>(rest.size(), 8));
            INFO(to_hex(some));
            REQUIRE(!starts_eeprom_write(model, {}, some));
            REQUIRE(!starts_eeprom_write(model, hex("1B 42"), some));
        }
    }
}

TEST_CASE("no single fault in a refresh makes an EEPROM write") {
    for (const Model& model : {a8(), a4()}) {
        INFO(model.name);
        Serving serving(model);
        serving.send(text_stream(model, model.screen_rect(), "Pump 1: OK\nLoad 0.42"));
        const Bytes refresh = next_refresh(serving);
        REQUIRE(refresh.size() > 300);
        for (std::size_t at = 0; at < refresh.size(); ++at) {
            INFO(to_hex(ByteSpan(refresh).subspan(at > 0 ? at - 1 : 0).first(2)));
            Bytes damaged = refresh;
            for (int bit = 0; bit < 8; ++bit) {
                damaged[at] = static_cast<Byte>(refresh[at] ^ (1 << bit));
                REQUIRE(!starts_eeprom_write(model, {}, damaged));
            }
            damaged.erase(damaged.begin() + static_cast<std::ptrdiff_t>(at));
            REQUIRE(!starts_eeprom_write(model, {}, damaged));
        }
    }
}

TEST_CASE("a refresh stops the effect that a known macro 0 starts after a power cut") {
    Serving serving(a8());
    const Bytes store = compile(
        a8(), "unlock\nmacro 0 { define-window 0 0 50 7\nscroll-text left forever \"logo\" }");
    REQUIRE(serving.send(store, {.purpose = Request::Purpose::WriteEeprom}) == "done");
    serving.send(text_stream(a8(), a8().screen_rect(), "steady"));
    const Bitmap right = serving.screen();
    serving.bus.module().power_cycle();
    serving.run_for(1s);
    REQUIRE(!serving.emulator().effect_area().empty());
    serving.run_for(20s);
    CHECK(serving.emulator().effect_area().empty());
    CHECK(serving.screen() == right);
}

TEST_CASE("each step of a refresh is safe after an update that was left at 1BH") {
    for (const Model& model : {a8(), a4()}) {
        ScreenUpdater updater(model, {});
        Random random(4);
        updater.update({.dots = to_columns(random.bitmap(model.screen, 5), {}, model.screen.width),
                        .brightness = 3});
        int steps = 0;
        for (updater.begin_refresh(28); updater.is_refreshing(); ++steps) {
            const Bytes step = updater.refresh_step();
            for (const std::string_view state : {"1B", "1B 60", "1B 60 '0'"}) {
                REQUIRE(!starts_eeprom_write(model, hex(state), step));
            }
        }
        CHECK(steps > 20);
    }
}

TEST_CASE("single faults and power cuts are healed within two refreshes") {
    // The benchmark runs 10,000 of these.
    int seen = 0;
    int unhealed = 0;
    for (int seed = 0; seed < 100; ++seed) {
        const Aftermath aftermath =
            serve_through_a_mishap(tested_models()[seed % tested_models().size()], seed);
        seen += aftermath.was_seen ? 1 : 0;
        unhealed += aftermath.is_healed ? 0 : 1;
    }
    CHECK(seen > 50);
    CHECK(unhealed <= 1);
}

TEST_CASE("with a checksum or packets, damage is mended at once") {
    for (const auto& [model, packets] :
         {std::pair{&a4(), false}, std::pair{&a8(), false}, std::pair{&a8(), true}}) {
        for (int seed = 0; seed < 12; ++seed) {
            INFO(model->name, " packets ", packets, " seed ", seed);
            Random random(seed);
            int bytes_to_go = -1;
            const Noise noise = [&](Towards towards, Byte byte) -> std::optional<Byte> {
                if (towards == Towards::Host || bytes_to_go < 0 || bytes_to_go-- > 0) {
                    return byte;
                }
                return random.percent(50) ? std::nullopt : std::optional<Byte>(byte ^ 0x40);
            };
            Serving serving(*model, {.options = {.send = {.packets = packets, .verify = !packets},
                                                 .refresh = std::nullopt},
                                     .wiring = {.noise = noise}});
            bytes_to_go = random.between(0, 100);
            const Bitmap picture = random.bitmap(model->screen);
            REQUIRE(serving.send(picture_stream(*model, model->screen_rect(), picture)) == "done");
            REQUIRE(bytes_to_go < 0);
            REQUIRE(serving.screen() == picture);
            CHECK((packets || has(serving.logged, "repainting")));
        }
    }
}

TEST_CASE("with a checksum or packets, a power cut between updates is noticed at the next") {
    for (const SendOptions& send : {SendOptions{.verify = true}, SendOptions{.packets = true},
                                    SendOptions{.packets = true, .verify = true}}) {
        for (int seed = 0; seed < 12; ++seed) {
            const Model& model = send.packets || seed % 2 == 0 ? a8() : a4();
            INFO(model.name, " packets ", send.packets, " verify ", send.verify, " seed ", seed);
            Random random(seed);
            Serving serving(model, {.firmware = random_firmware(model, random),
                                    .options = {.send = send, .refresh = 1min}});
            const Rect box{0, 0, 60, 8};
            serving.send(text_stream(model, box, "12:00:00"));
            // The second cut comes after a refresh, which must leave a mark too.
            for (const auto& [text, quiet] :
                 {std::pair("12:00:01", 1s), std::pair("12:00:02", 80s)}) {
                serving.run_for(quiet);
                CHECK(!has(serving.logged, "repainting"));
                serving.bus.module().power_cycle();
                serving.run_for(3s);
                const Bytes next = text_stream(model, box, text);
                REQUIRE(serving.send(next) == "done");
                REQUIRE(serving.screen() == run(model, next)->screen());
                CHECK(has(std::exchange(serving.logged, ""), "repainting"));
            }
        }
    }
}

TEST_CASE("a power cut at any byte of an update or its checks is noticed by the next") {
    for (const SendOptions& send : {SendOptions{.verify = true}, SendOptions{.packets = true},
                                    SendOptions{.packets = true, .verify = true}}) {
        for (int cut_at = 0; cut_at < 60; ++cut_at) {
            INFO("packets ", send.packets, " verify ", send.verify, " at byte ", cut_at);
            std::function<void()> on_byte = [] {};
            const Noise noise = [&](Towards, Byte byte) {
                on_byte();
                return std::optional(byte);
            };
            Serving serving(a8(), {.options = {.send = send, .refresh = std::nullopt},
                                   .wiring = {.noise = noise}});
            const Rect box{0, 0, 60, 8};
            serving.send(text_stream(a8(), box, "12:00:00"));
            serving.run_for(1s);
            on_byte = [&, bytes_to_go = cut_at]() mutable {
                if (bytes_to_go-- == 0) {
                    serving.bus.module().power_cycle();
                }
            };
            serving.send(text_stream(a8(), box, "12:00:01"));
            serving.run_for(20s);
            on_byte = [] {};
            const Bytes next = text_stream(a8(), box, "12:00:02");
            REQUIRE(serving.send(next) == "done");
            CHECK(serving.screen() == run(a8(), next)->screen());
        }
    }
}

TEST_CASE("a module that stays silent counts as away") {
    bool is_cut = false;
    const Noise noise = [&](Towards, Byte byte) {
        return is_cut ? std::nullopt : std::optional(byte);
    };
    Serving serving(a4(), {.options = {.send = {.verify = true}}, .wiring = {.noise = noise}});
    is_cut = true;
    const Bytes stream = text_stream(a4(), a4().screen_rect(), "anyone?");
    CHECK(has(serving.send(stream), "status 3: virtual module: no "));
    is_cut = false;
    serving.run_for(10s);
    CHECK(serving.screen() == run(a4(), stream)->screen());
    CHECK(has(serving.logged, "the port is back"));
}

TEST_CASE("a port that vanishes is awaited, and repainted when it returns") {
    for (const Model& model : tested_models()) {
        INFO(model.name);
        Serving serving(model, {.options = {.refresh = std::nullopt}});
        const std::array streams{text_stream(model, {0, 0, 60, 8}, "before"),
                                 text_stream(model, {64, 0, 60, 8}, "one shot"),
                                 text_stream(model, {0, 8, 60, 8}, "live"),
                                 text_stream(model, {64, 8, 60, 8}, "patient")};
        serving.send(streams[0]);
        serving.bus.is_plugged_in = false;
        serving.bus.module().power_cycle();
        CHECK(has(serving.send(streams[1]), "status 3: virtual module: "));
        const ClientId live = serving.join();
        serving.write(live, streams[2]);
        const ClientId patient = serving.start(streams[3], {.patience = Request::for_ever});
        serving.run_for(1min);

        serving.bus.is_plugged_in = true;
        CHECK(serving.await(patient) == "done");
        const std::unique_ptr<Emulator> expected = Emulator::create(model);
        for (const Bytes& stream : streams) {
            expected->play(stream);
        }
        CHECK(serving.screen() == expected->screen());
        CHECK(serving.told(live, Message::Kind::Failed) == "");
        CHECK(serving.logged ==
              "virtual module: unplugged; waiting for the port\n"
              "virtual module: the port is back, and the screen is repainted\n");
    }
}

}  // namespace
}  // namespace vfd::test
