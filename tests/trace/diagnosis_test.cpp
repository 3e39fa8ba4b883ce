#include <map>

#include "support/clips.h"
#include "support/files.h"
#include "support/values.h"
#include "trace/listings.h"
#include "vfd/base/strings.h"
#include "vfd/trace/guess.h"
#include "vfd/trace/json_listing.h"
#include "vfd/trace/player.h"
#include "vfd/trace/stats.h"

using namespace vfd;
using namespace vfd::test;

namespace {

/// One of tests/data/traces.
struct Trace {
    std::string stem;

    std::string name() const { return stem.substr(0, stem.find('.')); }
    Model model() const { return find_model(stem.substr(stem.find('.') + 1)); }
    Bytes file(const std::string& ending = ".bin") const {
        return read_file(data_path("traces/" + stem + ending));
    }
    bool in_packets() const { return has(stem, "packets"); }
};

std::vector<Trace> traces_with(std::string_view ending) {
    std::vector<Trace> traces;
    for (const std::string& name : data_files("traces")) {
        if (name.ends_with(ending)) {
            traces.push_back({name.substr(0, name.size() - ending.size())});
        }
    }
    return traces;
}

/// Chunks from ">hex" and "<hex".
std::string reply_tracker(const Model& model, bool packets,
                          std::initializer_list<std::string_view> turns) {
    std::vector<Bytes> bytes;
    std::vector<Chunk> chunks;
    bool has_replies = false;
    for (const std::string_view turn : turns) {
        chunks.push_back({bytes.emplace_back(hex(turn.substr(1))), turn.front() == '<'});
        has_replies = has_replies || turn.front() == '<';
    }
    return listing_of(model, chunks, {packets, has_replies});
}

}  // namespace

TEST_CASE("every trace with a picture renders to exactly that picture") {
    const std::vector<Trace> traces = traces_with(".pbm");
    CHECK(traces.size() == 9);
    for (const Trace& trace : traces) {
        CAPTURE(trace.stem);
        const Model model = trace.model();
        Player player(model);
        Tracer tracer(model, {.packets = trace.in_packets()}, player);
        tracer.feed({trace.file()});
        tracer.finish();
        CHECK(player.emulator().screen() == read_bitmaps(trace.file(".pbm")).at(0));
    }
}

TEST_CASE("each trace gets its diagnosis, and its family is guessed") {
    const std::map<std::string, std::string> flagged{
        {"actions", "blink: normal-time is 0, out of range (1 to 255)\n"},
        {"windows-text", "unknown command 00\n"},
        {"faulty-dot-image-short", "truncated dot-image command: 10 of 20 data bytes\n"}};
    for (const Trace& trace : traces_with(".bin")) {
        CAPTURE(trace.stem);
        const Bytes bytes = trace.file();
        const std::string listing =
            listing_of(trace.model(), {Chunk{bytes}}, {.packets = trace.in_packets()});
        const std::string flags = flags_in(listing);
        const auto guess = guess_model(bytes);
        if (trace.name() == "faulty-eas-invalid") {
            for (const char* flag :
                 {"has no 'font-size' command", "unknown command 1B 01", "brightness: level is 0",
                  "cursor: x is 2058", "unknown command 1F 70", "unknown command 1F 6C",
                  "unknown command 1F 78", "image: width is 2064"}) {
                CHECK(has(flags, flag));
            }
            CHECK((!guess || guess->model.family == Family::Gu7000));
            continue;
        }
        CHECK(flags == (flagged.contains(trace.name()) ? flagged.at(trace.name()) : ""));
        CHECK(notes_in(listing) == "");
        REQUIRE(guess);
        CHECK(guess->model.family == trace.model().family);
        CHECK(guess->packets == trace.in_packets());
    }
    CHECK_FALSE(guess_model(hex("'just text' 0D 0A")));
    CHECK_FALSE(guess_model(Random(1).bytes(2000)));
}

