#include "vfd/c_source/lexer.h"

#include <string>

#include "support/values.h"
#include "vfd/capture/capture_reader.h"
#include "vfd/image/c_array/c_arrays.h"

using namespace vfd;
using namespace vfd::test;

namespace {

/// The rest of the tokens, with a bar after each.
std::string tokens_from(CLexer& lexer) {
    std::string tokens;
    for (CToken token = lexer.next(); token.kind != CToken::Kind::End; token = lexer.next()) {
        tokens += std::string(token.text) + "|";
    }
    return tokens;
}

std::string tokens_in(std::string_view source) {
    CLexer lexer(source);
    return tokens_from(lexer);
}

Bytes read_as_picture(std::string_view source) {
    const CDeclarations found = find_c_declarations(source);
    REQUIRE(found.arrays.size() == 1);
    CHECK(found.arrays[0].fault == "");
    return {found.arrays[0].values.begin(), found.arrays[0].values.end()};
}

Bytes read_as_capture(std::string_view text) {
    MemorySource source(as_bytes(text));
    CaptureReader reader(source);
    Bytes bytes;
    while (const auto chunk = reader.next()) {
        append(bytes, chunk->bytes);
    }
    return bytes;
}

}  // namespace

TEST_CASE("quotes and comments hide each other") {
    CHECK(tokens_in("a = '\"'; /* \" */ b") == "a|=|'\"'|;|/* \" */|b|");
    CHECK(tokens_in("\"a // \\\" b\" // it's \"\nc") == "\"a // \\\" b\"|// it's \"|c|");
    CHECK(tokens_in("b'\\'' 0b0001'1011") == "b|'\\''|0b0001'1011|");
}

TEST_CASE("an apostrophe in prose opens no string") {
    CHECK(tokens_in("it's {1} that's all") == "it|'|s|{|1|}|that|'|s|all|");
    CHECK(tokens_in("'tis\n'") == "'|tis|'|");
}

TEST_CASE("a block comment goes on into the next line that is given") {
    CLexer lexer("1 /* 2");
    CHECK(tokens_from(lexer) == "1|/* 2|");
    lexer.start_line("3 */ 4");
    CHECK(tokens_from(lexer) == "3 */|4|");
}

TEST_CASE("tokens know their lines, whatever ends those") {
    CLexer lexer("/* a\r\nb */\rc\nd");
    CHECK(lexer.next().line == 1);
    CHECK(lexer.next().line == 3);
    CHECK(lexer.next().line == 4);
}

TEST_CASE("pictures and captures read an array alike") {
    for (const std::string_view source : {
             "const byte a[] = {B00011011, B1000000, 0b1100};",
             "char q = '\"'; const byte a[] = {27, 64, 12};",
             "const byte a[] = {'\\x1b', '@', '\\f'};",
             "const byte a[] = {0x1Bu, 64UL, 014L};",
             "const byte a[] = {0b0001'1011, /* 1,\n2, */ 64, // 3,\n12};",
             "const byte a[] = {27, \\\n64,\u00A012};",
             "Here's mine: const byte a[] = {27, 64, 12}; that's all",
         }) {
        CAPTURE(source);
        CHECK(read_as_picture(source) == hex("1B 40 0C"));
        CHECK(read_as_capture(source) == hex("1B 40 0C"));
    }
}

TEST_CASE("a program's writes have the same literals as its arrays") {
    CHECK(read_as_capture("vfd.write(B00011011); vfd.write('\"'); vfd.write(12UL);") ==
          hex("1B 22 0C"));
}
