#include "vfd/font/screen_splitter.h"

#include <algorithm>
#include <climits>

#include "vfd/base/utf8.h"
#include "vfd/font/characters.h"

namespace vfd {
namespace {

/// What a sequence that erases takes.
enum ErasedPart { FromCursor, ToCursor, Whole };

bool ends_line(char32_t character) {
    return character == '\n' || character == '\v' || character == 0x85 || character == 0x2028 ||
           character == 0x2029;
}

}  // namespace

ScreenSplitter::Event ScreenSplitter::push(char32_t character) {
    if (escapes_.swallows(character)) {
        return escapes_.completed() ? obey(*escapes_.completed()) : Event::None;
    }
    if (ends_line(character)) {
        ++row_;
        return end_line(Event::Line);
    }
    if (character == '\f') {
        row_ = 1;
        return end_line(Event::Screen);
    }
    if (character == '\r') {
        line_.move_to(0);
    } else if (character == '\b') {
        line_.move_to(line_.cursor() - 1);
    } else if (character == '\t') {
        line_.tab();
    } else if (!is_control(character) || is_direction_control(character)) {
        line_.put(character);
        last_character_ = character;
        has_text_ = true;
    }
    return Event::None;
}

ScreenSplitter::Event ScreenSplitter::end_line(Event event) {
    finished_ = line_.text();
    line_ = {};
    has_text_ = has_text_ && event == Event::Line;
    if (screen_end_ == ScreenEnd::EachLine) {
        return event == Event::Line || !finished_.empty() ? Event::Screen : Event::None;
    }
    return event;
}

/// The comments give ECMA-48's names.
ScreenSplitter::Event ScreenSplitter::obey(const ControlSequence& sequence) {
    constexpr int tab = TerminalLine::tab_width;
    const int count = std::max(1, sequence.numbers[0]);
    const int added = std::min(count, TerminalLine::right_margin);
    const int cursor = line_.cursor();
    switch (sequence.final) {
        case 'C':  // Cursor right.
        case 'a':  // Character position forward.
            line_.move_to(cursor + count);
            break;
        case 'D':  // Cursor left.
        case 'j':  // Character position backward.
            line_.move_to(cursor - count);
            break;
        case 'G':  // Cursor character absolute.
        case '`':  // Character position absolute.
            line_.move_to(count - 1);
            break;
        case 'H':  // Cursor position.
        case 'f':  // Character and line position.
            return move_to_row(count, sequence.numbers[1] - 1);
        case 'I':  // Cursor forward tabulation.
            line_.move_to((cursor / tab + count) * tab);
            break;
        case 'Z':  // Cursor backward tabulation.
            line_.move_to(((cursor + tab - 1) / tab - count) * tab);
            break;
        case 'K':  // Erase in line.
            erase_in_line(sequence.numbers[0]);
            break;
        case 'J':  // Erase in page.
            return erase_in_page(sequence.numbers[0]);
        case 'X':  // Erase character.
            line_.erase(cursor, cursor + count);
            break;
        case 'P':  // Delete character.
            line_.delete_columns(count);
            break;
        case '@':  // Insert character.
            line_.insert_blanks(added);
            break;
        case 'b':  // Repeat.
            for (int done = 0; done < added; ++done) {
                line_.put(last_character_);
            }
            break;
        case 's':
            saved_cursor_ = cursor;
            break;
        case 'u':
            line_.move_to(saved_cursor_);
            break;
        default:
            break;
    }
    return Event::None;
}

/// Lines that have ended cannot change, so text for any other row goes on a new line.
ScreenSplitter::Event ScreenSplitter::move_to_row(int row, int column) {
    const Event event = row == row_ || line_.empty() ? Event::None : end_line(Event::Line);
    row_ = row;
    line_.move_to(column);
    return event;
}

/// Short of a clear, only the open line can still change.
ScreenSplitter::Event ScreenSplitter::erase_in_page(int part) {
    if (part == Whole || (part == FromCursor && row_ == 1 && line_.cursor() == 0)) {
        row_ = 1;
        return end_line(Event::Clear);
    }
    erase_in_line(part);
    return Event::None;
}

void ScreenSplitter::erase_in_line(int part) {
    if (part == FromCursor) {
        line_.erase(line_.cursor(), INT_MAX);
    } else if (part == ToCursor) {
        line_.erase(0, line_.cursor() + 1);
    } else if (part == Whole) {
        line_.erase(0, INT_MAX);
    }
}

}  // namespace vfd
