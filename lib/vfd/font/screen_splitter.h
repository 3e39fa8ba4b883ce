#pragma once

#include <cstddef>
#include <cstdint>
#include <string>

#include "vfd/font/escape_parser.h"
#include "vfd/font/terminal_line.h"

namespace vfd {

/// Splits text into the lines and screens that a terminal would show. Backspace, carriage return
/// and the sequences that move or erase along a line or clear the screen take effect. Other
/// sequences and controls are dropped; tabs and the controls of direction stay.
class ScreenSplitter {
public:
    enum class Event {
        None,
        Line,    ///< A line ended.
        Screen,  ///< A form feed, which also ends the line, even an empty one.
        Clear,  ///< A terminal's clear, which does so too, and starts a screen that has no set end.
    };

    enum class ScreenEnd { FormFeed, EachLine };

    explicit ScreenSplitter(ScreenEnd screen_end = ScreenEnd::FormFeed) : screen_end_(screen_end) {}

    static constexpr std::size_t longest_line = TerminalLine::most_characters;

    Event push(char32_t character);

    /// The line that the last event ended.
    const std::u32string& line() const { return finished_; }

    /// The line that has begun and not ended.
    std::u32string open_line() const { return line_.text(); }

    /// True if anything has been written on this screen.
    bool has_text() const { return has_text_; }

    /// True if the open line has lost characters past `longest_line`.
    bool has_overflowed() const { return line_.has_overflowed(); }

private:
    Event end_line(Event event);
    Event obey(const ControlSequence& sequence);
    Event erase_in_page(int part);
    Event move_to_row(int row, int column);
    void erase_in_line(int part);

    ScreenEnd screen_end_;
    EscapeParser escapes_;
    TerminalLine line_;
    std::u32string finished_;
    std::int64_t row_ = 1;  ///< As a sequence would number it.
    bool has_text_ = false;
    int saved_cursor_ = 0;
    char32_t last_character_ = ' ';
};

}  // namespace vfd
