#include "link/sending.h"

using namespace vfd;
using namespace vfd::test;

namespace {

struct Outcomes {
    int right = 0;
    int failed = 0;
};

/// Hard on a checksum: many zeros, and many bytes that mean something to the framing. Drawn
/// with XOR or as text, so that nothing can be applied twice unseen.
Bytes awkward_stream(const Model& model, Random& random) {
    constexpr std::array<Byte, 10> awkward{0, 0, 0, 0x02, 0x03, 0x60, 0x1B, 0x43, 0x50, 0x01};
    using k61x::Op;
    Encoder encoder(model);
    encoder.put(k61x::command(Op::HexMode, {random.percent(30) ? k61x::hex_off : k61x::hex_on}));
    for (int count = random.between(1, 4); count > 0; --count) {
        Bytes data = random.bytes(random.between(1, 50));
        for (Byte& byte : data) {
            byte = random.percent(60) ? awkward[byte % awkward.size()] : byte;
        }
        encoder.put(k61x::command(Op::WriteMode, {random.percent(50) ? 0x80 : 0x83}));
        encoder.put(k61x::command(Op::Cursor, {random.between(0, 60), random.between(0, 8)}));
        encoder.put(k61x::command(Op::Graphic, {}, data));
        encoder.put(k61x::command(Op::Text, {}, hex("'ab'")));
        encoder.put(k61x::command(Op::InvertArea, {0, 0, random.between(0, 99), 3}));
    }
    return encoder.take();
}

/// A module whose keypad is pressed now and then, and whose reports hold awkward values.
struct ChattyPort : VirtualBus {
    using VirtualBus::VirtualBus;

    std::size_t write(ByteSpan bytes) override {
        if (++writes % 3 == 0 && module().settings().auto_send) {
            module().set_inputs(std::array<Byte, 4>{0x50, 0x45, 0x43, 0x49}[writes / 3 % 4]);
        }
        return VirtualBus::write(bytes);
    }

    int writes = 0;
};

/// Loses or flips a bit of the byte at which `countdown` runs out.
Noise one_fault(Towards way, int& countdown, Random& random) {
    const int flip = random.percent(50) ? 0 : 1 << random.between(0, 7);
    return [=, &countdown](Towards now, Byte byte) -> std::optional<Byte> {
        if (now != way || countdown-- != 0) {
            return byte;
        }
        return flip == 0 ? std::nullopt : std::optional(static_cast<Byte>(byte ^ flip));
    };
}

/// Sends each stream cleanly to count its bytes, then again with one of them spoiled.
Outcomes with_one_fault_each(int transfers, bool packets, bool verify) {
    Outcomes outcomes;
    for (int seed = 0; seed < transfers / 10; ++seed) {
        Random random(seed);
        const Model& model = packets || random.percent(50) ? a8() : a4();
        SendOptions options = options_for(model);
        options.packets = packets;
        options.verify = verify;
        ModuleSettings settings = module_for(model, options);
        Model firmware = model;
        firmware.answers.sums_request = random.percent(50);
        firmware.answers.sums_escapes = random.percent(50);
        settings.tags_replies = packets || random.percent(50);
        settings.auto_send = packets && random.percent(50);
        const Bytes stream = awkward_stream(model, random);
        const Bitmap expected = run(model, stream)->screen();

        std::array<int, 2> counts{};
        ChattyPort clean(firmware, settings, false, [&](Towards way, Byte byte) {
            ++counts[static_cast<int>(way)];
            return std::optional(byte);
        });
        CAPTURE(seed);
        REQUIRE(send_all(model, clean, options, stream) == "no error");
        REQUIRE(final_screen(clean) == expected);

        for (int fault = 0; fault < 10; ++fault) {
            const Towards way = random.percent(70) ? Towards::Module : Towards::Host;
            int countdown = random.between(0, counts[static_cast<int>(way)] - 1);
            ChattyPort port(firmware, settings, false, one_fault(way, countdown, random));
            CAPTURE(fault);
            const bool succeeded = send_all(model, port, options, stream) == "no error";
            REQUIRE(countdown < 0);
            REQUIRE((!succeeded || final_screen(port) == expected));
            ++(succeeded ? outcomes.right : outcomes.failed);
        }
    }
    MESSAGE(outcomes.right, " right and ", outcomes.failed, " failed");
    return outcomes;
}

}  // namespace

TEST_CASE("10,000 packet transfers with one fault each never end wrong with success") {
    CHECK(with_one_fault_each(10'000, true, false).right > 9'000);
}

TEST_CASE("10,000 verified transfers with one fault each never end wrong with success") {
    CHECK(with_one_fault_each(10'000, false, true).failed > 8'000);
}

TEST_CASE("nor do packets that are verified too") {
    CHECK(with_one_fault_each(2'000, true, true).right > 1'500);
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
            VirtualBus port(model, module_for(model, options), false, random_noise(0.001, 0, seed));
            const bool succeeded =
                send_all(model, port, options, full_frame(model, picture)) == "no error";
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
    for (const int replies_heard : {0, 9}) {
        int count = 0;
        VirtualBus port(a8(), module_for(a8(), options), false, [&](Towards way, Byte byte) {
            return way == Towards::Host && count++ >= replies_heard ? std::nullopt
                                                                    : std::optional(byte);
        });
        CHECK(has(send_all(a8(), port, options, stream),
                  replies_heard == 0 ? "no reply to the packet at byte 0 within 2 s"
                                     : "reply to the packet at byte 96 within 2 s"));
        CHECK(port.now() < 3s);
    }
}

TEST_CASE("retries are bounded") {
    SendOptions options = options_for(a8());
    options.packets = true;
    options.retries = 2;
    int spoiled = 0;
    VirtualBus port(a8(), module_for(a8(), options), false, [&](Towards, Byte byte) {
        spoiled += byte == 'x' ? 1 : 0;
        return std::optional<Byte>(byte == 'x' ? 'y' : byte);
    });
    CHECK(has(send_all(a8(), port, options, hex("'ax'")), "packet at byte 0 was rejected 3 times"));
    CHECK(spoiled == 3);
}

TEST_CASE("a faulty line is found before the EEPROM is touched") {
    SendOptions options = options_for(a4());
    options.verify = true;
    VirtualBus port(a4(), module_for(a4(), options), false, [](Towards, Byte byte) {
        return std::optional<Byte>(byte == 'x' ? 'y' : byte);
    });
    CHECK(has(send_all(a4(), port, options, hex("'x' 1B 4C")),
              "bytes 0 to 1 did not arrive as sent"));
    CHECK_FALSE(port.module().emulator().eeprom().locked);
}
