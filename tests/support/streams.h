#pragma once

#include "support/modules.h"
#include "support/random.h"

namespace vfd::test {

/// Slow commands with more than a bufferful after each.
inline Bytes demanding_stream(const Model& model, Random& random) {
    const std::string text = "text \"The quick brown fox jumps\"\n";
    const std::vector<std::string> k61x{"clear-line\n", "invert-area 0 0 99 9\n", "home\n" + text,
                                        "reset\n",
                                        "write-mode cursor\nhome\n" + text + "write-mode rows\n"};
    const std::vector<std::string> gu7000{
        "clear\n",
        "reset\n",
        text,
        "brightness 50%\n",
        "scroll 8 3 14ms\n",
        "scroll 8 1 0\n",
        "blink reverse 14ms 14ms 1\n",
        "magnify 2 2\n" + text,
        "write-mode vertical-scroll\n" + text,
        "write-mode horizontal-scroll\nscroll-speed 1\ntext \"0123456789\"\n"};
    const auto& pieces = model.family == Family::K61x ? k61x : gu7000;
    Bytes stream = compile(model, "reset");
    for (int count = 0; count < 10; ++count) {
        append(
            stream,
            random.percent(15)
                ? full_frame(model, random.bitmap({60, 16}))
                : compile(model, pieces[random.between(0, static_cast<int>(pieces.size()) - 1)]));
    }
    return stream;
}

}  // namespace vfd::test
