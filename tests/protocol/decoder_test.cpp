#include "support/modules.h"
#include "support/random_commands.h"
#include "support/values.h"
#include "vfd/protocol/k61x/macros.h"
#include "vfd/protocol/packet.h"

using namespace vfd;
using namespace vfd::test;

namespace {

Duration busy_for(const Model& model, std::string_view bytes) {
    Decoder decoder(model);
    Duration total{};
    for (const Byte byte : hex(bytes)) {
        decoder.push(byte);
        total += decoder.busy_time();
    }
    return total;
}

}  // namespace

TEST_CASE("encode then decode is the identity for every row of both tables") {
    Random random(1);
    for (Model model : tested_models()) {
        model.features = model.features | Feature::LargeFont | Feature::Backlight;
        Encoder encoder(model);
        Decoder decoder(model);
        for (int round = 0; round < 12; ++round) {
            for (const CommandSpec& spec : command_set(model).table) {
                if (!model.has(spec.needs) || (spec.needs_set_up && !decoder.modes().set_up)) {
                    continue;
                }
                CAPTURE(spec.name);
                const Command command = random_command(random, spec, model, decoder.modes());
                encoder.put(command);
                std::vector<Item> items;
                decoder.feed(encoder.take(), [&](const Item& item) { items.push_back(item); });
                REQUIRE(items.size() == 1);
                CHECK(items[0].problem.empty());
                CHECK((items[0].command == command));
            }
        }
    }
}

TEST_CASE("the items of noise add up to it, however it is cut into pieces") {
    Random random(2);
    for (const Model& model : tested_models()) {
        const Bytes noise = random.bytes(20000);
        const std::vector<Item> whole = decode(model, noise);
        Decoder decoder(model);
        MemorySource pieces(noise, "noise", random.between(1, 9));
        Bytes again;
        std::size_t index = 0;
        const auto compare = [&](const Item& item) {
            REQUIRE(item.offset == again.size());
            REQUIRE((item.command == whole.at(index++).command));
            append(again, item.wire);
        };
        for (ByteSpan piece = pieces.read_some(); !piece.empty(); piece = pieces.read_some()) {
            decoder.feed(piece, compare);
        }
        decoder.feed_all({}, compare);
        CHECK(again == noise);
    }
}

TEST_CASE("hex escapes work anywhere in a K61x command") {
    for (const char* form : {"18 02 60 60 3F", "'`18`02`60`3F'", "18 '`02' '``' '`3f'"}) {
        const std::vector<Item> items = decode(a4(), hex(form));
        REQUIRE(items.size() == 1);
        CHECK(items[0].plain == hex("18 02 60 3F"));
        CHECK(items[0].fault == Fault::None);
    }
    CHECK(decode(a4(), hex("1B 42 10 60 01")).back().command.args[0] == 0x60);
    CHECK(decode(a4(), hex("1B 42 19 '`0B'")).back().plain == hex("0B"));
    CHECK(decode(a4(), hex("'`G'")).front().fault == Fault::BadEscape);
    CHECK(decode(gu128(), hex("'`0B'")).size() == 3);
}

