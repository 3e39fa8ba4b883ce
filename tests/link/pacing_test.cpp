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

/// A busy line that is wired the other way round, or stuck.
struct MiswiredBus : VirtualBus {
    using VirtualBus::VirtualBus;

    bool is_module_ready() override { return !stuck && !VirtualBus::is_module_ready(); }

    bool stuck = false;
};

void check_pacing(const Model& model, Pace pace, int baud, ByteSpan stream) {
    CAPTURE(model.name);
    CAPTURE(baud);
    CAPTURE(to_hex(stream.first(8)));
    SendOptions options = options_for(model);
    options.pace = pace;
    const Model firmware = pace == Pace::Safe ? at_slowest(model) : model;
    const ModuleSettings settings = module_for(model, options, baud);
    VirtualBus bus(firmware, settings);
    REQUIRE(send_all(model, bus, options, stream) == "no error");
    CHECK(bus.module().overruns() == 0);
    CHECK_FALSE(bus.module().busy());
    CHECK(to_seconds(bus.now()) <= 1.10 * to_seconds(least_time(firmware, settings, stream)));
}

}  // namespace

TEST_CASE("pacing never overruns at any baud, and takes at most 1.10 times the least time") {
    for (const Model& model : tested_models()) {
        for (const Bytes& stream : workloads(model)) {
            for (const int baud : model.bauds) {
                check_pacing(model, Pace::Safe, baud, stream);
                check_pacing(model, Pace::Typical, baud, stream);
            }
        }
    }
}

TEST_CASE("no handshake overruns, and nor do packets") {
    for (const Model& model : tested_models()) {
        for (const Bytes& stream : workloads(model)) {
            for (const Handshake handshake :
                 {Handshake::None, Handshake::RtsCts, Handshake::Cts, Handshake::Dsr}) {
                CAPTURE(model.name);
                CAPTURE(static_cast<int>(handshake));
                SendOptions options = options_for(model);
                options.packets = model.has(Feature::Packets) && handshake != Handshake::Dsr;
                const Model firmware = at_slowest(model);
                VirtualBus port(firmware, module_for(model, options, model.bauds.back()),
                                {handshake, ftdi()});
                REQUIRE(send_all(model, port, options, stream) == "no error");
                const auto direct = run(firmware, stream);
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
    const SendOptions options = options_for(gu128());
    MiswiredBus port(gu128(), module_for(gu128(), options),
                     {.handshake = Handshake::Cts, .invert_busy = true});
    CHECK(send_all(gu128(), port, options,
                   compile(gu128(), "wait 5s\ntext \"well past the buffer\"")) == "no error");
    CHECK(port.module().overruns() == 0);

    MiswiredBus stuck(gu128(), module_for(gu128(), options), {Handshake::Cts});
    stuck.stuck = true;
    CHECK(
        has(send_all(gu128(), stuck, options, hex("'a'")), "busy line (CTS) stayed busy for 2 s"));
    CHECK(to_seconds(stuck.now()) == doctest::Approx(2).epsilon(0.01));
}

TEST_CASE("an interruption finishes the command in flight and restores the resting state") {
    const auto interrupt = [](const Model& model, SendOptions options, const std::string& modes) {
        Bytes stream = compile(model, modes);
        for (int frame = 0; frame < 9; ++frame) {
            append(stream, full_frame(model, Bitmap(model.screen, true)));
        }
        VirtualBus port(model, module_for(model, options));
        Sender sender(model, port, options, {.interrupted = [&] { return port.now() > 100ms; }});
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
