// A server on each bus.

#include "link/sending.h"
#include "support/boards.h"
#include "vfd/serve/server.h"

using namespace vfd;
using namespace vfd::test;

namespace {

class BoardHost final : public Host {
public:
    BoardHost(const Hookup& hookup, const Model& firmware, BusyBy busy)
        : rig(hookup, firmware, hookup.options()),
          model_(hookup.model),
          bus_(rig.open(hookup.wiring(busy, true))),
          server_(model_, {.send = hookup.options(), .refresh = 1s}, *this) {}

    void run_for(Duration time) {
        for (const Duration end = now() + time; now() < end;) {
            server_.take_turn();
        }
    }

    void join(const Request& request, ByteSpan stream) {
        const GuestId guest{++guests_};
        server_.guests().receive(guest, join_message(request));
        server_.guests().receive(guest, {Message::Kind::Data, {std::string(as_text(stream))}});
        server_.guests().receive(guest, {Message::Kind::End});
        server_.guests().advance();
    }

    /// Gives the screen that should follow.
    Bitmap draw() {
        const Bytes stream = full_frame(model_, Random(1).bitmap({60, 16}));
        join({}, stream);
        return run(model_, stream)->screen();
    }

    Bitmap screen() { return rig.module().emulator().screen(); }
    int resets() { return rig.board().connector().resets(); }

    Duration now() const override { return bus_->now(); }
    Bus& open_bus() override { return *bus_; }
    void close_bus() override {}
    bool exchange(Guests& /*guests*/, Duration patience) override {
        if (patience > Duration::zero()) {
            bus_->read(patience);
        }
        return false;
    }
    void tell(GuestId /*guest*/, const Message& message) override {
        if (message.kind == Message::Kind::Reply) {
            told += message.field(0) + "\n";
        }
    }
    bool is_stopping() override { return false; }
    void log(const std::string& line) override { logged += line + "\n"; }

    Rig rig;
    std::string told;
    std::string logged;

private:
    Model model_;
    std::unique_ptr<Bus> bus_;
    Server server_;
    std::uint64_t guests_ = 0;
};

}  // namespace

TEST_CASE("a server resets the module once, and heals a power cut, on every bus") {
    Random random(1);
    for (const Hookup& hookup : all_hookups()) {
        CAPTURE(hookup.model.name);
        CAPTURE(type_of(hookup.bus).name);
        BoardHost host(hookup, random_firmware(hookup.model, random), BusyBy::Pin);
        const Bitmap expected = host.draw();
        host.run_for(2s);
        CHECK(host.screen() == expected);
        host.rig.module().power_cycle();
        host.rig.board().connector().pass(200ms);
        host.run_for(3s);
        CHECK(host.screen() == expected);
        CHECK(host.resets() == 1);
        CHECK(host.logged == "");
    }
}

TEST_CASE("a refresh resets clocked serial that has slipped by any number of bits") {
    for (int bits = 1; bits < 8; ++bits) {
        CAPTURE(bits);
        Random random(bits);
        BoardHost host({gu128(), BusKind::Clocked}, random_firmware(gu128(), random), BusyBy::Pin);
        const Bitmap expected = host.draw();
        host.run_for(2s);
        for (int edge = 0; edge < bits; ++edge) {
            host.rig.board().connector().stray_clock_edge();
        }
        host.run_for(4s);
        CHECK(host.resets() == 2);
        CHECK(host.screen() == expected);
        CHECK(has(host.logged, "out of step"));
    }
}

TEST_CASE("firmware that makes no pause is not reset at every refresh") {
    Model hasty = gu128();
    hasty.timing.tick = hasty.timing.move = 0s;
    BoardHost host({gu128(), BusKind::Clocked}, hasty, BusyBy::Pin);
    host.run_for(5s);
    CHECK(host.resets() == 1);
}

TEST_CASE("a server asks for keys on behalf of a listener") {
    BoardHost host({a8(), BusKind::Spi}, a8(), BusyBy::Pin);
    host.join({.listens = true}, {});
    host.run_for(1s);
    host.rig.module().set_inputs(0x3F);
    host.run_for(50ms);
    CHECK(host.told == "port 0x3F\n");
}
