#include "support/files.h"
#include "support/random_commands.h"
#include "support/values.h"
#include "trace/listings.h"
#include "vfd/base/strings.h"
#include "vfd/base/utf8.h"

using namespace vfd;
using namespace vfd::test;

namespace {

/// Valid commands, with some bytes escaped, changed or left out.
Bytes worn_stream(const Model& model, Random& random, int commands, int wear_percent) {
    const auto table = command_set(model).table;
    Bytes stream;
    for (int count = 0; count < commands; ++count) {
        const CommandSpec& spec =
            table[random.percent(30) ? 0 : random.between(0, static_cast<int>(table.size()) - 1)];
        Command command = random_command(random, spec, model, {});
        if (spec.payload == Payload::Commands && commands > 10) {
            command.data = worn_stream(model, random, random.between(0, 10), wear_percent);
            command.data.resize(std::min<std::size_t>(command.data.size(), 255));
        }
        Bytes wire = wire_bytes(command, command_set(model).has_hex_mode);
        if (random.percent(wear_percent)) {
            const auto at = wire.begin() + random.between(0, static_cast<int>(wire.size()) - 1);
            const Bytes instead = random.percent(50) ? hex("60'" + to_hex({&*at, 1}) + "'")
                                                     : random.bytes(random.between(0, 1));
            wire.insert(wire.erase(at), instead.begin(), instead.end());
        }
        append(stream, wire);
    }
    return stream;
}

void check_round_trip(const Model& model, const Bytes& stream) {
    const std::string listing = listing_of(model, stream);
    REQUIRE(error_from([&] { REQUIRE(compile(model, listing) == stream); }) == "no error");
    for (const std::string_view line : split_lines(listing)) {
        REQUIRE(printable(line) == line);
    }
}

}  // namespace

TEST_CASE("a listing compiles back to any bytes at all, and holds no terminal escape") {
    Random random(1);
    std::vector<Model> models(tested_models().begin(), tested_models().end());
    models.push_back(find_model("GU140X32F-7903"));
    for (const Model& model : models) {
        CAPTURE(model.name);
        for (int round = 0; round < 25; ++round) {
            check_round_trip(model, random.bytes(random.between(0, 600)));
            check_round_trip(model, worn_stream(model, random, 60, round % 2 == 0 ? 0 : 20));
        }
    }
}

TEST_CASE("every character code of every table and font comes back") {
    Bytes codes;
    for (int code = ' '; code <= 0xFF; ++code) {
        codes.push_back(static_cast<Byte>(code));
    }
    for (int set = 0; set < 14; ++set) {
        Bytes stream{0x1B, 0x52, static_cast<Byte>(set),
                     0x1B, 0x74, static_cast<Byte>(set % 10 < 6 ? set % 10 : set % 10 + 10)};
        append(stream, codes);
        check_round_trip(gu128(), stream);
        stream = {0x1B, 0x42, 0x1B, 0x98, static_cast<Byte>(set % 6)};
        append(stream, codes);
        check_round_trip(a8(), stream);
    }
}

TEST_CASE("two-byte text is listed as text, and every pair of every set comes back") {
    const Model model = find_model("GU140X32F-7903");
    const Bytes exit_sign = hex(trim(as_text(read_file(data_path("bugs/two-byte.hex")))));
    CHECK(has(listing_of(model, exit_sign), "text \"出口\""));
    check_round_trip(model, exit_sign);
    for (Byte set = 0; set < 4; ++set) {
        Bytes stream{0x1F, 0x28, 0x67, 0x02, 0x01, 0x1F, 0x28, 0x67, 0x0F, set};
        for (int code = 0x8000; code <= 0xFFFF; ++code) {
            if ((code & 0xFF) >= 0x40) {
                append(stream, Bytes{static_cast<Byte>(code >> 8), static_cast<Byte>(code), ' '});
            }
        }
        check_round_trip(model, stream);
    }
}

TEST_CASE("a long line of two-byte text is cut between its characters") {
    const Model model = find_model("GU140X32F-7903");
    const std::string script =
        "two-byte-mode on\ntwo-byte-set korean\ntext \"1강강강강강강강강강강강강강강강강강물\"";
    CHECK(has(listing_of(model, compile(model, script)), "text \"강물\""));
}

TEST_CASE("a string that the code table can spell gives one byte a character in two-byte mode") {
    const Model model = find_model("GU140X32F-7903");
    CHECK(compile(model, "two-byte-mode on\ntext \"Åoî√\"") == hex("1F 28 67 02 01 8F 6F 8C FB"));
    CHECK(compile(model, "two-byte-mode on\ntext \"出°\"") == hex("1F 28 67 02 01 8F 6F 81 8B"));
}

TEST_CASE("a one-byte item that comes again has its own offset, and its own code table") {
    Bytes stream = hex("F8 0A F8 0A 1B 74 02 D5 0A 1B 74 13 D5 0A");
    stream.resize(0xFFFF, 0x08);
    append(stream, hex("0A 0A 0A"));
    const std::string listing = listing_of(gu128(), stream);
    for (const char* line : {"text \"°\"                      # 0002  F8\n",
                             "text \"ı\"                      # 0007  D5\n",
                             "text \"€\"                      # 000C  D5\n",
                             "line-feed                     # FFFF  0A\n",
                             "line-feed                     # 10001  0A\n"}) {
        CHECK(has(listing, line));
    }
}

TEST_CASE("a listing reads as a script, with macros and graphics opened up") {
    CHECK(has(listing_of(gu140(), hex("1F 24 0E 00 01 00 '812 ' F8 'C'")),
              "model GU140X16J-7003\n"
              "cursor 14 8                   # 0000  1F 24 0E 00 01 00\n"
              "text \"812 °C\"                 # 0006  38 31 32 20 F8 43\n"));
    CHECK(has(listing_of(a4(), hex("1B 01 06 1A 80 18 02 C0 40")),
              "macro 1 {                     # 0000  1B 01 06\n"
              "    write-mode columns        # 0003  1A 80\n"
              "    graphic C0 40             # 0005  18 02 C0 40\n"
              "    # │█▄│\n"));
    CHECK(has(listing_of(a4(), hex("'`19'")), "#   which is: reset"));
}

TEST_CASE("a listing is the same however the stream is cut into pieces") {
    Random random(2);
    for (const Model& model : tested_models()) {
        Bytes stream;
        for (int round = 0; round < 20; ++round) {
            append(stream, worn_stream(model, random, 5, 0));
            append(stream, hex("0D 0A 'a' 08 0A 'b' 09 'cd' 08 '`' 0B 'e' F8 0C"));
        }
        std::vector<Chunk> pieces;
        for (const Byte& byte : stream) {
            pieces.push_back({ByteSpan(&byte, 1)});
        }
        CHECK(listing_of(model, pieces) == listing_of(model, stream));
    }
}
