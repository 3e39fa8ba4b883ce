#include "vfd/font/screen_splitter.h"

#include <fmt/core.h>

#include <utility>

#include "vfd/base/error.h"
#include "vfd/base/utf8.h"

namespace vfd {
namespace {

constexpr char32_t escape = 0x1B;
constexpr char32_t single_character_csi = 0x9B;

bool ends_line(char32_t character) {
    return character == '\n' || character == '\v' || character == 0x85 || character == 0x2028 ||
           character == 0x2029;
}

}  // namespace

ScreenSplitter::Event ScreenSplitter::push(char32_t character) {
    ended_ = false;
    if (swallows(character)) {
        return Event::None;
    }
    if (ends_line(character)) {
        return end_line(Event::Line);
    }
    if (character == '\f') {
        return end_line(Event::Screen);
    }
    if (character == '\r') {
        after_return_ = true;  // Only the next character tells this from half of a CRLF.
    } else if (character == '\t' || !is_control(character)) {
        const Event event =
            after_return_ && !line_.empty() ? end_line(Event::CarriageReturn) : Event::None;
        after_return_ = false;
        if (line_.size() == longest_line) {
            throw InputError(fmt::format("a line is longer than {} characters", longest_line));
        }
        line_ += character;
        return event;
    }
    return Event::None;
}

ScreenSplitter::Event ScreenSplitter::end_line(Event event) {
    finished_ = std::exchange(line_, {});
    ended_ = true;
    after_return_ = false;
    return event;
}

/// Follows ECMA-48. A line end always ends a sequence, so that a broken one hides little.
bool ScreenSplitter::swallows(char32_t character) {
    if (character == escape || character == single_character_csi) {
        escape_ = character == escape ? Escape::Start : Escape::Control;
        return true;
    }
    const Escape state = std::exchange(escape_, Escape::None);
    if (state == Escape::None || character < ' ' || (character > '~' && state != Escape::String)) {
        return false;
    }
    if (state == Escape::String ||
        (state == Escape::Start &&
         std::u32string_view(U"]PX^_").find(character) != std::u32string_view::npos)) {
        escape_ = Escape::String;
    } else if (state == Escape::Control ? character < '@'
                                        : state == Escape::Start && character == '[') {
        escape_ = Escape::Control;
    } else if (character < '0') {
        escape_ = Escape::Intermediate;
    }
    return true;
}

}  // namespace vfd
