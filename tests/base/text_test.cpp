#include <array>

#include "support/values.h"
#include "vfd/base/duration.h"
#include "vfd/base/line_reader.h"
#include "vfd/base/strings.h"
#include "vfd/base/text_decoder.h"
#include "vfd/base/utf8.h"

using namespace vfd;
using namespace vfd::test;

namespace {

std::string decode_bytewise(TextDecoder& decoder, const Bytes& bytes) {
    std::string text;
    for (const Byte& byte : bytes) {
        text += decoder.feed({&byte, 1});
    }
    return text + decoder.finish();
}

}  // namespace

TEST_CASE("a byte-order mark chooses the encoding") {
    for (const char* form : {"'a' C3 A9", "EF BB BF 'a' C3 A9", "FF FE 61 00 E9 00",
                             "FE FF 00 61 00 E9", "FF FE 00 00 61 00 00 00 E9 00 00 00"}) {
        TextDecoder decoder;
        CHECK(decode_bytewise(decoder, hex(form)) == "aé");
        CHECK_FALSE(decoder.failed());
    }
}

TEST_CASE("other encodings go by name") {
    TextDecoder decoder("cp1252");
    CHECK(decode_bytewise(decoder, hex("FF 80")) == "ÿ€");
    CHECK_THROWS_AS(TextDecoder("klingon"), UsageError);
}

TEST_CASE("decoding stops at an invalid or unfinished character") {
    for (const char* form : {"'ab' E9 'cd'", "'ab' E2 82", "'ab' C0 9B", "'ab' ED A0 80"}) {
        TextDecoder decoder;
        CHECK(decode_bytewise(decoder, hex(form)) == "ab");
        CHECK(decoder.failed());
        CHECK(decoder.offset() == 2);
    }
}

TEST_CASE("an invalid character can be replaced, and decoding goes on in step") {
    const auto replaced = [](const char* encoding, const char* form) {
        TextDecoder bytewise(encoding, TextDecoder::OnInvalid::Replace);
        TextDecoder whole(encoding, TextDecoder::OnInvalid::Replace);
        std::string text = whole.feed(hex(form));
        text += whole.finish();
        CHECK(decode_bytewise(bytewise, hex(form)) == text);
        CHECK(whole.failed());
        CHECK(whole.offset() == bytewise.offset());
        return text + " at " + std::to_string(whole.offset());
    };
    CHECK(replaced("UTF-8", "'J' F6 'rg' C3 A9 FF") == "J�rgé� at 1");
    CHECK(replaced("UTF-8", "'a' E2 82 'b' F0 9F") == "a�b� at 1");
    CHECK(replaced("cp1252", "'ab' 81 80") == "ab�€ at 2");
    CHECK(replaced("UTF-8", "FF FE 61 00 00 DC 62 00 63") == "a�b� at 4");
}

TEST_CASE("the limit on a line is exact, however the line ends and arrives") {
    const auto second_line = [](std::size_t length, const char* end, std::size_t piece) {
        const std::string text = "first\r\n" + std::string(length, 'x') + end;
        MemorySource source(as_bytes(text), "input", piece);
        LineReader reader(source, LineReader::Invalid::Tolerate);
        reader.next();
        return reader.next().value().size();
    };
    constexpr std::size_t longest = LineReader::longest_line;
    for (const char* end : {"", "\r\nthird"}) {
        for (const std::size_t piece : {std::size_t{32768}, std::size_t{SIZE_MAX}}) {
            CHECK(second_line(longest, end, piece) == longest);
            CHECK(has(error_from([&] { second_line(longest + 1, end, piece); }),
                      "input:2: the line is longer than 4194304 bytes"));
        }
    }
}

TEST_CASE("printable text holds no terminal escape") {
    CHECK(printable("é\x1B[2J\xC2\x9B\xFF") == "é\\x1B[2J\\xC2\\x9B\\xFF");
}

TEST_CASE("the nearest name is offered only when it is near") {
    constexpr std::array<std::string_view, 3> names{"cursor", "brightness", "clear"};
    CHECK(nearest_name("CUSROR", names) == "cursor");
    CHECK(nearest_name("bright", names) == "brightness");
    CHECK_FALSE(nearest_name("wipe", names));
    CHECK(list_of(names) == "cursor, brightness or clear");
}

TEST_CASE("numbers must be whole words and finite") {
    CHECK(parse_integer("-12") == -12);
    CHECK_FALSE(parse_integer("12x"));
    CHECK(parse_real("1.5") == 1.5);
    CHECK_FALSE(parse_real("nan"));
}

TEST_CASE("durations read naturally") {
    CHECK(describe(250us) == "250 µs");
    CHECK(describe(999'900us) == "1 s");
    CHECK(describe(1500ms) == "1.5 s");
}
