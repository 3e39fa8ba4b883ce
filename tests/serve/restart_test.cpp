// A server and its writers come and go. The writers are real ClientSessions, without their sockets.

#include <list>

#include "serve/rules_model.h"
#include "serve/serving.h"
#include "support/firmware.h"
#include "support/modules.h"
#include "support/values.h"
#include "vfd/serve/client_session.h"

namespace vfd::test {
namespace {

/// vfd-send, on a Serving's clock.
class VirtualClient {
public:
    VirtualClient(const Model& model, const Request& request, Serving& serving)
        : session(model, request, [this](const std::string& line) { warnings += line + "\n"; }),
          model_(&model),
          serving_(&serving) {}

    void take_port() {
        sender_.emplace(*model_, serving_->bus, SendOptions{.buffer = model_->receive_buffer});
        serving_->is_port_locked = true;
    }
    bool has_port() const { return sender_.has_value(); }

    void join(const Eeprom& stored = {}) {
        give_up_port();
        id_ = serving_->new_client();
        session.connect(stored, serving_->now());
    }
    void lose_server() {
        id_.reset();
        session.disconnect();
    }
    void die() {
        give_up_port();
        if (id_) {
            serving_->kill(*id_);
        }
    }

    void write(ByteSpan bytes) {
        if (sender_) {
            Decoder(*model_).feed_all(bytes, [&](const Item& item) { sender_->send({&item, 1}); });
            sender_->finish();
            session.note_sent(bytes, serving_->now());
        } else {
            session.write(bytes, serving_->now());
            session.pause();
        }
    }

    void exchange() {
        session.advance(serving_->now());
        if (id_) {
            for (Message& message : std::exchange(session.outbox(), {})) {
                serving_->say(*id_, std::move(message));
            }
            for (const Message& message : serving_->take_told(*id_)) {
                session.hear(message);
            }
        }
    }

    void run_for(Duration time) {
        for (const Duration end = serving_->now() + time; serving_->now() < end;) {
            exchange();
            serving_->run_for(10ms);
        }
    }

    std::string warnings;
    ClientSession session;

private:
    void give_up_port() {
        if (sender_) {
            sender_->put_to_rest();
            sender_->finish();
            sender_.reset();
            serving_->is_port_locked = false;
        }
    }

    const Model* model_;
    Serving* serving_;
    std::optional<ClientId> id_;
    std::optional<Sender> sender_;
};

/// A live filter and its vfd-send.
struct Pipeline {
    Pipeline(const Model& model, const Request& request, Rect box, Serving& serving)
        : client(model, request, serving),
          planner(model, {.box = box}),
          alone(Emulator::create(model)),
          picture(box.size()),
          screen{request.layer, box} {}

    int number = 0;
    VirtualClient client;
    Planner planner;
    std::unique_ptr<Emulator> alone;
    bool is_text = false;
    Bitmap picture;
    RulesModel::Screen screen;
    bool has_screen_to_restore = false;
};

class RandomRun {
public:
    RandomRun(const Model& model, int seed)
        : model_(&model),
          random_(seed),
          serving_(model, {.firmware = random_firmware(model, random_),
                           .options = {.refresh = random_.between(2, 20) * 1s,
                                       .page_time = std::nullopt}}),
          rules_(model.screen) {
        if (random_.percent(50)) {
            kill_server();
        }
    }

    void take_step() {
        const int choice = random_.between(0, 99);
        if (choice < 30 || pipelines_.empty()) {
            start_pipeline();
        } else if (choice < 60) {
            draw(*any_pipeline());
        } else if (choice < 68) {
            stop(any_pipeline());
        } else if (!serving_.has_server()) {
            start_server();
        } else if (choice < 78) {
            kill_server();
        } else {
            ask(choice < 88 ? Request::Purpose::Remove : Request::Purpose::Show);
        }
        settle();
    }

    void finish() {
        if (!serving_.has_server()) {
            start_server();
        }
        settle();
        CHECK(serving_.bus.module().overruns() == 0);
    }

