#include "serve/serving.h"
#include "support/modules.h"
#include "support/values.h"

namespace vfd::test {
namespace {

Bytes clear_screen(const Model& model) {
    return compile(model, model.family == Family::K61x ? "clear-area 0 0 255 63" : "clear");
}

TEST_CASE("waits play in their time, and hold up no other writer") {
    Serving serving(gu128());
    const Duration start = serving.now();
    const ClientId slow = serving.start(compile(gu128(), "text \"a\"\nwait 2s\ntext \"b\""));
    CHECK(serving.send(text_stream(gu128(), {0, 8, 60, 8}, "quick")) == "done");
    CHECK(serving.now() - start < 100ms);
    serving.run_for(start + 1950ms - serving.now());
    CHECK(serving.screen().crop({7, 0, 7, 8}).count_lit() == 0);
    CHECK(serving.await(slow) == "done");
    CHECK(serving.screen().crop({7, 0, 7, 8}).count_lit() > 0);
    CHECK(serving.now() - start < 2050ms);
}

TEST_CASE("stale screens are skipped, and a quiet writer beside a fast one does not starve") {
    for (const Model& model : datasheet_models()) {
        INFO(model.name);
        Random random(1);
        Serving serving(model);
        const Rect film{0, 0, 64, model.screen.height};
        const Duration frame_time = picture_stream(model, film, random.bitmap(film.size())).size() *
                                    byte_time(model.factory_baud);
        const Duration start = serving.now();
        const ClientId fast = serving.join();
        Bitmap last;
        for (int frame = 0; frame < 150; ++frame) {
            last = random.bitmap(film.size());
            serving.write(fast, picture_stream(model, film, last), start + frame * 20ms);
        }
        serving.say(fast, {Message::Kind::End});

        serving.run_for(1s);
        const Duration asked = serving.now();
        CHECK(serving.send(text_stream(model, {70, 0, 48, 8}, "12:00")) == "done");
        CHECK(serving.now() - asked < 2.5 * frame_time + 30ms);
        CHECK(serving.await(fast) == "done");
        CHECK(serving.now() - start < 3s + 2.5 * frame_time);
        CHECK(serving.screen().crop(film) == last);
    }
}

TEST_CASE("a clear that is followed at once by drawing darkens nothing that stays") {
    for (const Model& model : datasheet_models()) {
        for (const Duration gap : {0ms, 5ms, 40ms}) {
            INFO(model.name, " gap ", gap.count());
            Serving serving(model);
            const Rect box{0, 0, 60, 8};
            serving.send(text_stream(model, box, "Load 0"));
            const Bitmap label = serving.screen().crop({0, 0, 30, 8});
            int flickers = 0;
            serving.watch([&](const Command&) {
                flickers += serving.screen().crop(label.bounds()) == label ? 0 : 1;
            });
            const ClientId client = serving.join();
            for (int count = 1; count < 10; ++count) {
                const Duration at = serving.now() + count * 200ms;
                serving.write(client, clear_screen(model), at);
                serving.write(client, text_stream(model, box, "Load " + std::to_string(count)),
                              at + gap);
            }
            serving.run_for(2s);
            CHECK(serving.screen() == run(model, text_stream(model, box, "Load 9"))->screen());
            CHECK(flickers == 0);

            serving.write(client, clear_screen(model));
            serving.run_for(200ms);
            CHECK(serving.screen().count_lit() == 0);
        }
    }
}

TEST_CASE("a writer that never pauses is shown between its screens") {
    Serving serving(a4());
    const Rect box{0, 0, 60, 8};
    Bytes flood;
    for (int count = 0; count < 2000; ++count) {
        append(flood, clear_screen(a4()));
        append(flood, text_stream(a4(), box, "Run " + std::to_string(count)));
    }
    const Bitmap label = run(a4(), text_stream(a4(), box, "Run"))->screen().crop({0, 0, 18, 8});
    const ClientId client = serving.join();
    constexpr std::size_t piece = 101;
    for (std::size_t at = 0; at + piece < flood.size(); at += piece) {
        serving.say(client, {Message::Kind::Data, {std::string(as_text(flood).substr(at, piece))}},
                    serving.now() + at * 50us);
    }
    serving.run_for(100ms);
    int screens = 0;
    serving.watch([&](const Command&) {
        ++screens;
        REQUIRE(serving.screen().crop(label.bounds()) == label);
    });
    serving.run_for(1s);
    CHECK(screens > 20);
}

TEST_CASE("an update waits for at most one step of a refresh") {
    for (const Model& model : datasheet_models()) {
        INFO(model.name);
        Random random(4);
        Serving serving(model);
        serving.send(picture_stream(model, model.screen_rect(), random.bitmap(model.screen)));
        while (serving.server().totals().refreshes == 0) {
            serving.take_turn();
        }
        serving.run_for(80ms);  // By now a GU-7000 has had its brightness.
        for (int digit = 0; digit < 2; ++digit) {
            const Bytes stream = text_stream(model, {0, 0, 6, 8}, std::to_string(digit));
            const Duration at = serving.now() + random.between(1, 15) * 1ms;
            const std::uint64_t bytes = serving.server().totals().update_bytes;
            const ClientId client = serving.start(stream, {}, at);
            while (serving.server().totals().update_bytes == bytes) {
                serving.take_turn();
            }
            CHECK(serving.server().totals().last_update_at - at <=
                  (serving.server().totals().update_bytes - bytes) * byte_time(model.factory_baud) +
                      20ms);
            CHECK(serving.await(client) == "done");
        }
        const Duration so_far = serving.server().totals().refresh_time;
        serving.run_for(1s);
        CHECK(serving.server().totals().refresh_time > so_far);  // It was still under way.
    }
}

TEST_CASE("a refresh gets through even when updates want the whole line") {
    for (const Model& model : datasheet_models()) {
        INFO(model.name);
        Random random(5);
        Serving serving(model);
        const Rect logo{64, 0, model.screen.width - 64, model.screen.height};
        const Bitmap picture = random.bitmap(logo.size());
        serving.send(picture_stream(model, logo, picture));
        serving.bus.module().power_cycle();
        const Rect film{0, 0, 64, 16};
        const ClientId fast = serving.join();
        for (int frame = 0; frame < 700; ++frame) {
            serving.write(fast, picture_stream(model, film, random.bitmap(film.size())),
                          serving.now() + frame * 30ms);
        }
        serving.run_for(20s);
        CHECK(serving.screen().crop(logo) == picture);
    }
}

TEST_CASE("a small update passes a picture that holds the line for seconds") {
    Random random(1);
    Serving serving(a4(), {.options = {.send = {.verify = true}}, .wiring = {.adapter = ftdi()}});
    const Bitmap picture = random.bitmap(a4().screen);
    const ClientId slow = serving.start(picture_stream(a4(), a4().screen_rect(), picture));
    const Rect box{90, 8, 30, 8};
    const Bytes text = text_stream(a4(), box, "12:00");
    const Duration written_at = serving.now() + 100ms;
    const ClientId quick = serving.start(text, {}, written_at);
    const Bitmap wanted = run(a4(), text)->screen().crop(box);
    NextTime shown_at;
    serving.watch([&](const Command&) {
        if (!shown_at && serving.screen().crop(box) == wanted) {
            shown_at = serving.now();
        }
    });
    CHECK(serving.await(slow) == "done");
    CHECK(serving.now() - written_at > 1s);
    CHECK(serving.await(quick) == "done");
    CHECK(shown_at.value() - written_at < 600ms);
    Bitmap expected = picture;
    expected.draw(wanted, box.origin());
    CHECK(serving.screen() == expected);
}

TEST_CASE("a key, a turn of the page and power on each switch the screen on again") {
    Serving serving(a8(), {.options = {.blank_after = 5s}, .has_keypad = true});
    serving.send(text_stream(a8(), a8().screen_rect(), "idle"), {.layer = {.page = "one"}});
    const auto is_woken_by = [&](const std::function<void()>& act) {
        serving.run_for(6s);
        REQUIRE(serving.screen().count_lit() == 0);
        act();
        serving.run_for(200ms);
        return serving.screen().count_lit() > 0;
    };
    CHECK(is_woken_by([&] { serving.bus.module().press_key(1); }));
    CHECK(is_woken_by([&] { serving.send(compile(a8(), "power on")); }));
    CHECK(is_woken_by([&] { serving.send({}, {Request::Purpose::Show, {.page = "one"}}); }));
    CHECK(!is_woken_by([&] { serving.send(compile(a8(), "read-port")); }));
    CHECK(!is_woken_by([&] { serving.send({}, {Request::Purpose::Status}); }));
}

TEST_CASE("the glass is switched off while nothing changes, and on again by a change") {
    for (const Model& model : datasheet_models()) {
        INFO(model.name);
        Serving serving(model, {.options = {.blank_after = 5s}});
        const Bytes idle = text_stream(model, model.screen_rect(), "idle");
        serving.send(idle);
        serving.run_for(4s);
        CHECK(serving.screen().count_lit() > 0);
        serving.send(idle);
        serving.run_for(1100ms);
        CHECK(serving.screen().count_lit() == 0);
        serving.run_for(20s);
        CHECK(serving.screen().count_lit() == 0);

        const Bytes busy = text_stream(model, model.screen_rect(), "busy");
        serving.send(busy);
        CHECK(serving.screen() == run(model, busy)->screen());
        serving.run_for(6s);
        serving.send(text_stream(model, {0, 8, 60, 8}, "notice"), notice_for(1min));
        serving.run_for(6s);
        serving.server().close();
        CHECK(serving.screen() == run(model, busy)->screen());
        CHECK(serving.emulator().commands_to_rest().empty());
    }
}

}  // namespace
}  // namespace vfd::test
