#include "lcd/key_lines.h"

#include <unistd.h>

#include "vfd/base/strings.h"
#include "vfd/lcd/matrix_orbital.h"

namespace vfd::cmd {

// A job in the background would be stopped for reading the terminal.
KeyLines::KeyLines() : has_ended_(::isatty(input_.descriptor()) != 0) {}

Bytes KeyLines::take() {
    constexpr int most_lines = 64;  // So that endless input cannot hold up the screen.
    Bytes codes;
    for (int count = 0; count < most_lines && !has_ended_ && lines_.has_next(); ++count) {
        const auto line = lines_.next();
        has_ended_ = !line;
        const auto words = split_words(line.value_or(""));
        if (words.size() < 2 || words[0] != "key") {
            continue;
        }
        if (const auto code = MatrixOrbital::code_of_key(parse_integer(words[1]).value_or(0))) {
            codes.push_back(*code);
        }
    }
    return codes;
}

}  // namespace vfd::cmd
