#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace vfd {

/// One line of a terminal and the cursor on it. Columns count from 0. A wide character takes two
/// of them, and a combining mark none.
class TerminalLine {
public:
    static constexpr std::size_t most_characters = 65536;
    static constexpr int tab_width = 8;

    /// Where movement past the end of the text stops, like a terminal's right margin. Programs ask
    /// for column 999 to get there. No screen shows more columns than this.
    static constexpr int right_margin = 512;

    /// Writes over what is at the cursor, and moves on. `character` is no control.
    void put(char32_t character);

    /// Moves to the next tab stop. At the end of the text the tab is kept, so that it lines up in
    /// a proportional font too.
    void tab();

    int cursor() const { return cursor_; }
    void move_to(int column);

    /// Blanks the columns from `first` up to `end`.
    void erase(int first, int end);

    /// These move the text from the cursor onwards right and left.
    void insert_blanks(int count);
    void delete_columns(int count);

    bool empty() const { return columns_.empty(); }
    std::u32string text() const;

    /// True if characters were dropped, because the line had `most_characters`.
    bool has_overflowed() const { return has_overflowed_; }

private:
    int width() const { return static_cast<int>(columns_.size()); }
    bool has_room_for(int characters);
    void write(char32_t character, int columns);
    void set(int column, std::u32string_view characters);
    int start_of_character(int column) const;
    void blank_character_across(int column);
    void expand_tabs();
    void remove(int first, int end);

    /// A character with its marks. The further columns of a wide character or a tab are empty.
    std::vector<std::u32string> columns_;
    /// Marks that had no character before them, such as one of direction. They go with the next.
    std::u32string unattached_;
    std::size_t characters_ = 0;
    int cursor_ = 0;
    bool has_overflowed_ = false;
};

}  // namespace vfd
