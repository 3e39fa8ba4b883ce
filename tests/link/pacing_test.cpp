#include "link/sending.h"

using namespace vfd;
using namespace vfd::test;

namespace {

std::string repeated(const std::string& script, int times) {
    std::string all;
    while (times-- > 0) {
        all += script + "\n";
    }
    return all;
}

std::vector<Bytes> workloads(const Model& model) {
    const std::string text = "text \"The quick brown fox\"\n";
    std::vector<std::string> scripts;
    if (model.family == Family::K61x) {
        scripts = {repeated("home\n" + text, 20), repeated("invert-area 0 0 99 9\nclear-line", 80),
                   "unlock\nerase-macros\nmacro 1 { home\n" + text +
                       "}\ncomms 19200 buffer\nlock\n" + repeated("run-macro 1", 300)};
    } else {
        scripts = {repeated("clear\n" + text, 20),
                   repeated("brightness 50%\nwait 0.5s\n" + text, 20),
                   repeated("scroll 8 9 14ms\nblink reverse 28ms 28ms 2\n" + text, 20),
                   "write-mode horizontal-scroll\nscroll-speed 1\n" + repeated(text, 20),
                   "write-mode vertical-scroll\n" + repeated(text + "line-feed", 20)};
    }
    if (model.has(Feature::Extended)) {
        scripts.push_back(
            repeated("define-window 0 0 30 7\nwipe 0\nwait wipe-1\nwait 50ms\nscroll-text left 1 "
                     "\"abc\"\nwait scroll\n" +
                         text,
                     12));
    }
    std::vector<Bytes> streams{full_frame(model, Random(1).bitmap(model.screen))};
    for (const std::string& script : scripts) {
        streams.push_back(compile(model, script));
    }
    return streams;
}

/// With a perfect handshake: every byte goes the moment that there is room for it.
Duration least_time(const Model& model, const SendOptions& options, ByteSpan stream) {
    VirtualModule module(model, module_for(model, options));
    VirtualLine line(module);
    line.send(stream, 0s, Duration::max());
    while (const NextTime next = line.next_event()) {
        line.advance_to(*next);
    }
    return module.now();
}

/// A busy line that is wired the other way round, or stuck.
struct MiswiredPort : VirtualBus {
    using VirtualBus::VirtualBus;

    std::optional<bool> signal(Signal which) override {
        return stuck ? false : !*VirtualBus::signal(which);
    }

    bool stuck = false;
};

}  // namespace

TEST_CASE("pacing never overruns at any baud, and takes at most 1.10 times the least time") {
    for (const Model& model : datasheet_models()) {
        for (const Bytes& stream : workloads(model)) {
            for (const int baud : model.bauds) {
                CAPTURE(model.name);
                CAPTURE(baud);
                CAPTURE(to_hex(ByteSpan(stream).first(8)));
                SendOptions options = options_for(model);
                options.baud = baud;
                VirtualBus port(model, module_for(model, options));
                REQUIRE(send_all(model, port, options, stream) == "no error");
                CHECK(port.module().overruns() == 0);
                CHECK_FALSE(port.module().busy());
                CHECK(to_seconds(port.now()) <=
                      1.10 * to_seconds(least_time(model, options, stream)));
            }
        }
    }
}

TEST_CASE("no handshake overruns, and nor do packets") {
    for (const Model& model : datasheet_models()) {
        for (const Bytes& stream : workloads(model)) {
            for (const Handshake handshake :
                 {Handshake::None, Handshake::RtsCts, Handshake::Cts, Handshake::Dsr}) {
                CAPTURE(model.name);
                CAPTURE(static_cast<int>(handshake));
                SendOptions options = options_for(model);
                options.baud = model.bauds.back();
                options.handshake = handshake;
                options.packets = model.has(Feature::Packets) && handshake != Handshake::Dsr;
                VirtualBus port(model, module_for(model, options), handshake == Handshake::RtsCts);
                REQUIRE(send_all(model, port, options, stream) == "no error");
                const auto direct = run(model, stream);
                direct->settle();
                CHECK(final_screen(port) == direct->screen());
                CHECK(port.module().overruns() == 0);
            }
        }
    }
}

TEST_CASE("a macro that an earlier run stored is allowed time") {
    VirtualBus port(a4(), module_for(a4(), options_for(a4())));
    send_all(a4(), port, options_for(a4()),
             compile(a4(), "macro 1 { text \"" + std::string(255, 'x') + "\" }"));
    send_all(a4(), port, options_for(a4()), compile(a4(), "run-macro 1\nhome"));
    CHECK(port.module().overruns() == 0);
}

TEST_CASE("an inverted busy line works when told, and a stuck one ends after the timeout") {
    SendOptions options = options_for(gu128());
    options.handshake = Handshake::Cts;
    options.invert_busy = true;
    MiswiredPort port(gu128(), module_for(gu128(), options));
    CHECK(send_all(gu128(), port, options,
                   compile(gu128(), "wait 5s\ntext \"well past the buffer\"")) == "no error");
    CHECK(port.module().overruns() == 0);

    options.invert_busy = false;
    port.stuck = true;
    const Duration start = port.now();
    CHECK(has(send_all(gu128(), port, options, hex("'a'")), "busy line (CTS) stayed busy for 2 s"));
    CHECK(to_seconds(port.now() - start) == doctest::Approx(2).epsilon(0.01));
}

TEST_CASE("an interruption finishes the command in flight and restores the resting state") {
    const auto interrupt = [](const Model& model, SendOptions options, const std::string& modes) {
        Bytes stream = compile(model, modes);
        for (int frame = 0; frame < 9; ++frame) {
            append(stream, full_frame(model, Bitmap(model.screen, true)));
        }
        VirtualBus port(model, module_for(model, options));
        Sender sender(model, port, port, options,
                      {.interrupted = [&] { return port.now() > 100ms; }});
        CHECK_FALSE(sender.send(Guard(model, false).examine(stream)));
        sender.put_to_rest();
        sender.finish();
        CHECK(port.now() < 400ms);
        CHECK(port.module().emulator().decoder().between_items());
        CHECK(port.module().emulator().commands_to_rest().empty());
    };
    interrupt(
        gu128(), options_for(gu128()),
        "mixture xor\nreverse on\nscroll 8 1 0\ncursor 200 0\ndefine-window 1 0 0 9 8\nwindow 1");
    for (const int mode : {0, 1, 2}) {
        SendOptions options = options_for(a8());
        options.packets = mode == 1;
        options.verify = mode == 2;
        interrupt(a8(), options, "hex-mode off\nscroll-text left forever \"a\"");
    }
}