TEST_CASE("endless bad escapes inside a command take bounded memory") {
    Bytes stream{0x10};
    for (int i = 0; i < 100'000; ++i) {
        append(stream, hex("'`x'"));
    }
    CHECK(decode(a4(), stream).front().wire.size() < 70'000);
}

TEST_CASE("a GU-7000 operand out of range cancels the command, and the rest is data") {
    const std::vector<Item> items = decode(gu128(), hex("1F 28 66 11 01 00 05 00 'ok'"));
    REQUIRE(items.size() == 3);
    CHECK(items[0].problem == "image: height is 40, out of range (8 to 32)");
    CHECK_FALSE(items[0].runs);
    CHECK(items[1].command.data == hex("'o'"));
    CHECK(decode(gu256(), hex("1F 28 66 11 01 00 05 00 01 'ok...'")).size() == 1);
}

TEST_CASE("a cursor out of range is ignored whole, and the vendor's blink stop runs") {
    CHECK(decode(gu128(), hex("1F 24 00 02 'ok'")).size() == 1);
    const Item stop = decode(gu140(), hex("1F 28 61 11 00 00 00 00")).at(0);
    CHECK(stop.fault == Fault::OutOfRange);
    CHECK(stop.runs);
}

TEST_CASE("the sheets' ranges differ by model") {
    const auto fault = [](const Model& model, std::string_view bytes) {
        return decode(model, hex(bytes)).front().fault;
    };
    CHECK(fault(gu256(), "1F 58 10") == Fault::None);
    CHECK(fault(gu128(), "1F 58 09") == Fault::OutOfRange);
    CHECK(fault(gu140(), "1F 28 61 10 FF 03 00 00 00") == Fault::None);
    CHECK(fault(gu140(), "1F 28 61 10 00 04") == Fault::OutOfRange);
    CHECK(fault(gu256(), "1F 28 61 10 FF 0F 00 00") == Fault::OutOfRange);
    CHECK(fault(gu128(), "1F 28 77 02 01 01 FF 00 00 00 02 00 01 00") == Fault::None);
    CHECK(fault(gu256(), "1F 28 77 02 01 01 FF 01 00 00 02 00") == Fault::OutOfRange);
}

TEST_CASE("a command that the model lacks names both") {
    CHECK(decode(a4(), hex("1B 9A 01 02")).at(0).problem ==
          "the GU126x32F-K612A4 has no 'line' command");
    CHECK(decode(a4(), hex("E9")).at(0).fault == Fault::Lacking);
    CHECK(has(error_from([] {
                  Encoder(gu128()).put(gu7000::command(gu7000::Op::DotText, {0, 0}, {'a'}));
              }),
              "the GU128X32D-7003 has no 'dot-text' command"));
}

TEST_CASE("a stream that ends inside a command says how much is missing") {
    CHECK(decode(a4(), hex("18 05 01 02")).at(0).problem ==
          "truncated graphic command: 2 of 5 data bytes");
    CHECK(decode(a4(), hex("'`1'")).at(0).fault == Fault::Truncated);
}

TEST_CASE("busy times are the datasheets', with the scan period on each byte") {
    CHECK(busy_for(a4(), "'A'") == 400us + 50us);
    CHECK(busy_for(a8(), "'A'") == 500us + 100us);
    CHECK(busy_for(a4(), "11 00 00 01 01") == 5 * 100us + 1ms);
    CHECK(busy_for(a4(), "18 02 AA BB") == 2 * 100us + 2 * 300us);
    CHECK(busy_for(a4(), "1B 01 02 'ab'") == 3 * 100us + 10ms + 2 * 5050us + 20ms);
    CHECK(busy_for(a8(), "1B 4D") == 2 * 150us + 250ms);
    CHECK(busy_for(a8(), "1B 44 00") == 3 * 150us + 80ms);
    CHECK(busy_for(a4(), "1A 10 09") == 100us + 2 * 150us);
    CHECK(busy_for(gu128(), "'AB'") == 2 * 152us);
}

TEST_CASE("packets are framed and read as the notes show") {
    CHECK(frame_packet(hex("1B FF")) == hex("02 02 1B FF 1A 03"));
    const auto last_event = [](std::string_view bytes) {
        PacketReader reader;
        auto event = PacketReader::Event::None;
        for (const Byte byte : hex(bytes)) {
            event = reader.push(byte);
        }
        return event;
    };
    CHECK(last_event("55 02 02 02 03 05 03") == PacketReader::Event::Accepted);
    CHECK(last_event("02 01 19 18 03") == PacketReader::Event::BadSum);
    CHECK(last_event("02 01 19 19 00") == PacketReader::Event::BadEnd);
    CHECK(last_event("02 21") == PacketReader::Event::BadLength);
}

TEST_CASE("a macro's 60H is kept from hex mode") {
    const auto safe = [](std::string_view body) {
        return k61x::protect_from_hex_mode(hex(body), a8());
    };
    CHECK(safe("10 01 02") == hex("10 01 02"));
    CHECK(safe("10 60 02 'a`'") == hex("1B 42 10 60 02 'a`' 1B 48"));
    CHECK(safe("1B 42 60 1B 48") == hex("1B 42 60 1B 48"));
    CHECK(safe("60 19 60") == hex("1B 42 60 1B 48 19 1B 42 60 1B 48"));
    CHECK(safe("60 02 60") == hex("1B 42 60 1B 48 02 1B 42 60 1B 48"));
}
