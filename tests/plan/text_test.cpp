#include "plan/screens.h"
#include "plan/writer.h"

using namespace vfd;
using namespace vfd::test;

namespace {

std::u32string random_line(Random& random) {
    constexpr std::u32string_view characters = U"   aeiMW019.`#{~é°ßЖ✓ｶ日€😀";
    std::u32string line(random.between(0, 30), ' ');
    for (char32_t& character : line) {
        character = characters[random.between(0, static_cast<int>(characters.size()) - 1)];
    }
    return line;
}

void edit_lines(std::vector<std::u32string>& lines, Random& random, int capacity) {
    if (random.percent(40) || lines.empty()) {
        lines.push_back(random_line(random));
        lines.erase(lines.begin(),
                    lines.end() - std::min<std::ptrdiff_t>(std::ssize(lines), capacity));
        return;
    }
    std::u32string& line = lines[random.between(0, static_cast<int>(lines.size()) - 1)];
    line.replace(random.between(0, static_cast<int>(line.size())), random.between(0, 9),
                 random_line(random).substr(0, random.between(0, 3)));
}

/// At scale 2, a K61x may show any character in its 10x14 font instead.
void allow_large_glyphs(Page& page, const Bitmap& shown) {
    for (const Cell& cell : page.cells) {
        const Bitmap large =
            BuiltinFont(Face::Large).stand_in(cell.character).crop(Rect::at({}, cell.rect.size()));
        if (shown.crop(cell.rect) == large) {
            page.dots.draw(large, cell.rect.origin());
        }
    }
}

/// What the page should look like on this model.
Bitmap as_shown(Page page, const Emulator& module, Rect box, const TextStyle& style) {
    const Model& model = module.model();
    if (model.family == Family::K61x && style.face == Face::Small && style.scale == 2) {
        const Bitmap shown = module.screen().crop(box);
        allow_large_glyphs(page, style.inverted ? shown.inverted() : shown);
    }
    const Rect bottom_line{0, band_height - box.y, box.width, band_height};
    const bool has_line_there =
        std::any_of(page.cells.begin(), page.cells.end(),
                    [&](const Cell& cell) { return cell.rect.y == bottom_line.y; });
    if (model.quirks.lowers_bottom_line && style.face == Face::Small && style.scale == 1 &&
        has_line_there && box.bottom() == 16) {
        page.dots.shift(bottom_line, 0, 1);
    }
    return style.inverted ? page.dots.inverted() : page.dots;
}

}  // namespace

TEST_CASE(
    "random text in random boxes over random screens: the inside is right, the outside unchanged") {
    Random random(1);
    for (const Model& model : varied_models()) {
        for (int round = 0; round < 40; ++round) {
            Rect box = random_box(model, random);
            box = random.percent(50) ? Rect{box.x, box.y / 8 * 8, box.width, box.height + box.y % 8}
                                     : box;
            const TextStyle style{
                random.percent(60) ? Face::Small : static_cast<Face>(random.between(0, 3)),
                random.percent(75) ? 1 : random.between(2, 3), random.percent(25)};
            const Techniques techniques = random_techniques(random);
            TextStyle shown_style = style;
            if (!techniques.has(Technique::OwnCharacters)) {
                shown_style.face.reset();
            }
            Writer writer(
                model, {.box = box, .techniques = techniques, .link = random_link(model, random)},
                style,
                {.align = static_cast<Align>(random.between(0, 2)),
                 .valign =
                     random.percent(60) ? Align::Start : static_cast<Align>(random.between(0, 2)),
                 .wrap = random.percent(30)});
            CAPTURE(model.name);
            CAPTURE(round);
            CAPTURE(box);
            const auto emulator = used_module(model, random);
            Bitmap expected = emulator->screen();
            std::vector<std::u32string> lines;
            for (int screen = 0; screen < 10; ++screen) {
                edit_lines(lines, random, writer.layout.capacity());
                play_checked(*emulator, writer.write(lines));
                expected.draw(as_shown(writer.layout.page_of(lines), *emulator, box, shown_style),
                              box.origin());
                REQUIRE(emulator->screen() == expected);
            }
            play_checked(*emulator, writer.planner.finish());
            REQUIRE(emulator->screen() == expected);
        }
    }
}

