// Sending through adapters and to firmware that are not ideal.

#include "link/sending.h"
#include "support/streams.h"

using namespace vfd;
using namespace vfd::test;

namespace {

constexpr std::array handshakes{Handshake::None, Handshake::RtsCts, Handshake::Cts, Handshake::Dsr};

/// True if the whole stream arrives, with the module idle by the time that the sender is done.
bool delivers(const Model& model, const Model& firmware, const SendOptions& options, int baud,
              const VirtualWiring& wiring, ByteSpan stream, int runs = 1) {
    VirtualBus bus(firmware, module_for(model, options, baud), wiring);
    const auto direct = Emulator::create(firmware);
    for (int run = 0; run < runs; ++run) {
        if (send_all(model, bus, options, stream) != "no error" || bus.module().busy()) {
            return false;
        }
        direct->play(stream);
    }
    direct->settle();
    return final_screen(bus) == direct->screen() && bus.module().overruns() == 0;
}

/// Its busy line goes busy for good at some moment.
struct JammingBus : VirtualBus {
    using VirtualBus::VirtualBus;

    bool is_module_ready() override { return now() < jams_at && VirtualBus::is_module_ready(); }

    Duration jams_at{};
};

}  // namespace

TEST_CASE("no byte is lost through any firmware, adapter, rate and handshake") {
    for (int seed = 0; seed < 1000; ++seed) {
        CAPTURE(seed);
        Random random(seed);
        const Model& model = tested_models()[seed % tested_models().size()];
        SendOptions options = options_for(model);
        options.packets = model.has(Feature::Packets) && random.percent(30);
        options.verify = model.has(Feature::Checksum) && random.percent(30);
        const int baud = model.bauds[random.between(0, static_cast<int>(model.bauds.size()) - 1)];
        const Model firmware = random_firmware(model, random);
        const VirtualWiring wiring{handshakes[seed / tested_models().size() % 4],
                                   random_adapter(random)};
        REQUIRE(
            delivers(model, firmware, options, baud, wiring, demanding_stream(model, random), 2));
    }
}

TEST_CASE("safe timing suits firmware that scrolls as soon as a line is full") {
    const std::string full_line = "text \"" + std::string(18, 'x') + "\"\nline-feed\n";
    std::string script = "write-mode vertical-scroll\n";
    for (int line = 0; line < 8; ++line) {
        script += full_line;
    }
    const Model firmware = with_firmware(gu128(), "slow,wraps-full-line");
    CHECK(delivers(gu128(), firmware, options_for(gu128()), 38400, {}, compile(gu128(), script)));
}

TEST_CASE("safe timing suits a slow tick and a slow reset, which typical timing does not") {
    const std::string text = "text \"" + std::string(60, 'x') + "\"";
    for (const std::string& script :
         {"write-mode horizontal-scroll\nscroll-speed 3\n" + text, "reset\n" + text}) {
        const Bytes stream = compile(gu128(), script);
        SendOptions options = options_for(gu128());
        CHECK(delivers(gu128(), at_slowest(gu128()), options, 38400, {}, stream));
        options.pace = Pace::Typical;
        CHECK(delivers(gu128(), gu128(), options, 38400, {}, stream));
        CHECK_FALSE(delivers(gu128(), at_slowest(gu128()), options, 38400, {}, stream));
    }
}

TEST_CASE("a USB adapter bunches bytes, which loses some unless its delay is allowed for") {
    const auto survives = [](const Model& model, int baud, const std::string& script,
                             const SerialDriver& driver, bool verify = false) {
        Adapter adapter = ftdi();
        adapter.driver = driver;
        SendOptions options = options_for(model);
        options.verify = verify;
        return delivers(model, at_slowest(model), options, baud, {.adapter = adapter},
                        compile(model, script), 10);
    };
    const std::string hello = "clear-area 0 0 125 31\nhome\ntext \"hello\"";
    CHECK(survives(a4(), 19200, hello, usb_adapter));
    CHECK(survives(a4(), 19200, hello, usb_adapter, true));
    CHECK_FALSE(survives(a4(), 19200, hello, on_board_uart));
    const std::string page = "home\ntext \"" + std::string(70, 'x') + "\"";
    CHECK(survives(gu128(), 115200, page, usb_adapter));
    CHECK_FALSE(survives(gu128(), 115200, page, on_board_uart));
}