    int restored = 0;
    int handovers = 0;

private:
    std::string any_of(std::string_view letters) {
        return {letters[random_.between(0, static_cast<int>(letters.size()) - 1)]};
    }
    std::list<Pipeline>::iterator any_pipeline() {
        return std::next(pipelines_.begin(),
                         random_.between(0, static_cast<int>(pipelines_.size()) - 1));
    }

    void start_pipeline() {
        Request request{.rejoins = random_.percent(80)};
        const bool takes_port = !serving_.has_server() && !serving_.is_port_locked;
        if (!takes_port) {
            request.rejoins = request.rejoins || !serving_.has_server();
            request.layer.name = random_.percent(50) ? any_of("abcp") : "";
            if (random_.percent(25)) {
                request.layer.notice_time = random_.percent(50) ? 15s : 1h;
            } else if (random_.percent(60)) {
                request.layer.page = any_of("pqr");
            }
        }
        Rect box =
            random_.percent(20) ? model_->screen_rect() : random_.rect_within(model_->screen);
        box.y -= random_.percent(50) ? box.y % band_height : 0;
        Pipeline& pipeline = pipelines_.emplace_back(*model_, request, box, serving_);
        pipeline.number = ++pipelines_so_far_;
        pipeline.is_text = random_.percent(50);
        pipeline.picture = random_.bitmap(box.size(), 20);
        if (takes_port) {
            pipeline.client.take_port();
        } else if (serving_.has_server()) {
            pipeline.client.join();
        }
        draw(pipeline);
        if (random_.percent(35)) {
            settle();
            stop(std::prev(pipelines_.end()));
        }
    }

    /// Pictures move, so that the streams lean on a shifted view and on download characters.
    void draw(Pipeline& pipeline) {
        const Rect box = pipeline.screen.box;
        Bitmap& picture = pipeline.picture;
        picture.shift(picture.bounds(), -random_.between(0, 3), 0);
        picture.invert(random_.rect_within(box.size()));
        const std::string text = "Pump " + any_of("123") + "\n" + any_of("xyz");
        const Bytes bytes = pipeline.is_text ? plan_text(pipeline.planner, box.size(), text)
                                             : pipeline.planner.draw(picture);
        if (bytes.empty()) {
            return;
        }
        pipeline.alone->play(bytes);
        pipeline.client.write(bytes);
        pipeline.screen.dots = pipeline.alone->screen().crop(box);
        pipeline.screen.drawn_at = serving_.now();
        pipeline.has_screen_to_restore = true;
        if (serving_.has_server()) {
            rules_.draw(pipeline.number, pipeline.screen, serving_.now());
        }
    }

    void stop(std::list<Pipeline>::iterator pipeline) {
        if (serving_.has_server() && random_.percent(50)) {
            pipeline->client.session.end();
            pass(1s);
            REQUIRE(pipeline->client.session.is_done());
        }
        pipeline->client.die();
        pipelines_.erase(pipeline);
    }

    void ask(Request::Purpose purpose) {
        const bool removes = purpose == Request::Purpose::Remove;
        const std::string name = any_of(removes ? "abcpq" : "pqr");
        const bool is_there = removes ? rules_.remove(name) : rules_.show(name, serving_.now());
        const std::string outcome = serving_.send({}, {purpose, {name, name}});
        REQUIRE(has(outcome, is_there ? "done" : "status 1"));
    }

    void kill_server() {
        serving_.kill_server();
        pipelines_.remove_if([](Pipeline& each) { return !each.client.session.request().rejoins; });
        for (Pipeline& pipeline : pipelines_) {
            pipeline.client.lose_server();
            pipeline.has_screen_to_restore = rules_.has_layer(pipeline.number);
        }
        rules_ = RulesModel(model_->screen);
    }

    /// The writers find it in any order.
    void start_server() {
        serving_.start_server();
        std::vector<Pipeline*> absent;
        for (Pipeline& pipeline : pipelines_) {
            absent.push_back(&pipeline);
        }
        while (!absent.empty()) {
            pass(random_.between(1, 20) * 10ms);
            const auto next =
                absent.begin() + random_.between(0, static_cast<int>(absent.size()) - 1);
            Pipeline& pipeline = **next;
            absent.erase(next);
            handovers += pipeline.client.has_port() ? 1 : 0;
            pipeline.client.join();
            if (pipeline.has_screen_to_restore) {
                rules_.draw(pipeline.number, pipeline.screen, serving_.now());
                ++restored;
            }
        }
    }

