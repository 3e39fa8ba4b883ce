// The GU-D specification's tables and examples. The numbers in brackets are its sections.

#include "support/modules.h"
#include "support/values.h"
#include "vfd/protocol/gu7000/replies.h"

using namespace vfd;
using namespace vfd::test;

namespace {

std::string replies_in(std::string_view bytes, std::string_view requests = "") {
    gu7000::ReplyReader reader;
    for (const Item& item : decode(gud(), compile(gud(), requests))) {
        reader.expect_reply_to(item.command);
    }
    std::string lines;
    for (const Byte byte : hex(bytes)) {
        for (const gu7000::Reply& reply : reader.push(byte)) {
            lines += reply.kind == gu7000::Reply::Kind::Stray ? "" : reply.line + "; ";
        }
    }
    return lines;
}

}  // namespace

TEST_CASE("a GU-D's memory is wider than a GU-7000's with the same glass (3.2)") {
    for (const auto& [name, last_address] : {std::pair{"GU128X32D-D903S", 0x7FF},
                                             {"GU140X32F-D903S", 0x7FF},
                                             {"GU256X64C-D903M", 0x1FFF}}) {
        CHECK(gu7000::memory_bytes(find_model(name)) == last_address + 1);
    }
    const std::string_view half_a_lap = "text \"x\"\nscroll 4 256 0";
    CHECK(run(gu128(), half_a_lap)->screen().count_lit() > 0);
    CHECK(run(gud(), half_a_lap)->screen().count_lit() == 0);
    CHECK(find_model("GU256X64D-D903M").memory_width == 256);
}

TEST_CASE("a GU-D scrolls one dot for four bytes (5.2.4.2)") {
    const Model model = find_model("GU140X32F-D903S");
    const Bytes bar = hex("1F 24 05 00 00 00  1F 28 66 11 01 00 01 00 01 FF");
    const auto module = run(model, bar);
    module->play(hex("1F 28 61 10 04 00 01 00 00"));
    CHECK(module->screen().crop({4, 0, 1, 8}).count_lit() == 8);
    CHECK(module->screen().count_lit() == 8);
}

TEST_CASE("a GU-D's dot-unit image and text land where its examples show (5.2.6.2, 5.2.6.3)") {
    Bytes image = hex("1F 28 64 21 02 00 01 00 08 00 0E 00 01");
    append(image, Bytes(16, 0xFF));
    const Bitmap screen = run(gud(), image)->screen();
    CHECK(screen.crop({2, 1, 8, 14}).count_lit() == 8 * 14);
    CHECK(screen.count_lit() == 8 * 14);

    const Bitmap text =
        run(gud(), hex("1F 28 64 30 02 00 03 00 00 06 11 41 42 43 10 44"))->screen();
    const Bitmap plain = run(gud(), "reverse on\ntext \"ABC\"\nreverse off\ntext \"D\"")->screen();
    CHECK(text.crop({2, 3, 28, 8}) == plain.crop({0, 0, 28, 8}));
}

TEST_CASE("a GU-D's example of a two-byte character is spelled as that (5.2.3.3)") {
    CHECK(compile(gud(),
                  "font-size 8x16\ntwo-byte-mode on\ntwo-byte-set simplified-chinese\n"
                  "text \"阿\"") == hex("1F 28 67 01 02 1F 28 67 02 01 1F 28 67 0F 02 B0 A2"));
}

TEST_CASE("a GU-D's flash commands work only in set-up mode, which blanks the screen (5.2.10)") {
    CHECK(has(error_from([] { compile(gud(), "store-setting 48 4"); }), "only in set-up mode"));
    for (const Model& model : {gud(), gu128()}) {
        const std::vector<Item> items = decode(model, hex("1F 28 65 10 'abcdefg'"));
        CHECK(items.size() == 8);
        CHECK_FALSE(items.front().runs);
    }
    CHECK(run(gud(), "text \"x\"\nstart-set-up")->screen().count_lit() == 0);
    CHECK(run(gud(), "start-set-up\nend-set-up\ntext \"x\"")->screen().count_lit() > 0);
    CHECK(decode(gu256(), hex("1F 28 64 20 00 00 00 00 01")).front().fault == Fault::OutOfRange);
}

TEST_CASE("a GU-D's touch reports become keys, in either form (5.2.11)") {
    CHECK(replies_in("11 00 01  11 00 00  11 0F 01") ==
          "key 1 0x00; key 1 is released; key 16 0x0F; ");
    CHECK(replies_in("10 02 00 01  10 02 81 01  10 02 80 00") ==
          "key 1 0x00; key 9 0x08; key 16 0x0F; key 1 is released; key 9 is released; ");
}

TEST_CASE("a GU-D's answers are told from the touches among them") {
    CHECK(replies_in("11 02 01  28 70 20 0B  10 02 80 04  11 04 00  28 65 04 FF",
                     "read-port\nread-keys\nread-key 5\nread-setting 47") ==
          "key 3 0x02; port 0x0B; touched 0x8004; touch 5 off; setting 47 0xFF; ");
    CHECK(replies_in("15 10 F8 0000000000000000000000000000 80", "read-key-levels") ==
          "levels 80 00 00 00 00 00 00 00 00 00 00 00 00 00 00 F8; ");
    CHECK(replies_in("28 65 40 'F110' 28 65 40 1B 5B 48",
                     "read-status version\nread-status width") == "status F110; status 1B 5B 48; ");
}

TEST_CASE("a touch report that loses a byte makes up no key, and costs no later one") {
    for (const std::string damaged : {"04 01", "11 01", "11 04"}) {
        CHECK(replies_in(damaged + " 11 04 00  11 06 01") == "key 5 is released; key 7 0x06; ");
    }
}
