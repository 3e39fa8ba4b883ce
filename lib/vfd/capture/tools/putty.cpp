#include "vfd/capture/tools/putty.h"

#include <algorithm>

namespace vfd {
namespace {

constexpr std::string_view putty_rule = "=~=~=~=~=~=~=~=~=~=~=~=";
/// Two rules, the program's name, a date and a time.
constexpr std::size_t longest_putty_heading = 100;

}  // namespace

std::size_t putty_heading_size(std::string_view text) {
    text = text.substr(0, longest_putty_heading);
    const std::size_t closing_rule =
        text.starts_with(putty_rule) ? text.find(" =~") : std::string_view::npos;
    if (closing_rule == std::string_view::npos) {
        return 0;
    }
    std::size_t size = std::min(text.find_first_not_of("=~", closing_rule + 1), text.size());
    size += text.substr(size).starts_with('\r') ? 1 : 0;
    size += text.substr(size).starts_with('\n') ? 1 : 0;
    return size;
}

ByteSpan read_putty_log(PeekSource& source) {
    constexpr Duration patience = 50ms;  // For the rest of a heading that a pipe has cut in two.
    ByteSpan ahead = source.peek(1);
    while (!ahead.empty() && ahead.front() == putty_rule.front()) {
        ahead = source.sample(longest_putty_heading, patience);
        const std::size_t heading = putty_heading_size(as_text(ahead));
        if (heading == 0) {
            break;
        }
        source.skip(heading);
        ahead = source.peek(1);
    }
    const std::size_t size = std::min(as_text(ahead).find(putty_rule.front(), 1), ahead.size());
    source.skip(size);
    return ahead.first(size);
}

}  // namespace vfd
