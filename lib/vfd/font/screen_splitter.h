#pragma once

#include <cstddef>
#include <string>

namespace vfd {

/// Splits text as a terminal would get it into lines and screens. Escape sequences and other
/// controls are dropped; tabs stay.
class ScreenSplitter {
public:
    enum class Event {
        None,
        Line,            ///< A line ended.
        CarriageReturn,  ///< A line is about to be written over.
        Screen,          ///< A form feed, which also ends the line, even an empty one.
    };

    static constexpr std::size_t longest_line = 65536;

    /// Throws InputError for a line longer than `longest_line`.
    Event push(char32_t character);

    /// The line so far. After an event, the one that ended.
    const std::u32string& line() const { return ended_ ? finished_ : line_; }

    /// The line that has begun and not ended.
    const std::u32string& open_line() const { return line_; }

private:
    enum class Escape { None, Start, Intermediate, Control, String };

    bool swallows(char32_t character);
    Event end_line(Event event);

    std::u32string line_;
    std::u32string finished_;
    Escape escape_ = Escape::None;
    bool ended_ = false;
    bool after_return_ = false;
};

}  // namespace vfd
