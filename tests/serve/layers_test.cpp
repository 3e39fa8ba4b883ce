#include <fmt/core.h>

#include "serve/serving.h"
#include "support/modules.h"
#include "support/values.h"

namespace vfd::test {
namespace {

constexpr Rect top_line{0, 0, 60, 8};

Bytes line_of(std::string_view text) {
    return text_stream(gu128(), top_line, text);
}

Bytes dot_at(int number) {
    return picture_stream(gu128(), {number % 128, number / 128, 1, 1}, Bitmap({1, 1}, true));
}

bool shows_line(Serving& serving, std::string_view text) {
    return serving.screen() == run(gu128(), line_of(text))->screen();
}

Request on_page(std::string page, std::string name = {}) {
    return {.layer = {std::move(name), std::move(page)}};
}

Request named(std::string name) {
    return on_page("", std::move(name));
}

Request removing(std::string name) {
    return {Request::Purpose::Remove, {.name = std::move(name)}};
}

Request showing(std::string page) {
    return {Request::Purpose::Show, {.page = std::move(page)}};
}

std::string status_of(Serving& serving, bool as_json = false) {
    const ClientId asker =
        serving.join({.purpose = Request::Purpose::Status, .wants_json = as_json});
    REQUIRE(serving.await(asker) == "done");
    return serving.told(asker, Message::Kind::Report);
}

TEST_CASE("a name is replaced whole, and removing it shows what is beneath") {
    Serving serving(gu128());
    serving.send(line_of("beneath"));
    serving.send(text_stream(gu128(), {0, 8, 60, 8}, "first"), named("alarm"));
    Bytes second = compile(gu128(), "brightness 50%");
    append(second, line_of("second"));
    serving.send(second, named("alarm"));
    CHECK(shows_line(serving, "second"));
    CHECK(serving.emulator().brightness() == 0.5);

    CHECK(serving.send({}, removing("alarm")) == "done");
    CHECK(shows_line(serving, "beneath"));
    CHECK(serving.emulator().brightness() == 1);
    CHECK(serving.send({}, removing("alarm")) ==
          "status 1: the server has no layer or page named 'alarm'");
}

TEST_CASE("removing a live writer's layer warns that it will come back") {
    Serving serving(gu128());
    const ClientId live = serving.join(named("clock"));
    serving.write(live, line_of("12:00"));
    serving.run_for(1s);
    const ClientId remover = serving.join(removing("clock"));
    CHECK(serving.await(remover) == "done");
    CHECK(has(serving.told(remover, Message::Kind::Warning), "process 2 is still writing"));
    CHECK(serving.screen().count_lit() == 0);
    serving.write(live, hex("0D"));
    serving.run_for(1s);
    CHECK(shows_line(serving, "12:00"));
}

TEST_CASE("pages take turns in the order of their names, and go with their last layer") {
    Serving serving(gu128());
    serving.send(line_of("b"), on_page("b"));
    serving.run_for(1min);
    serving.send(line_of("c"), on_page("c", "only"));
    serving.send(line_of("a"), on_page("a"));
    serving.run_for(2s);
    for (const std::string_view page : {"b", "c", "a", "b"}) {
        CHECK(shows_line(serving, page));
        serving.run_for(5s);
    }
    CHECK(serving.send({}, showing("a")) == "done");
    serving.run_for(4900ms);
    CHECK(shows_line(serving, "a"));
    CHECK(serving.send({}, showing("c")) == "done");
    CHECK(serving.send({}, removing("only")) == "done");
    CHECK(shows_line(serving, "a"));
    CHECK(has(serving.send({}, showing("c")), "status 1: the server has no page named 'c'"));
    CHECK(serving.send({}, removing("a")) == "done");
    CHECK(shows_line(serving, "b"));
}

TEST_CASE("a page that is not shown goes on, and costs the line nothing") {
    Serving serving(gu128(), {.options = {.refresh = std::nullopt, .page_time = std::nullopt}});
    serving.send(line_of("front"), on_page("front"));
    serving.bus.written.clear();
    const ClientId back = serving.join(on_page("back"));
    serving.write(back, compile(gu128(), "brightness 25%"));
    serving.write(back, line_of("old"));
    serving.write(back, line_of("new"), serving.now() + 30s);
    serving.run_for(1min);
    CHECK(serving.bus.written.empty());
    serving.send({}, showing("back"));
    CHECK(shows_line(serving, "new"));
    CHECK(serving.emulator().brightness() == 0.25);
}

TEST_CASE("a live writer's next screen puts back all its dots, but not its old brightness") {
    Serving serving(gu128());
    Planner clock(gu128(), {.box = top_line});
    const ClientId live = serving.join();
    serving.write(live, compile(gu128(), "brightness 25%"));
    serving.write(live, plan_text(clock, top_line.size(), "12:07"));
    serving.run_for(1s);
    serving.send(compile(gu128(), "clear\nbrightness 50%"));
    serving.write(live, plan_text(clock, top_line.size(), "12:08"));
    serving.run_for(1s);
    CHECK(shows_line(serving, "12:08"));
    CHECK(serving.emulator().brightness() == 0.5);
}

TEST_CASE("a live notice comes to the top with each screen, even the same, but not as it ends") {
    for (const Model& model : datasheet_models()) {
        INFO(model.name);
        Serving serving(model);
        Planner alerts(model, {.box = top_line});
        const Bitmap leak = run(model, text_stream(model, top_line, "Leak"))->screen();
        const ClientId live = serving.join(notice_for(2s));
        serving.write(live, plan_text(alerts, top_line.size(), "Leak"));
        serving.run_for(1s);
        serving.send(text_stream(model, top_line, "Later"), notice_for(1h));
        for (int times = 0; times < 2; ++times) {
            CHECK(serving.screen() != leak);
            serving.write(live, hex("0D"));
            serving.run_for(1900ms);
            CHECK(serving.screen() == leak);
            serving.run_for(1s);
        }
        serving.write(live, alerts.finish());
        serving.run_for(1s);
        CHECK(serving.screen() != leak);
    }
}

TEST_CASE("a notice waits for the port for as long as its writer does") {
    Serving serving(gu128());
    serving.run_for(start_up_grace);
    serving.bus.is_plugged_in = false;
    CHECK(has(serving.send(dot_at(2000), notice_for(5s)), "status 3"));
    Request patient = notice_for(5s);
    patient.patience = Request::for_ever;
    const ClientId writer = serving.start(line_of("Door open"), patient);
    serving.run_for(1min);
    CHECK(has(status_of(serving), "port: port, away (virtual module: no such port)"));
    serving.bus.is_plugged_in = true;
    CHECK(serving.await(writer) == "done");
    serving.run_for(4900ms);
    CHECK(shows_line(serving, "Door open"));
    serving.run_for(200ms);
    CHECK(serving.screen().count_lit() == 0);
}

TEST_CASE("no number of pop-ups or cron jobs pushes out an alarm") {
    Serving serving(gu128());
    serving.send(line_of("Alarm"), notice_for(1h));
    for (int count = 0; count < 300; ++count) {
        const std::string text = std::to_string(count);
        REQUIRE(serving.send(line_of(text), notice_for(1min)) == "done");
        REQUIRE(serving.send(line_of(text)) == "done");
    }
    CHECK(std::ranges::count(status_of(serving, true), '{') == 1 + 3);
    serving.run_for(61s);
    CHECK(shows_line(serving, "Alarm"));
}

TEST_CASE("at the limit, layers without names are merged, and the screen stays right") {
    Random random(1);
    Serving serving(a4());
    Bitmap expected(a4().screen);
    Bitmap without_name = expected;
    for (int count = 0; count < 400; ++count) {
        const Rect box =
            random.rect_within({8, 8}).moved(random.between(0, 118), random.between(0, 24));
        if (count == 50) {
            serving.send(compile(a4(), "set-area 20 4 100 20"), named("panel"));
            expected.fill(Rect::spanning({20, 4}, {100, 20}), true);
        }
        const Bitmap picture = random.bitmap(box.size());
        const bool inverts = random.percent(30);
        REQUIRE(serving.send(
                    inverts ? compile(a4(), fmt::format("invert-area {} {} {} {}", box.x, box.y,
                                                        box.right() - 1, box.bottom() - 1))
                            : picture_stream(a4(), box, picture)) == "done");
        for (Bitmap* screen : {&expected, &without_name}) {
            inverts ? screen->invert(box) : screen->draw(picture, box.origin());
        }
    }
    CHECK(serving.screen() == expected);
    CHECK(std::ranges::count(status_of(serving, true), '{') > 100);
    serving.send({}, removing("panel"));
    CHECK(serving.screen() == without_name);
}

TEST_CASE("a layer or a page too many is refused, and none is lost") {
    Serving serving(gu128(), {.options = {.page_time = std::nullopt}});
    const int most = static_cast<int>(LayerStack::most_layers);
    for (int count = 0; count < most; ++count) {
        REQUIRE(serving.send(dot_at(count), named(std::to_string(count))) == "done");
    }
    CHECK(has(serving.send(dot_at(most), notice_for(1s)), "status 3: the server has 128 layers"));
    CHECK(serving.send(dot_at(most), named("0")) == "done");
    CHECK(serving.screen().count_lit() == most);

    for (std::size_t count = 0; count < LayerStack::most_pages; ++count) {
        const std::string name = std::to_string(count);
        REQUIRE(serving.send(dot_at(0), on_page(name, name)) == "done");
    }
    CHECK(
        has(serving.send(dot_at(0), on_page("more", "100")), "status 3: the server has 32 pages"));
    CHECK(serving.send(dot_at(0), on_page("moved", "0")) == "done");
}

TEST_CASE("the status lists the layers from the top down") {
    Serving serving(gu128(), {.options = {.refresh = std::nullopt, .page_time = std::nullopt}});
    CHECK(has(status_of(serving), "layers: none"));
    serving.send(line_of("Leak"), notice_for(1h, "say \"é\""));
    serving.write(serving.join(on_page("time")), text_stream(gu128(), {80, 8, 48, 8}, "12:00"));
    serving.run_for(65s);
    CHECK(status_of(serving) ==
          "model: GU128X32D-7003\n"
          "port: port, open\n"
          "writers: 1\n"
          "pages: time (shown)\n"
          "\n"
          "NAME     PAGE  BOX        PROCESS  AGE    STATE\n"
          "say \"é\"  -     60x8+0+0   3        1m05s  ended, notice for 58m55s more\n"
          "-        time  48x8+80+8  4        1m05s  live\n");
    const std::string json = status_of(serving, true);
    CHECK(has(json, R"("state":"open","reason":null,"held_by":null,"blanked":false,"writers":1,)"));
    CHECK(
        has(json,
            R"("layers":[{"name":"say \"é\"","page":null,"box":"60x8+0+0","process":3,"age":65.)"));
}

}  // namespace
}  // namespace vfd::test
