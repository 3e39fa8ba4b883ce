// The findings that need only the bytes.

#include <fmt/core.h>

#include "capture/captures.h"
#include "trace/listings.h"
#include "vfd/protocol/firmware.h"
#include "vfd/trace/json_listing.h"
#include "vfd/trace/player.h"

using namespace vfd;
using namespace vfd::test;

namespace {

std::string flags_of_bytes(const Model& model, std::string_view bytes) {
    return flags_in(listing_of(model, hex(bytes)));
}

std::string flags_of_script(const Model& model, const std::string& script) {
    return flags_in(listing_of(model, compile(model, script)));
}

Bitmap screen_of(const Model& model, ByteSpan stream) {
    Player player(model);
    Tracer tracer(model, {}, player);
    tracer.feed({stream});
    tracer.finish();
    return player.emulator().screen();
}

}  // namespace

TEST_CASE("UTF-8 is named, with what the module shows") {
    CHECK(flags_in(listing_of(gu128(), read_capture(data_text("bugs/utf8.txt")).sent)) ==
          "\"21.5°C\" was sent as UTF-8, but the module has a code table, and shows \"21.5┬░C\"\n");
    for (const std::string bytes :
         {"'grün'", "1B 74 10 'café'", "1B 74 11 'Привет'", "1B 74 01 'ｺﾝﾆﾁﾊ'", "'日本'", "'5 €'",
          "'👍'", "'1234567890123456789012345678901°'"}) {
        CAPTURE(bytes);
        CHECK(has(flags_of_bytes(gu128(), bytes), "as UTF-8"));
    }
    CHECK(has(flags_of_bytes(gu256(), "1F 28 64 30 00 00 00 00 00 03 '°C'"), "as UTF-8"));
    CHECK(has(flags_of_bytes(a8(), "'Größe'"), "as UTF-8"));
    CHECK(has(flags_of_bytes(a8(), "1B 01 02 '°'"), "as UTF-8"));
    CHECK(has(flags_of_bytes(a4(), "'21°C'"), "has only ASCII"));
    CHECK(has(flags_of_bytes(find_model("GU140X32F-7903"), "1F 28 67 02 01 '出口あ'"), "as UTF-8"));
    CHECK(split_lines(flags_of_bytes(gu128(), "'1°' 0C '2°' 0C '3°'")).size() == 1);
}

TEST_CASE("text in a code table is not taken for UTF-8") {
    for (const std::string script :
         {"code-table cp866\ntext \"тАж\"\nclear\ntext \"цен\"", "code-table katakana\ntext \"ﾃｽ\"",
          "text \"─┐\"", "text \"█░\"", "text \"21°C grün\"",
          "define-characters 0xC2 0xC2 05 00 00 00 00 00\nraw C2 B0"}) {
        CAPTURE(script);
        CHECK(flags_of_script(gu128(), script) == "");
    }
    CHECK(flags_of_script(gu256(), "code-table katakana\ndot-text 0 0 \"\\x11ﾃｽ\"") == "");
}

TEST_CASE("GU-7000 text in hidden memory is flagged unless something can show it") {
    CHECK(has(flags_of_script(gu128(), "cursor 130 0\ntext \"a\""), "at x = 130 in hidden memory"));
    CHECK(has(flags_of_script(gu128(), "cursor 130 0\nhome\ntext \"a\""), "cannot be seen"));
    CHECK(has(flags_of_script(gu128(), "define-window 1 128 0 50 8\nwindow 1\ntext \"a\""),
              "cannot be seen"));
    CHECK(has(flags_of_script(gu256(), "dot-text 300 0 \"a\""), "cannot be seen"));
    for (const std::string script :
         {"cursor 130 0\ntext \"a\"\nscroll 4 10 0", "cursor 130 0\ntext \"  \"",
          "cursor 130 0\nreset\ntext \"a\"", "cursor 120 0\ntext \"wraps\"",
          "screen-mode all\ncursor 130 0\nhome\ntext \"a\""}) {
        CAPTURE(script);
        CHECK(flags_of_script(gu128(), script) == "");
    }
}

TEST_CASE("K61x text off the screen is flagged") {
    CHECK(has(flags_of_script(a4(), "cursor 0 0\ntext \"a\""), "rows -7 to -1"));
    CHECK(has(flags_of_script(a8(), "cursor 0 31\ntext \"a\""), "rows 24 to 30"));
    CHECK(has(flags_of_script(a4(), "macro 0 {\ncursor 0 0\ntext \"a\"\n}"), "cannot be seen"));
    const std::string line = "text \"" + std::string(21, 'x');
    CHECK(flags_of_script(a4(), line + "   \"\ncarriage-return\nline-feed\n" + line + "\"") == "");
    CHECK(has(listing_of<JsonListing>(a4(), {Chunk{compile(a4(), line + "yz\"")}}),
              R"("offset":21,"kind":"unseen-text")"));
}