TEST_CASE("RTS/CTS loses nothing on a driver that ignores it, lacks the line, or stops late") {
    const Bytes stream = compile(gu128(), "wait 0.5s\ntext \"" + std::string(49, 'x') + "\"");
    Adapter lying = ch341();
    lying.driver.tells_when_empty = true;
    for (const Adapter& adapter : {ch341(), lying, cdc_acm(), uart_16550()}) {
        CHECK(delivers(gu128(), at_slowest(gu128()), options_for(gu128()), 38400,
                       {Handshake::RtsCts, adapter}, stream));
    }
}

TEST_CASE("nor when an earlier run has left modes that make the module slower than we expect") {
    const Bytes earlier = compile(gu128(), "magnify 4 2\nwrite-mode vertical-scroll");
    for (const Adapter& adapter : {ch341(), uart_16550(), ftdi()}) {
        VirtualBus bus(at_slowest(gu128()), module_for(gu128(), {}), {Handshake::RtsCts, adapter});
        REQUIRE(send_all(gu128(), bus, options_for(gu128()), earlier) == "no error");
        REQUIRE(send_all(gu128(), bus, options_for(gu128()), Bytes(50, 'x')) == "no error");
        bus.settle();
        CHECK(bus.module().overruns() == 0);
    }
}

TEST_CASE("nor on a slow module with no buffer, which no adapter stops soon enough for") {
    Model sluggish = a4();
    sluggish.timing.character = 2ms;
    CHECK(delivers(a4(), sluggish, options_for(a4()), 19200, {Handshake::RtsCts, ftdi(1ms)},
                   Bytes(20, 'x')));
}

TEST_CASE("a polled busy line protects a module that is slower than any we allow for") {
    Model sluggish = gu128();
    sluggish.timing.byte = sluggish.timing.character = 3ms;
    sluggish.timing.settle = 400ms;
    Random random(1);
    CHECK(delivers(gu128(), sluggish, options_for(gu128()), 38400, {Handshake::Cts, ftdi()},
                   demanding_stream(gu128(), random)));
}

TEST_CASE("it does so on a ch341 too, however long the host holds each write back") {
    for (int seed = 0; seed < 40; ++seed) {
        CAPTURE(seed);
        Random random(seed);
        const Model& model = tested_models()[seed % tested_models().size()];
        Model sluggish = model;
        sluggish.timing.byte = sluggish.timing.character = sluggish.timing.graphic_byte =
            random.between(600, 3000) * 1us;
        Adapter adapter = known_ch341();
        adapter.seed = seed;
        CHECK(delivers(model, sluggish, options_for(model), model.factory_baud,
                       {Handshake::Cts, adapter}, demanding_stream(model, random)));
    }
}

TEST_CASE(
    "polling a ch341 on a prompt host takes under a third of the time for an unknown adapter") {
    const auto time_with = [](const Model& model, Adapter adapter) {
        adapter.longest_hold = {};
        VirtualBus bus(model, module_for(model, {}), {Handshake::Cts, adapter});
        const Bytes picture = full_frame(model, Random(1).bitmap(model.screen));
        REQUIRE(send_all(model, bus, options_for(model), picture) == "no error");
        return bus.now();
    };
    for (const Model& model : {gu128(), a4()}) {
        CHECK(time_with(model, known_ch341()) * 3 < time_with(model, ch341()));
    }
}

TEST_CASE("with a busy line, the time taken is the module's and not the slow end's") {
    std::string script;
    for (int screen = 0; screen < 20; ++screen) {
        script += "clear\ntext \"The quick brown fox\"\nscroll 8 9 14ms\n";
    }
    const Bytes stream = compile(gu128(), script);
    const Model fast = with_firmware(gu128(), "fast");
    // Polling, and the slow end's time for the very last command, come on top of this.
    const Duration least = least_time(fast, module_for(gu128(), {}), stream);
    for (const Handshake handshake : {Handshake::RtsCts, Handshake::Cts}) {
        VirtualBus bus(fast, module_for(gu128(), {}), {handshake, uart_16550()});
        REQUIRE(send_all(gu128(), bus, options_for(gu128()), stream) == "no error");
        CHECK(bus.now() < least * 120 / 100);
    }
    VirtualBus paced(fast, module_for(gu128(), {}));
    REQUIRE(send_all(gu128(), paced, options_for(gu128()), stream) == "no error");
    CHECK(paced.now() > least * 2);
}