    void pass(Duration time) {
        for (const Duration end = serving_.now() + time; serving_.now() < end;) {
            for (Pipeline& pipeline : pipelines_) {
                pipeline.client.exchange();
            }
            serving_.run_for(50ms);
        }
    }

    /// The model does not know how long delivery takes, so no step comes near a notice's end.
    void settle() {
        constexpr Duration margin = 5s;
        pass(2s);
        while (rules_.has_notice_ending_between(serving_.now() - margin, serving_.now() + margin)) {
            pass(1s);
        }
        rules_.end_notices(serving_.now());
        if (serving_.has_server()) {
            REQUIRE(serving_.screen() == rules_.screen());
        }
    }

    const Model* model_;
    Random random_;
    Serving serving_;
    RulesModel rules_;
    std::list<Pipeline> pipelines_;
    int pipelines_so_far_ = 0;
};

TEST_CASE("whatever starts, dies and restarts, the screen is what the rules give") {
    int restored = 0;
    int handovers = 0;
    for (int seed = 0; seed < 60; ++seed) {
        const Model& model = tested_models()[seed % tested_models().size()];
        RandomRun run(model, seed);
        for (int step = 0; step < 40; ++step) {
            INFO(model.name, " seed ", seed, " step ", step);
            run.take_step();
        }
        INFO(model.name, " seed ", seed);
        run.finish();
        restored += run.restored;
        handovers += run.handovers;
    }
    CHECK(restored > 200);
    CHECK(handovers > 40);
}

TEST_CASE("a writer that has rejoined still waits, fades, asks the module and runs macros") {
    Serving serving(a8());
    VirtualClient client(a8(), {.rejoins = true}, serving);
    client.join();
    client.write(compile(a8(), "font 5x7\ncursor 0 7\ntext \"a\""));
    client.run_for(1s);
    serving.kill_server();
    client.lose_server();
    client.write(compile(a8(), "write-port 0x5A"));
    client.run_for(1s);

    serving.start_server();
    Eeprom stored;
    stored.macros[1] = hex("'c'");
    client.join(stored);
    client.write(compile(a8(), "text \"b\"\nwait 2s\nrun-macro 1\nfade 43% slow"));
    client.session.end();
    client.run_for(1500ms);
    CHECK(serving.screen() == run(a8(), "cursor 0 7\ntext \"ab\"")->screen());
    CHECK(has(as_text(serving.bus.written), "\x1B\x4F\x5A"));
    client.run_for(5s);
    CHECK(client.session.is_done());
    CHECK(serving.screen() == run(a8(), "cursor 0 7\ntext \"abc\"")->screen());
    CHECK(serving.emulator().brightness() == 3.0 / 7);
    CHECK(client.warnings == "");
}

TEST_CASE("a writer that gives way says what the server cannot have") {
    Serving serving(a8());
    serving.kill_server();
    VirtualClient client(a8(), {}, serving);
    client.take_port();
    client.write(compile(a8(),
                         "run-macro 2\nwindow 1\ndefine-window 0 0 71 6\n"
                         "scroll-text left forever \"On air \""));
    serving.start_server();
    client.join();
    client.run_for(2s);
    const Bitmap before = serving.screen();
    client.run_for(300ms);
    CHECK(serving.screen() != before);
    client.session.end();
    client.run_for(1s);
    CHECK(client.session.is_done());
    CHECK(has(client.warnings, "lacks what macro 2 drew"));
    CHECK(has(client.warnings, "endless effect stops here"));
}

TEST_CASE("no writer fails while an early one gives way") {
    Serving serving(gu128());
    serving.kill_server();
    serving.is_port_locked = true;
    serving.start_server();
    const ClientId writer = serving.start(hex("'on time'"));
    serving.run_for(1s);
    serving.is_port_locked = false;
    CHECK(serving.await(writer) == "done");
}

}  // namespace
}  // namespace vfd::test
