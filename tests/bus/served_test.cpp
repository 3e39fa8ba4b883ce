// A server on each bus.

#include "link/sending.h"
#include "support/boards.h"
#include "vfd/serve/server.h"

using namespace vfd;
using namespace vfd::test;

namespace {

class BoardServer final : public ServerIo {
public:
    BoardServer(const Hookup& hookup, const Model& firmware, BusyBy busy)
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
        const ClientId client{++clients_};
        server_.clients().receive(client, join_message(request));
        server_.clients().receive(client, {Message::Kind::Data, {std::string(as_text(stream))}});
        server_.clients().receive(client, {Message::Kind::End});
        server_.clients().advance();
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
    bool exchange(Clients& /*clients*/, Duration patience) override {
        if (patience > Duration::zero()) {
            bus_->read(patience);
        }
        return false;
    }
    void tell(ClientId /*client*/, const Message& message) override {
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
    std::uint64_t clients_ = 0;
};

}  // namespace

TEST_CASE("a server resets the module once, and heals a power cut, on every bus") {
    Random random(1);
    for (const Hookup& hookup : all_hookups()) {
        CAPTURE(hookup.model.name);
        CAPTURE(type_of(hookup.bus).name);
        BoardServer served(hookup, random_firmware(hookup.model, random), BusyBy::Pin);
        const Bitmap expected = served.draw();
        served.run_for(2s);
        CHECK(served.screen() == expected);
        served.rig.module().power_cycle();
        served.rig.board().connector().pass(200ms);
        served.run_for(3s);
        CHECK(served.screen() == expected);
        CHECK(served.resets() == 1);
        CHECK(served.logged == "");
    }
}

TEST_CASE("a refresh resets clocked serial that has slipped by any number of bits") {
    for (int bits = 1; bits < 8; ++bits) {
        CAPTURE(bits);
        Random random(bits);
        BoardServer served({gu128(), BusKind::Clocked}, random_firmware(gu128(), random),
                           BusyBy::Pin);
        const Bitmap expected = served.draw();
        served.run_for(2s);
        for (int edge = 0; edge < bits; ++edge) {
            served.rig.board().connector().stray_clock_edge();
        }
        served.run_for(4s);
        CHECK(served.resets() == 2);
        CHECK(served.screen() == expected);
        CHECK(has(served.logged, "out of step"));
    }
}

TEST_CASE("firmware that makes no pause is not reset at every refresh") {
    Model hasty = gu128();
    hasty.timing.tick = hasty.timing.move = 0s;
    BoardServer served({gu128(), BusKind::Clocked}, hasty, BusyBy::Pin);
    served.run_for(5s);
    CHECK(served.resets() == 1);
}

TEST_CASE("a server asks for keys on behalf of a listener") {
    BoardServer served({a8(), BusKind::Spi}, a8(), BusyBy::Pin);
    served.join({.listens = true}, {});
    served.run_for(1s);
    served.rig.module().set_inputs(0x3F);
    served.run_for(50ms);
    CHECK(served.told == "port 0x3F\n");
}

TEST_CASE("a served GU-D's touches reach a listener on SPI and I2C, after a power cut too") {
    for (const BusKind bus : {BusKind::Spi, BusKind::I2c}) {
        CAPTURE(type_of(bus).name);
        BoardServer served({gud(), bus}, gud(), BusyBy::Nothing);
        served.join({.listens = true}, compile(gud(), "key-reports off\nread-status height"));
        served.run_for(2s);
        served.rig.module().press_key(3);
        served.run_for(200ms);
        served.rig.module().power_cycle();
        served.rig.board().connector().pass(200ms);
        served.run_for(4s);
        served.rig.module().press_key(12);
        served.run_for(1s);
        CHECK(served.told == "status 032\nkey 3 0x02\nkey 12 0x0B\n");
    }
}