TEST_CASE("bad and resent packets are flagged, and a rejected one is not applied") {
    const std::string rejected =
        reply_tracker(a8(), true, {">02 01 'a' 61 03", "<45", ">02 01 'a' 61 03", "<49 45 50"});
    CHECK(flags_in(rejected) ==
          "45H, packet rejected\nresent packet, in place of the discarded one\n");
    CHECK(has(rejected, "# module: port 0x45"));
    CHECK(compile(a8(), rejected) == hex("'a'"));
    CHECK(has(reply_tracker(a8(), true, {">02 01 'a' 62 03"}), "wrong checksum"));
    CHECK(has(reply_tracker(a8(), true, {">02 01 'a' 61 03 02 01 'a' 61 03"}),
              "may now be applied twice"));
    CHECK(
        flags_in(reply_tracker(a8(), true, {">02 01 'a' 61 03", "<50", ">02 01 'a' 61 03", "<50"}))
            .empty());
    CHECK(flags_in(reply_tracker(a8(), true, {">55 02 05 01"})) ==
          "1 bytes outside any packet, ignored\ntruncated packet\n");
}

TEST_CASE("replies are explained, and checksums set against the computed sum") {
    const std::string listing = reply_tracker(a4(), false,
                                              {">1B 43", "<77", ">'a' 1B 43", "<BF", ">'a' 1B 43",
                                               "<61", ">'a' 1B 43", "<60", "<11", ">1B 52", "<11"});
    CHECK(has(listing, "0x77 differs from the computed sum 0x5E, which lacks bytes from before"));
    CHECK(has(listing, "0xBF matches the computed sum "));
    CHECK(has(listing, "0x61 matches the computed sum without the request"));
    CHECK(flags_in(listing) == "checksum 0x60 differs from the computed sum 0xBF\n");
    CHECK(has(listing, "key 1 0x11"));
    CHECK(has(listing, "port 0x11"));
}

TEST_CASE("a macro whose body writes EEPROM is flagged") {
    const Bytes stream = hex("1B 01 04 'a' 1B 4D 'b'");
    CHECK(
        has(flags_in(listing_of(a4(), stream)), "macro 1: 'erase-macros' writes EEPROM each time"));
    CHECK(has(listing_of<JsonListing>(a4(), {Chunk{stream}}),
              R"("offset":4,"kind":"macro-writes-eeprom")"));
    CHECK(flags_in(listing_of(a4(), hex("1B 4D 1B 01 02 'ab'"))) == "");
}

TEST_CASE("JSON is one object a line, with captured text escaped") {
    const Bytes stream = hex("1F 24 0E 00 01 00 22 5C F8 1B 1B");
    const std::string json = listing_of<JsonListing>(gu140(), {Chunk{stream}});
    const auto lines = split_lines(json);
    REQUIRE(lines.size() == 4);
    CHECK(
        lines[1] ==
        R"({"type":"command","offset":0,"bytes":"1F 24 0E 00 01 00","name":"cursor","script":"cursor 14 8","operands":{"x":14,"y":8}})");
    CHECK(has(lines[2], R"("text":"\"\\°")"));
    CHECK(
        lines[3] ==
        R"({"type":"problem","offset":9,"bytes":"1B 1B","kind":"unknown","message":"unknown command 1B 1B","remedy":"the module skips it and reads any operands as new bytes; check the code, the model and the baud rate"})");
}

TEST_CASE("stats add up bytes and time by command") {
    Stats stats(gu128(), 9600);
    Tracer tracer(gu128(), {}, stats);
    tracer.feed({compile(gu128(), "wait 1s\nwait 1s\ntext \"abc\"")});
    tracer.finish();
    const std::string report = stats.report();
    const auto lines = split_lines(report);
    CHECK(split_words(lines.at(1)) == split_words("wait 2 10 77% 10.4 2001.5"));
    CHECK(split_words(lines.at(3)) == split_words("total 5 13 100% 13.5 2002.0"));
}

TEST_CASE("frames are the successive screens, and an endless effect ends at the limit") {
    const auto count_frames = [](const std::string& script) {
        int count = 0;
        Player player(gu128(), [&](const Bitmap&) { ++count; });
        Tracer tracer(gu128(), {}, player);
        tracer.feed({compile(gu128(), script)});
        tracer.finish();
        player.finish(3s);
        return count;
    };
    CHECK(count_frames("") == 1);
    CHECK(count_frames("cursor 50 0\ntext \"abc\"\nscroll 4 10 14ms") == 11);
    CHECK(count_frames("text \"abc\"\nblink blank 140ms 140ms forever") == 22);
}
