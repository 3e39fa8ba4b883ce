#include <fmt/core.h>

#include "serve/serving.h"
#include "support/firmware.h"
#include "support/modules.h"
#include "support/random_commands.h"
#include "support/values.h"

namespace vfd::test {
namespace {

/// Up to `count` boxes that do not overlap. Half of them start on a band.
std::vector<Rect> separate_boxes(const Model& model, Random& random, int count) {
    std::vector<Rect> boxes;
    for (int attempt = 0; attempt < 20 && std::ssize(boxes) < count; ++attempt) {
        Rect box = random.percent(5) ? model.screen_rect() : random.rect_within(model.screen);
        box.y -= random.percent(50) ? box.y % band_height : 0;
        if (std::ranges::all_of(boxes,
                                [&](Rect other) { return box.intersection(other).empty(); })) {
            boxes.push_back(box);
        }
    }
    return boxes;
}

std::string random_text(Random& random) {
    std::string text;
    for (int length = random.between(0, 60); length > 0; --length) {
        text += random.percent(10) ? '\n' : static_cast<char>(random.between(' ', '~'));
    }
    return text;
}

/// What a live filter might write: text, or a picture that changes and moves.
Bytes random_filter_stream(const Model& model, Rect box, Random& random) {
    Planner planner(model, {.box = box});
    const bool is_text = random.percent(50);
    const bool inverted = random.percent(25);
    Bitmap picture = random.bitmap(box.size(), random.between(0, 60));
    Bytes stream;
    for (int frames = random.between(1, 5); frames > 0; --frames) {
        picture.shift(picture.bounds(), random.between(-3, 1), -8 * random.between(0, 1));
        picture.invert(random.rect_within(box.size()));
        append(stream, is_text ? plan_text(planner, box.size(), random_text(random), inverted)
                               : planner.draw(picture));
    }
    append(stream, planner.finish());
    return stream;
}

/// Cuts the stream anywhere, and spreads the pieces over time.
ClientId start_in_pieces(Serving& serving, ByteSpan stream, Random& random) {
    Duration at = serving.now() + random.between(0, 300) * 1ms;
    const ClientId client = serving.join({}, at);
    while (!stream.empty()) {
        const int size = static_cast<int>(stream.size());
        const ByteSpan piece = stream.first(random.between(1, std::min(size, size / 2 + 8)));
        at += random.between(0, 80) * 1ms;
        serving.write(client, piece, at);
        stream = stream.subspan(piece.size());
    }
    serving.say(client, {Message::Kind::End}, at);
    return client;
}

/// The text that the module holds as its own characters, without spaces, in reading order.
std::string own_text(Serving& serving) {
    const Paint paint = serving.emulator().take_paint();
    std::string text;
    for (const Character& character :
         characters_shown_by(to_columns(paint.dots, {}, paint.dots.width()), paint.characters)) {
        text += character.is_space() ? "" : std::string(1, static_cast<char>(character.code));
    }
    return text;
}

TEST_CASE("each box ends as its writer alone would leave it") {
    for (const Model& model : tested_models()) {
        for (int seed = 0; seed < 30; ++seed) {
            INFO(model.name, " seed ", seed);
            Random random(seed);
            Serving serving(model, {.firmware = random_firmware(model, random),
                                    .options = {.refresh = random.between(200, 2000) * 1ms}});
            Bitmap expected(model.screen);
            std::vector<ClientId> clients;
            for (const Rect box : separate_boxes(model, random, random.between(1, 5))) {
                const Bytes stream = random_filter_stream(model, box, random);
                expected.draw(run(model, stream)->screen().crop(box), box.origin());
                clients.push_back(start_in_pieces(serving, stream, random));
            }
            for (const ClientId client : clients) {
                REQUIRE(serving.await(client) == "done");
            }
            REQUIRE(serving.screen() == expected);
            REQUIRE(serving.bus.module().overruns() == 0);
        }
    }
}

TEST_CASE("where boxes overlap, the latest paint wins") {
    for (const Model& model : tested_models()) {
        Random random(1);
        Serving serving(model, {.firmware = random_firmware(model, random)});
        Bitmap expected(model.screen);
        for (int writer = 0; writer < 40; ++writer) {
            INFO(model.name, " writer ", writer);
            const Rect box = random.rect_within(model.screen);
            const Bytes stream = random_filter_stream(model, box, random);
            expected.draw(run(model, stream)->screen().crop(box), box.origin());
            REQUIRE(serving.send(stream) == "done");
            REQUIRE(serving.screen() == expected);
        }
    }
}

TEST_CASE("any script looks as it would without the server, and so does its snapshot") {
    const std::vector<std::string_view> timed_or_stored{
        "wait",      "scroll", "blink", "scroll-speed", "show-cursor", "screen-saver", "write-mode",
        "self-test", "flash",  "wipe",  "fade",         "scroll-text", "show-window",  "run-macro"};
    for (const Model& model : tested_models()) {
        const auto table = command_set(model).table;
        for (int seed = 0; seed < 12; ++seed) {
            INFO(model.name, " seed ", seed);
            Random random(seed);
            Serving serving(model, {.firmware = random_firmware(model, random)});
            const std::unique_ptr<Emulator> alone = Emulator::create(model);
            const ClientId client = serving.join();
            for (int count = 0; count < 150; ++count) {
                const int row =
                    random.percent(60) ? 0 : random.between(0, static_cast<int>(table.size()) - 1);
                const CommandSpec& spec = table[row];
                if (model.has(spec.needs) && spec.effect == Effect::None &&
                    std::ranges::count(timed_or_stored, spec.name) == 0) {
                    const Bytes bytes =
                        wire_bytes(random_command(random, spec, model, alone->decoder().modes()),
                                   alone->decoder().resolves_escapes());
                    alone->play(bytes);
                    serving.write(client, bytes, serving.now() + count * 20ms);
                }
            }
            serving.say(client, {Message::Kind::End});
            REQUIRE(serving.await(client) == "done");
            REQUIRE(serving.screen() == alone->screen());
            REQUIRE(serving.emulator().brightness() == alone->brightness());

            const ClientId camera = serving.join({.purpose = Request::Purpose::Snapshot});
            REQUIRE(serving.await(camera) == "done");
            const std::string snapshot = serving.told(camera, Message::Kind::Stream);
            REQUIRE(run(model, as_bytes(snapshot))->screen() == alone->screen());
        }
    }
}

TEST_CASE("the module's own characters stay its own, under a notice and through a refresh") {
    for (const Model& model : tested_models()) {
        INFO(model.name);
        Serving serving(model);
        serving.emulator().record_paint();
        serving.send(text_stream(model, {0, 0, 60, 8}, "Pump 1 on"));
        serving.send(text_stream(model, {70, 0, 48, 8}, "12:00"));
        CHECK(own_text(serving) == "Pump1on12:00");
        serving.send(text_stream(model, {0, 0, 66, 8}, "Door open"), notice_for(1s));
        CHECK(own_text(serving) == "Dooropen12:00");
        serving.run_for(25s);
        CHECK(own_text(serving) == "Pump1on12:00");
    }
}

TEST_CASE("a notice lies on top for its time, and gives way to what was drawn meanwhile") {
    for (const Model& model : tested_models()) {
        INFO(model.name);
        Random random(2);
        Serving serving(model);
        const Rect box{10, 3, 70, 11};
        const Bitmap notice = random.bitmap(box.size());
        Bytes stream = compile(model, "brightness 50%");
        append(stream, picture_stream(model, box, notice));
        REQUIRE(serving.send(stream, notice_for(5s)) == "done");
        const Duration delivered = serving.now();

        const Bitmap beneath = random.bitmap(model.screen);
        serving.send(picture_stream(model, model.screen_rect(), beneath));
        Bitmap covered = beneath;
        covered.draw(notice, box.origin());
        serving.run_for(delivered + 4990ms - serving.now());
        CHECK(serving.screen() == covered);
        CHECK(serving.emulator().brightness() < 0.6);
        serving.run_for(300ms);
        CHECK(serving.screen() == beneath);
        CHECK(serving.emulator().brightness() == 1);
    }
}

TEST_CASE("a live notice comes back with each new screen") {
    Serving serving(gu128());
    const ClientId alerts = serving.join(notice_for(1s));
    for (const std::string_view text : {"one", "two"}) {
        const Bytes stream = text_stream(gu128(), {0, 0, 60, 8}, text);
        serving.write(alerts, stream);
        serving.run_for(900ms);
        CHECK(serving.screen() == run(gu128(), stream)->screen());
        serving.run_for(300ms);
        CHECK(serving.screen().count_lit() == 0);
    }
}

TEST_CASE("inverting works on what other writers have drawn") {
    Serving serving(a4());
    const Bytes menu = text_stream(a4(), a4().screen_rect(), "Start\nStop");
    serving.send(menu);
    serving.send(compile(a4(), "invert-area 0 8 125 15"));
    Bitmap expected = run(a4(), menu)->screen();
    expected.invert({0, 8, 126, 8});
    CHECK(serving.screen() == expected);
}

TEST_CASE("a blink keeps to its writer's dots, or takes the whole screen if it has none") {
    Serving serving(gu128());
    const Rect left{0, 0, 8, 8};
    const Rect right{64, 0, 8, 8};
    serving.send(picture_stream(gu128(), left, Bitmap(left.size(), true)));
    const Bytes blink = compile(gu128(), "blink blank 700ms 700ms 1");
    Bytes notice = picture_stream(gu128(), right, Bitmap(right.size(), true));
    append(notice, blink);
    for (const auto& [stream, lit] : {std::pair{notice, 64}, std::pair{blink, 0}}) {
        const ClientId client = serving.start(stream);
        serving.run_for(1s);
        CHECK(serving.screen().count_lit() == lit);
        CHECK(serving.await(client) == "done");
        CHECK(serving.screen().count_lit() == 128);
    }
}

TEST_CASE("an endless effect outlives its writer, until it is painted over") {
    Serving serving(a8());
    REQUIRE(serving.send(compile(
                a8(), "window 1\ndefine-window 0 0 71 6\nscroll-text left forever \"On air \"")) ==
            "done");
    const auto moves = [&] {
        serving.run_for(1s);
        const Bitmap before = serving.screen();
        serving.run_for(230ms);
        return serving.screen() != before;
    };
    serving.send(text_stream(a8(), {80, 0, 30, 8}, "aside"));
    CHECK(moves());
    serving.send(text_stream(a8(), {0, 0, 30, 8}, "over"));
    CHECK(!moves());
}

TEST_CASE("a loop of one-shot filters costs no more than a live one") {
    for (const Model& model : tested_models()) {
        INFO(model.name);
        Serving serving(model, {.options = {.refresh = std::nullopt}});
        Planner live(model, {.box = model.screen_rect()});
        plan_text(live, model.screen, "12:00:00");
        serving.send(text_stream(model, model.screen_rect(), "12:00:00"));
        serving.bus.written.clear();
        std::size_t live_bytes = 0;
        for (int second = 1; second < 130; ++second) {
            const std::string time = fmt::format("12:{:02}:{:02}", second / 60, second % 60);
            live_bytes += plan_text(live, model.screen, time).size();
            serving.send(text_stream(model, model.screen_rect(), time));
        }
        CHECK(serving.bus.written.size() <= live_bytes);
    }
}

TEST_CASE("a log that fills the screen is scrolled by the module") {
    for (const Model& model : {gu128(), gu256()}) {
        INFO(model.name);
        Serving serving(model, {.options = {.refresh = std::nullopt}});
        std::vector<std::string> lines;
        for (int count = 0; count < 12; ++count) {
            lines.emplace_back(18, static_cast<char>('a' + count));
            std::string page;
            for (const std::string& line :
                 std::span(lines).last(std::min(count + 1, bands_in(model.screen.height)))) {
                page += line + "\n";
            }
            const Bytes stream = text_stream(model, model.screen_rect(), page);
            serving.bus.written.clear();
            serving.send(stream);
            REQUIRE(serving.screen() == run(model, stream)->screen());
        }
        CHECK(serving.bus.written.size() < 36);
    }
}

}  // namespace
}  // namespace vfd::test
