#include "vfd/script/size_check.h"

#include "support/modules.h"
#include "support/values.h"

using namespace vfd;
using namespace vfd::test;

namespace {

bool is_refused(std::string_view script, std::size_t limit) {
    MemorySource source(as_bytes(script), "script");
    try {
        refuse_oversized_script(source, "", limit);
    } catch (const InputError&) {
        return true;
    }
    return false;
}

}  // namespace

TEST_CASE("skimming counts text and data to the byte") {
    constexpr std::string_view script =
        "raw 1B 40,0c0D \"ab\" # 00 00\ntext \"a#c\\x41\"\nraw {\n00 ff\n}";
    const std::size_t size = compile(gu128(), script).size();
    CHECK_FALSE(is_refused(script, size));
    CHECK(is_refused(script, size - 1));
}

TEST_CASE("skimming never refuses a script that fits") {
    for (const std::string script :
         {"model GU144x16D-K610A8\nhome", "comms 9600", "cursor 10 10",
          "text \"e\u0301\\\"\\\\\\101\"", "raw 0x1B 0FFH $0C", "macro 1 { text \"hello\" }",
          "# raw 00 00 00", "brightness 50%"}) {
        CAPTURE(script);
        CHECK_FALSE(is_refused(script, compile(a8(), script).size()));
    }
}
