#include "serve/serving.h"
#include "support/modules.h"
#include "support/values.h"
#include "vfd/serve/layer_message.h"

namespace vfd::test {
namespace {

const Request raw{.purpose = Request::Purpose::SendRaw};
const Request storing{.purpose = Request::Purpose::WriteEeprom, .verifies = true};
const Bytes stores_hi = hex("1B 01 02 'Hi'");

TEST_CASE("a message survives its trip, and one that is cut short is refused") {
    const Message message{Message::Kind::Data, {std::string("a\0b", 3), "", std::string(300, 'x')}};
    const Bytes bytes = encode_message(message);
    CHECK(decode_message(bytes).value().fields == message.fields);
    CHECK(!decode_message({}));
    CHECK(!decode_message(ByteSpan(bytes).first(3)));
    CHECK(!decode_message(ByteSpan(bytes).first(bytes.size() - 1)));
    CHECK(request_in(join_message(notice_for(5s))).value().layer.notice_time == Duration(5s));
    CHECK(!request_in({Message::Kind::Join, {"9", "", "0"}}));
    CHECK(!request_in({Message::Kind::Join, {"0", "-1", "0"}}));
    CHECK(!request_in(join_message({.layer = {.name = "two\nlines"}})));
    CHECK(request_in({Message::Kind::Join, {"0", "", "0", "", ""}}));  // As release 1.0 says it.
}

TEST_CASE("stalled, endless and malformed writers harm no other") {
    for (const Model& model : tested_models()) {
        INFO(model.name);
        Random random(1);
        Serving serving(model);
        const Bytes picture = picture_stream(model, {0, 0, 40, 8}, random.bitmap({40, 8}));
        serving.write(serving.join(), ByteSpan(picture).first(picture.size() / 2));
        serving.write(serving.join(), random.bytes(5000));
        const ClientId rude = serving.join();
        serving.say(rude, {Message::Kind::Welcome});
        CHECK(has(serving.await(rude), "status 3"));
        serving.run_for(2s);

        const ClientId endless = serving.join();
        for (int count = 0; count < 3000; ++count) {
            serving.write(endless, picture, serving.now() + count * 1ms);
        }
        const Rect box{64, 8, 48, 8};
        Bytes notice = compile(model, "power on\nbrightness 100%");
        append(notice, text_stream(model, box, "Fire"));
        const Duration start = serving.now();
        CHECK(serving.send(notice, notice_for(5s)) == "done");
        CHECK(serving.now() - start < 1500ms);
        CHECK(serving.screen().crop(box) == run(model, notice)->screen().crop(box));
        CHECK(serving.bus.module().eeprom() == Eeprom{});
    }
}

TEST_CASE("a writer that is killed stops where it stands") {
    Serving serving(gu128());
    const ClientId client = serving.start(compile(gu128(), "text \"a\"\nwait 1s\ntext \"b\""));
    serving.kill(client, serving.now() + 500ms);
    serving.run_for(2s);
    CHECK(serving.screen() == run(gu128(), "text \"a\"")->screen());
}

TEST_CASE("a raw writer has the port to itself, is never repeated, and is followed by a repaint") {
    Serving serving(gu128());
    const Bytes before = text_stream(gu128(), {0, 0, 60, 8}, "before");
    const Bytes during = text_stream(gu128(), {0, 8, 60, 8}, "during");
    serving.send(before);
    const ClientId client = serving.join(raw);
    serving.write(client, hex("'RAW' 1F 28 61 10"));
    serving.run_for(1s);
    serving.bus.written.clear();
    const ClientId other = serving.start(during);
    serving.run_for(500ms);
    serving.write(client, hex("08 00 01 00 00 1F 28 66"));
    serving.run_for(1s);
    CHECK(serving.bus.written == hex("08 00 01 00 00 1F 28 66"));

    serving.say(client, {Message::Kind::End});
    CHECK(serving.await(client) == "done");
    CHECK(serving.await(other) == "done");
    const std::unique_ptr<Emulator> expected = run(gu128(), before);
    expected->play(during);
    CHECK(serving.screen() == expected->screen());
    serving.run_for(30s);
    CHECK(!has(as_text(serving.bus.written), "RAW"));
}

TEST_CASE("an idle raw writer keeps the port only while nobody else wants it") {
    const Bytes text = text_stream(gu128(), {0, 0, 60, 8}, "waiting");
    for (const bool is_inside_command : {false, true}) {
        Serving serving(gu128());
        const ClientId idle = serving.join(raw);
        serving.write(idle, hex(is_inside_command ? "'RAW' 1F 28" : "'RAW'"));
        serving.run_for(1s);
        CHECK(serving.send(text, {.timeout = 500ms}) ==
              "status 3: port: process 2 has the port to itself, for --raw or --write-eeprom");
        CHECK(serving.send(text) == "done");
        CHECK(serving.screen() == run(gu128(), text)->screen());
        CHECK(has(serving.logged, "process 2 had the port to itself and sent nothing for 2 s"));

        serving.write(idle, hex("'MORE'"));
        serving.run_for(1min);
        CHECK((serving.screen() == run(gu128(), text)->screen()) == is_inside_command);
        serving.say(idle, {Message::Kind::End});
        CHECK(has(serving.await(idle), is_inside_command ? "status 3" : "done"));
        CHECK(has(serving.told(idle, Message::Kind::Warning), "reset") != is_inside_command);
    }
}

TEST_CASE("a writer that waits long for a busy raw writer is told why") {
    Serving serving(gu128());
    serving.start(Bytes(30'000, 'x'), raw);
    serving.run_for(1ms);
    const ClientId late = serving.join();
    serving.write(late, hex("'late'"));
    serving.say(late, {Message::Kind::End});
    CHECK(serving.await(late) == "done");
    CHECK(has(serving.told(late, Message::Kind::Warning), "process 2 has the port to itself"));
}

TEST_CASE("a layer survives its trip, and a damaged one is refused or harmless") {
    for (const Model& model : {a8(), gu256()}) {
        const auto family = ServerCommands::create(model, {});
        StreamPlayer player(model, *family, {}, 1, {});
        player.write(text_stream(model, {3, 0, 60, 16}, "Two\nlines"), {});
        player.write(compile(model, "brightness 50%\npower on"), {});
        player.end();
        player.advance(1s);
        const LayerUpdate update = player.take_update().value();
        const Message message = layer_message(update);
        REQUIRE(update.content.characters.size() >= 8);
        CHECK(layer_in(message, model).value().content == update.content);

        Random random(1);
        Serving serving(model);
        int refused = 0;
        for (int count = 0; count < 300; ++count) {
            Message damaged = message;
            std::string& field = damaged.fields[random.percent(70) ? 5 : random.between(0, 8)];
            field.resize(random.percent(90) ? std::max<std::size_t>(field.size(), 1)
                                            : random.between(1, 40));
            field[random.between(0, static_cast<int>(field.size()) - 1)] =
                static_cast<char>(random.between(0, 40));
            const ClientId client = serving.join();
            serving.say(client, damaged);
            serving.say(client, {Message::Kind::End});
            refused += serving.await(client) == "done" ? 0 : 1;
            serving.kill(client);
        }
        CHECK(refused > 30);
        CHECK(serving.bus.module().eeprom() == Eeprom{});
    }
}

TEST_CASE("a repaint never becomes the rest of a raw writer's EEPROM or flash write") {
    Serving serving(a4());
    CHECK(has(serving.send(hex("'a' 1B 01 05 'Hi'"), raw), "status 1: the stream ends inside"));
    CHECK(serving.send(hex("'a' 1B"), raw) == "done");
    serving.run_for(15s);
    CHECK(serving.bus.module().eeprom() == Eeprom{});

    Serving other(gu128());
    CHECK(has(other.send(hex("1C 7C 4D D0 'MODEIN'"), raw), "status 1: refused"));
    CHECK(!has(as_text(other.bus.written), "MODEIN"));
}

TEST_CASE("a macro is stored once, and later writers can run it") {
    for (const Model& model : {a8(), a4()}) {
        INFO(model.name);
        Serving serving(model);
        CHECK(has(serving.send(hex("01")), "status 1: the server cannot run macro 1"));
        serving.send(hex("18 20 'cut short'"), raw);
        int writes = 0;
        serving.watch([&](const Command& command) {
            writes += command.spec->effect == Effect::WritesEeprom ? 1 : 0;
        });
        const ClientId client = serving.start(stores_hi, storing);
        CHECK(serving.await(client) == "done");
        CHECK(serving.send(hex("01")) == "done");
        CHECK(serving.screen() == run(model, hex("'Hi'"))->screen());
        serving.run_for(30s);
        CHECK(writes == 1);
    }
}

TEST_CASE("an EEPROM write that fails is not sent again") {
    Serving serving(a4());
    serving.watch([&](const Command& command) {
        serving.bus.is_plugged_in = command.spec->effect != Effect::WritesEeprom;
    });
    CHECK(has(serving.send(stores_hi, storing), "status 3"));
    serving.bus.is_plugged_in = true;
    serving.bus.written.clear();
    serving.run_for(15s);
    CHECK(has(serving.logged, "the port is back"));
    CHECK(!has(as_text(serving.bus.written), "Hi"));
}

TEST_CASE("every listener gets the keys, and a writer the answers to its own questions") {
    Serving serving(a8(), {.has_keypad = true});
    const ClientId first = serving.start({}, {.listens = true});
    const ClientId second = serving.start(hex("'menu'"), {.listens = true});
    const ClientId deaf = serving.join();
    serving.run_for(1s);
    serving.bus.module().press_key(2);
    serving.run_for(1s);
    CHECK(serving.told(first, Message::Kind::Reply) == "key 2 0x12");
    CHECK(serving.told(second, Message::Kind::Reply) == "key 2 0x12");
    CHECK(serving.told(deaf, Message::Kind::Reply) == "");

    Serving plain(a4());
    plain.bus.module().set_inputs(0x3C);
    const ClientId asker = plain.start(compile(a4(), "write-port 0x5A\nread-port"));
    CHECK(plain.await(asker) == "done");
    CHECK(plain.told(asker, Message::Kind::Reply) == "port 0x3C");
    CHECK(plain.bus.written == hex("1B 4F 5A 1B 52"));
}

}  // namespace
}  // namespace vfd::test