TEST_CASE("a character is flagged as unseen only if the emulator hardly shows it") {
    const std::array<std::vector<const char*>, 2> moves{
        {{"home", "carriage-return", "line-feed", "tab", "backspace", "line-up", "font 10x14",
          "font mini", "font 5x7", "reset", "text \"          \"", "graphic 00 00",
          "clear-area 3 20 9 22", "write-mode backwards", "write-mode rows"},
         {"home", "carriage-return", "line-feed", "tab", "backspace", "clear", "reset",
          "screen-mode all", "screen-mode display", "define-window 1 140 0 60 16",
          "define-window 1 8 0 60 16", "window 1", "window 0", "text \"                   \""}}};
    Random random(4);
    int flagged = 0;
    for (int round = 0; round < 1000; ++round) {
        const Model& model = round % 2 == 0 ? a4() : gu128();
        const std::vector<const char*>& own = moves[round % 2];
        std::string script;
        for (int count = random.between(1, 7); count > 0; --count) {
            script += random.percent(25) ? fmt::format("cursor {} {}", random.between(0, 200),
                                                       8 * random.between(0, 3))
                                         : own[random.between(0, static_cast<int>(own.size()) - 1)];
            script += '\n';
        }
        script += "text \"H\"";
        if (has(flags_of_script(model, script), "cannot be seen")) {
            CAPTURE(script);
            CHECK(run(model, script)->screen().lit_bounds().height < 7);
            ++flagged;
        }
    }
    CHECK(flagged > 100);
}

TEST_CASE("an image whose data is short is named at the image") {
    const std::string image = "0C 1F 28 66 11 08 00 02 00 01 FF FF 80 01 80 01 FF FF";
    const std::string json =
        listing_of<JsonListing>(gu128(), {Chunk{hex(image + "1F 24 20 00 00 00 'Pump 2'")}});
    CHECK(has(
        json,
        R"("offset":1,"kind":"short-image","message":"this image is short: its data ends after 8 bytes, so the module took the next 8 for dots")"));
    for (const std::string sequel : {"1F 28 66 11 02 00 01 00 01 00 00",
                                     "1F 58 04 1F 24 00 00 02 00 'a'", "1F 24 00 00 02 00 'a'"}) {
        CAPTURE(sequel);
        CHECK(has(flags_of_bytes(gu128(), image + sequel), "its data ends after 8 bytes"));
    }
    CHECK(has(flags_of_bytes(a4(), "18 0A FF 81 FF 10 20 0F 'Pump 2'"),
              "this graphic is short: its data ends after 3"));
    CHECK(has(flags_of_bytes(a4(), "18 08 FF 81 FF 10 00 08 18 03 FF 81 FF"),
              "its data ends after 3"));
}

TEST_CASE("a whole image is not called short, whatever it holds") {
    const std::string image = "1F 28 66 11 08 00 01 00 01 FF 1F 24 00 00 00 00 7E";
    CHECK(flags_of_bytes(gu128(), image) == "");
    CHECK(flags_of_bytes(gu128(), image + "1F 24 20 00 00 00 'Pump 2'") == "");
    CHECK(flags_of_bytes(gu128(), image + "1F 70") == "unknown command 1F 70\n");
    CHECK(flags_of_bytes(a4(), "18 05 7E 42 10 08 04 'Pump 2'") == "");
    CHECK(has(notes_in(listing_of(gu128(), hex("1F 28 66 11 01 00 01 00 01 FF 81 00"))),
              "may be picture data"));
}

TEST_CASE("a cursor in a window is drawn by the one reading that fits the trace") {
    const Model model = find_model("GU112X16G-7003");
    const Bytes stream = compile(model, data_text("bugs/window-cursor.vfd"));
    CHECK(screen_of(model, stream) ==
          run(model, "font-width fixed-1\ncursor 16 0\ntext \"NEW\"\ncursor 16 8\ntext \"below\"")
              ->screen());
    const std::string listing = listing_of(model, stream);
    CHECK(flags_in(listing) == "");
    CHECK(split_lines(notes_in(listing)).size() == 1);
    CHECK(has(notes_in(listing), "only if it counts from the corner of the window"));
}

TEST_CASE("the reading of a cursor in a window holds for earlier ones too, and two are a problem") {
    const std::string window = "define-window 1 40 8 60 16\nwindow 1\n";
    const Bytes stream =
        compile(gu128(), window + "cursor 47 8\ntext \"a\"\ncursor 7 0\ntext \"b\"");
    CHECK(screen_of(gu128(), stream) ==
          run(with_firmware(gu128(), "cursor-from-window"), stream)->screen());
    const auto notes_for = [&](const std::string& script) {
        return notes_in(listing_of(gu128(), compile(gu128(), window + script)));
    };
    CHECK(has(notes_for("cursor 70 8"), "from the corner of memory"));
    CHECK(notes_for("cursor 47 8") == "");   // Both obey it.
    CHECK(notes_for("cursor 120 0") == "");  // Neither does.
    CHECK(notes_for("window 0\ncursor 7 0") == "");
    CHECK(has(flags_of_script(gu128(), window + "cursor 7 0\ncursor 70 8"),
              "an earlier one needs the other corner"));
}

TEST_CASE("every finding in any bytes has a remedy") {
    Random random(5);
    int findings = 0;
    for (const Model& model : datasheet_models()) {
        const std::string json = listing_of<JsonListing>(
            model, {Chunk{random.bytes(2000), false, 0s}}, {.baud = 115200});
        for (const std::string_view line : split_lines(json)) {
            if (has(line, R"({"type":"problem")") || has(line, R"({"type":"note")")) {
                CHECK((has(line, R"("remedy":")") && !has(line, R"("remedy":"")")));
                ++findings;
            }
        }
    }
    CHECK(findings > 100);
}