TEST_CASE("a first screen of text never darkens a dot that it is about to light") {
    Random random(3);
    for (const Model& model : varied_models()) {
        for (int round = 0; round < 10; ++round) {
            CAPTURE(model.name);
            CAPTURE(round);
            const Rect box = round < 3 ? model.screen_rect() : random_box(model, random);
            const TextStyle style{random.percent(60) ? Face::Small : static_cast<Face>(round % 4),
                                  random.between(1, 2), random.percent(25)};
            Writer writer(model,
                          {.box = box,
                           .techniques = random_techniques(random),
                           .link = random_link(model, random)},
                          style, {.valign = static_cast<Align>(round % 3)});
            const Bytes stream = writer.write({U"12:30 " + random_line(random), U"ok"});
            const Bitmap final_screen = run(model, stream)->screen();
            // Any dot that goes dark on the way shows on a screen that starts all lit.
            const auto emulator = run(model, full_frame(model, Bitmap(model.screen, true)));
            emulator->hooks.ran = [&](const Command&) {
                Bitmap still_lit = emulator->screen();
                still_lit.draw(final_screen, {}, Mix::And);
                REQUIRE(still_lit == final_screen);
            };
            emulator->play(stream);
        }
    }
}

TEST_CASE("the blank rest of a GU-7000's first screen is not sent dot by dot") {
    const auto stream_without = [](Technique avoided, bool inverted = false) {
        const PlanOptions plan{.box = gu256().screen_rect(),
                               .techniques = Techniques().avoid(avoided)};
        return Writer(gu256(), plan, {Face::Large, 1, inverted}).write({U"Hi"});
    };
    CHECK(stream_without(Technique::WindowClear).size() < 200);
    CHECK(stream_without(Technique::WindowClear, true).size() < 220);
    const Bytes raster = stream_without(Technique::OwnCharacters);
    CHECK(raster.size() < 200);
    CHECK(count_of(gu256(), raster, "text") == 0);
}

TEST_CASE("the module's own characters are one byte each") {
    for (const Model& model : datasheet_models()) {
        const Bytes bytes = Writer(model).write({U"Hello, world"});
        CHECK(has(as_text(bytes), "Hello, world"));
        CHECK(bytes.size() < (model.family == Family::K61x ? 32 : 170));
    }
    CHECK(has(as_text(Writer(a4(), Face::Large).write({U"12:30"})), "12:30"));
    const PlanOptions tall{.box = a8().screen_rect(),
                           .techniques = Techniques().use(Technique::TallFont)};
    CHECK(has(as_text(Writer(a8(), tall, {Face::Tall}).write({U"12:30"})), "12:30"));
    CHECK(has(as_text(Writer(a4(), Face::Mini).write({U"mini 42"})), "MINI 42"));
    CHECK(has(to_hex(Writer(a8()).write({U"ö°"})), "F6 A0"));
}

TEST_CASE("code tables are switched as needed, and no more") {
    const Bytes bytes = Writer(gu128()).write({U"Größe 21 °C ✓ Жук ｶﾅ"});
    CHECK(count_of(gu128(), bytes, "code-table") == 3);
    CHECK(has(to_hex(bytes), "86 E3 AA 20 1B 74 01 B6 C5"));
    CHECK(count_of(gu128(), bytes, "image") ==
          2);  // The tick, and the margin beside the last cell.
}

TEST_CASE("a mini glyph of unknown width is drawn, not sent") {
    CHECK(count_of(a4(), Writer(a4(), Face::Mini).write({U"A:B"}), "text") == 2);
}

TEST_CASE("a later screen repaints only what changed") {
    for (const Model& model : datasheet_models()) {
        Writer writer(model);
        writer.write({U"Fri 12:00:01", U"load 0.42"});
        CHECK(writer.write({U"Fri 12:00:01", U"load 0.42"}).empty());
        const Bytes bytes = writer.write({U"Fri 12:00:02", U"load 0.42"});
        CHECK(bytes.size() <= 7);
        CHECK(bytes.back() == '2');
    }
}

TEST_CASE("a GU-7000 scrolls its own lines up") {
    Writer writer(gu128());
    writer.write({U"first line", U"a second one", U"number three", U"the fourth"});
    const Bytes bytes = writer.write({U"a second one", U"number three", U"the fourth", U"fifth"});
    CHECK(count_of(gu128(), bytes, "line-feed") == 1);
    CHECK(count_of(gu128(), bytes, "text") == 5);
}

TEST_CASE("a K61x writes 5x7 text at scale 2 in its own 10x14 font") {
    for (const Model& model : {a8(), a4()}) {
        Writer writer(model, {.box = model.screen_rect()}, {Face::Small, 2});
        writer.write({U"12:00:01"});
        CHECK(writer.write({U"12:00:02"}) == hex("10 54 0E '2'"));
    }
}
