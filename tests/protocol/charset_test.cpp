#include "vfd/protocol/gu7000/charset.h"

#include "support/values.h"
#include "vfd/base/text_decoder.h"
#include "vfd/base/utf8.h"

using namespace vfd;

TEST_CASE("the code pages agree with iconv's, but for PC852's blank") {
    for (const gu7000::CodeTable& table : gu7000::code_tables()) {
        for (int code = 0x80; code <= 0xFF && table.name != "katakana"; ++code) {
            TextDecoder decoder{std::string(table.name)};
            std::string text = decoder.feed(Bytes{static_cast<Byte>(code)});
            text += decoder.finish();
            const char32_t standard = text.empty() ? 0 : from_utf8(text).front();
            const bool is_blank = table.name == "cp852" && code == 0xAA;
            CAPTURE(code);
            CHECK(gu7000::charset(table.number, 0).characters[code] ==
                  (is_blank ? U' ' : standard));
        }
    }
    CHECK_FALSE(gu7000::charset(18, 0).code_of(U'¬').has_value());
    CHECK(gu7000::charset(18, 0).code_of(U' ') == ' ');
}
