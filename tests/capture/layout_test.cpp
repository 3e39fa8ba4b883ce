#include <array>

#include "capture/captures.h"
#include "capture/dump_printer.h"

using namespace vfd;
using namespace vfd::test;

namespace {

/// Noise, and text that looks like parts of a dump.
Bytes awkward_bytes(Random& random, int size) {
    constexpr std::string_view awkward = "0123456789ABCDEFabx #|,.:<>\"\\/";
    Bytes bytes = random.bytes(random.between(0, size));
    while (std::ssize(bytes) < size) {
        bytes.push_back(awkward[random.between(0, awkward.size() - 1)]);
    }
    return bytes;
}

}  // namespace

TEST_CASE("any head, spelling and text column go together") {
    Random random(1);
    for (int round = 0; round < 400; ++round) {
        Bytes bytes = typical_opening();
        append(bytes, awkward_bytes(random, random.between(0, 48)));
        const auto any = [&] { return random.between(0, 1000); };
        const std::string text = printed_dump(bytes, {any(), any(), any(), any()});
        CAPTURE(text);
        Bytes sent;
        CHECK(error_from([&] { sent = read_capture(text).sent; }) == "no error");
        CHECK(sent == bytes);
    }
}

TEST_CASE("stray columns and words never give wrong bytes without a warning") {
    const std::array openings{typical_opening(), hex("19 1A 80 10 00 07 1D"), Bytes()};
    Random random(2);
    int silent = 0;
    for (int round = 0; round < 1000; ++round) {
        const auto any = [&] { return random.between(0, 1000); };
        const DumpStyle style{any(), any(), any(), any(), any()};
        // A column that is spelled as the bytes are can be told from them only over several lines,
        // and by its gap only beside several bytes.
        const int width = static_cast<int>(width_of(style));
        if (width == 1 && has(strays[style.stray % strays.size()].text, "   ")) {
            continue;
        }
        Bytes bytes = openings[any() % openings.size()];
        append(bytes, awkward_bytes(random, 8 + random.between(4, 8) * width + any() % 4));
        const std::string text = printed_dump(bytes, style);
        CAPTURE(text);
        Read read;
        if (error_from([&] { read = read_capture(text); }) == "no error" && read.doubts.empty()) {
            CHECK(read.sent == bytes);
            ++silent;
        }
    }
    CHECK(silent > 50);  // Warning of everything would pass too.
}
