#include "vfd/font/terminal_line.h"

#include <algorithm>
#include <utility>

#include "vfd/font/characters.h"

namespace vfd {

void TerminalLine::put(char32_t character) {
    if (const int columns = columns_of(character); columns > 0) {
        write(character, columns);
    } else if (cursor_ > 0 && cursor_ <= width() && has_room_for(1)) {
        columns_[start_of_character(cursor_ - 1)] += character;
        ++characters_;
    } else if (has_room_for(1)) {
        unattached_ += character;
        ++characters_;
    }
}

void TerminalLine::tab() {
    const int columns = tab_width - cursor_ % tab_width;
    if (cursor_ >= width()) {
        write('\t', columns);
    } else {
        cursor_ += columns;
    }
}

void TerminalLine::move_to(int column) {
    cursor_ = std::clamp(column, 0, std::max(width(), right_margin));
}

void TerminalLine::erase(int first, int end) {
    if (end >= width()) {
        remove(first, width());
        return;
    }
    blank_character_across(first);
    blank_character_across(end);
    for (int column = first; column < end; ++column) {
        set(column, U" ");
    }
}

void TerminalLine::insert_blanks(int count) {
    if (cursor_ < width() && has_room_for(count)) {
        expand_tabs();
        blank_character_across(cursor_);
        columns_.insert(columns_.begin() + cursor_, count, U" ");
        characters_ += count;
    }
}

void TerminalLine::delete_columns(int count) {
    expand_tabs();
    remove(cursor_, std::min(cursor_ + count, width()));
}

std::u32string TerminalLine::text() const {
    std::u32string text;
    text.reserve(characters_);
    for (const std::u32string& column : columns_) {
        text += column;
    }
    return text + unattached_;
}

bool TerminalLine::has_room_for(int characters) {
    const bool has_room = characters_ + characters <= most_characters;
    has_overflowed_ = has_overflowed_ || !has_room;
    return has_room;
}

void TerminalLine::write(char32_t character, int columns) {
    const int end = cursor_ + columns;
    if (cursor_ >= width() && !has_room_for(cursor_ - width() + 1)) {
        return;
    }
    blank_character_across(cursor_);
    blank_character_across(end);
    while (width() < end) {
        columns_.emplace_back(U" ");
        ++characters_;
    }
    characters_ -= unattached_.size();
    set(cursor_, std::exchange(unattached_, {}) + character);
    while (++cursor_ < end) {
        set(cursor_, U"");
    }
}

void TerminalLine::set(int column, std::u32string_view characters) {
    characters_ = characters_ - columns_[column].size() + characters.size();
    columns_[column] = characters;
}

int TerminalLine::start_of_character(int column) const {
    while (columns_[column].empty()) {
        --column;
    }
    return column;
}

/// A change that starts or ends inside a wide character or a tab turns all of it into spaces.
void TerminalLine::blank_character_across(int column) {
    if (column >= width() || !columns_[column].empty()) {
        return;
    }
    int next = start_of_character(column);
    do {
        set(next++, U" ");
    } while (next < width() && columns_[next].empty());
}

/// A tab that was moved along the line would change its width.
void TerminalLine::expand_tabs() {
    for (int column = cursor_; column < width(); ++column) {
        if (columns_[column].starts_with('\t')) {
            blank_character_across(column + 1);
            set(column, U" ");
        }
    }
}

void TerminalLine::remove(int first, int end) {
    if (first >= end) {
        return;
    }
    blank_character_across(first);
    blank_character_across(end);
    for (int column = first; column < end; ++column) {
        characters_ -= columns_[column].size();
    }
    columns_.erase(columns_.begin() + first, columns_.begin() + end);
}

}  // namespace vfd