TEST_CASE("that holds when the driver keeps a large buffer empty too") {
    std::string script;
    for (int frame = 0; frame < 100; ++frame) {
        script += "dot-copy 0 0 1 0 60 8\ndot-image 60 0 2 8 FF 00\n";
    }
    const Bytes stream = compile(gu256(), script);
    VirtualBus bus(gu256(), module_for(gu256(), {}), {Handshake::RtsCts});
    REQUIRE(send_all(gu256(), bus, options_for(gu256()), stream) == "no error");
    const Duration wire_and_copies =
        std::ssize(stream) * byte_time(38400) + 100 * gu256().timing.move;
    CHECK(bus.now() < wire_and_copies * 105 / 100);
}

TEST_CASE("a choice that makes a transfer much slower is named once, with a better one") {
    const auto advice = [](const Model& model, int baud, const VirtualWiring& wiring,
                           const std::string& before = "") {
        VirtualBus bus(model, module_for(model, {}, baud), wiring);
        Bytes stream = compile(model, before);
        append(stream, full_frame(model, Random(1).bitmap(model.screen)));
        std::string lines;
        const auto warn = [&](const std::string& line) { lines += line.substr(line.find("fast")); };
        REQUIRE(send_all(model, bus, options_for(model), stream, {.warn = warn}) == "no error");
        return lines;
    };
    CHECK(advice(a4(), 38400, {.adapter = ch341()}) ==
          "fast with the module and --baud set to 19200");
    CHECK(advice(gu128(), 38400, {Handshake::Cts, ftdi()}) == "fast with --handshake rtscts");
    CHECK(advice(gu128(), 38400, {Handshake::RtsCts, ch341()}) ==
          "fast with --handshake none, which trusts the module's busy times");

    CHECK(advice(a4(), 19200, {.adapter = ch341()}) == "");
    CHECK(advice(a4(), 38400, {.adapter = uart_16550()}) == "");
    CHECK(advice(gu128(), 9600, {.adapter = ch341()}) == "");
    CHECK(advice(gu128(), 38400, {.adapter = ch341()}, "wait 3s") == "");
}

TEST_CASE("bytes that are stuck in an adapter are a failure, reported within the timeout") {
    const Bytes stream = full_frame(gu128(), Bitmap({20, 32}));
    JammingBus bus(gu128(), module_for(gu128(), {}), {Handshake::RtsCts, ftdi()});
    bus.jams_at = 30ms;
    CHECK(has(send_all(gu128(), bus, options_for(gu128()), stream), "(CTS) stayed busy for 2 s"));
    CHECK(bus.queued() == 0);
    CHECK(bus.now() < 2100ms);
}

TEST_CASE("success waits for an adapter's FIFO, even while the busy line is ready") {
    for (const Handshake handshake : handshakes) {
        Adapter slower_than_it_says = ftdi();
        slower_than_it_says.longest_hold = 200ms;
        VirtualBus bus(gu256(), module_for(gu256(), {}), {handshake, slower_than_it_says});
        REQUIRE(send_all(gu256(), bus, options_for(gu256()), hex("'abcdef'")) == "no error");
        CHECK(bus.is_transmitter_empty());
        CHECK_FALSE(bus.module().busy());
    }
}

TEST_CASE("a sender that is kept waiting before a write allows for it") {
    struct DescheduledBus : VirtualBus {
        using VirtualBus::VirtualBus;

        std::size_t write(ByteSpan bytes) override {
            read(bytes.front() == 0x0E ? 20ms : 0ms);
            return VirtualBus::write(bytes);
        }
    };
    DescheduledBus bus(at_slowest(a4()), module_for(a4(), {}));
    REQUIRE(send_all(a4(), bus, options_for(a4()), hex("0E 'abc'")) == "no error");
    bus.settle();
    CHECK(bus.module().overruns() == 0);
}
