// The GU-7000 painter's use of the module's own characters.

#include <algorithm>
#include <cmath>

#include "vfd/plan/gu7000/painter.h"
#include "vfd/protocol/gu7000/charset.h"

namespace vfd::gu7000 {
namespace {

bool is_ascii(char32_t character) {
    return character >= ' ' && character <= '~';
}

bool in_table(int table, char32_t character) {
    return is_ascii(character) || charset(table, 0).code_of(character);
}

/// Of the tables that have the first character, the one that has the most of those after it.
std::optional<int> best_table(std::span<const Cell> cells) {
    std::optional<int> best;
    std::ptrdiff_t longest = 0;
    for (const CodeTable& table : code_tables()) {
        const auto is_in_table = [&](const Cell& cell) {
            return in_table(table.number, cell.character);
        };
        const auto length =
            std::find_if_not(cells.begin(), cells.end(), is_in_table) - cells.begin();
        if (length > longest) {
            longest = length;
            best = table.number;
        }
        if (length == std::ssize(cells)) {
            break;
        }
    }
    return best;
}

/// The code for the first cell's character, after setting the tables that it needs.
Byte select_code(Draft& draft, std::span<const Cell> cells) {
    const char32_t character = cells.front().character;
    if (is_ascii(character)) {
        if (national_codes.find(static_cast<char>(character)) != std::string_view::npos) {
            draft.set(command(Op::InternationalSet, {0}));
        }
        return static_cast<Byte>(character);
    }
    const auto tables = code_tables();
    const auto current = std::find_if(tables.begin(), tables.end(), [&](const CodeTable& table) {
        return draft.is_set(command(Op::CodeTable, {table.number})) &&
               in_table(table.number, character);
    });
    const int table = current != tables.end() ? current->number : best_table(cells).value();
    draft.set(command(Op::CodeTable, {table}));
    return charset(table, 0).code_of(character).value();
}

void use_text_modes(Draft& draft, const TextStyle& style) {
    draft.use_mix(Mix::Replace, style.inverted);
    draft.use_cells(narrow_cell_width, style.scale);
    draft.set(command(Op::DownloadCharacters, {0}));
}

/// Writes as many cells as one dot-unit text can hold, and gives that number.
std::size_t write_between_bands(Draft& draft, std::span<const Cell> cells, bool inverted) {
    constexpr std::size_t longest = 254;  // Its length is one byte, and reverse takes a code.
    const Point start = cells.front().rect.origin();
    Bytes codes{select_code(draft, cells)};
    while (codes.size() < std::min(cells.size(), longest)) {
        const std::span rest = cells.subspan(codes.size());
        const Point next{start.x + narrow_cell_width * static_cast<int>(codes.size()), start.y};
        Draft trial = draft;
        const Byte code = select_code(trial, rest);
        const bool needs_another_table = trial.bytes() != draft.bytes();
        if (rest.front().rect.origin() != next || needs_another_table) {
            break;
        }
        codes.push_back(code);
    }
    const std::size_t count = codes.size();
    if (inverted) {
        codes.insert(codes.begin(), dot_text_reverse);
    }
    draft.put(command(Op::DotText, {start.x, start.y}, codes));
    return count;
}

}  // namespace

Painter::TextRules Painter::text_rules(const TextStyle& style) const {
    const Prices& prices = draft_.prices();
    const ByteTimes character = style.scale == 1 ? prices.character : prices.doubled_character;
    // A scroll can make dots blink, so it must save bytes too.
    const double scroll_bytes = overheads().cursor + overheads().write_mode;
    return {.erases_with_spaces = true,
            .cursor_cost = prices.cursor / character,
            .scroll_cost = std::max(prices.line_scroll / character, scroll_bytes)};
}

std::optional<Rect> Painter::own_character(const Cell& cell, const TextStyle& style) const {
    constexpr int largest_scale = 2;  // Magnification goes no further downwards.
    const bool fits_on_bands = cell.rect.y % band_height == 0 && style.scale <= largest_scale;
    const bool fits_as_dot_text = style.scale == 1 && draft_.may_use(Technique::DotUnits);
    const bool usable = style.face == Face::Small && (fits_on_bands || fits_as_dot_text) &&
                        cell.character != 0 && best_table({&cell, 1});
    return usable ? std::optional(cell.rect) : std::nullopt;
}

int Painter::glyph_drop(const Cell& cell, const TextStyle& style) const {
    const bool lowered = model_->quirks.lowers_bottom_line && style.face == Face::Small &&
                         style.scale == 1 && cell.rect.y == band_height;
    return lowered ? 1 : 0;
}

void Painter::write_text(std::span<const Cell> cells, const TextStyle& style) {
    while (!cells.empty()) {
        use_text_modes(draft_, style);
        std::size_t written = 1;
        if (cells.front().rect.y % band_height != 0) {
            written = write_between_bands(draft_, cells, style.inverted);
        } else {
            const Byte code = select_code(draft_, cells);
            draft_.move_to(cells.front().rect.origin());
            draft_.put_character(code);
        }
        cells = cells.subspan(written);
    }
}

/// Horizontal scroll mode, in a user window one line tall. The module takes each character only
/// once the last has slid in, so a pass cannot be cut short.
std::optional<Duration> Painter::scroll_line(std::span<const Cell> line, const TextStyle& style,
                                             ScrollRequest request) {
    constexpr int most_periods_a_dot = 30;
    const double fastest = 1 / to_seconds(slide_period);
    const int periods = std::clamp(static_cast<int>(std::lround(fastest / request.dots_per_second)),
                                   1, most_periods_a_dot);
    const Rect cell = line.front().rect;
    if (!draft_.may_use(Technique::SlideText) || request.may_be_cut_short ||
        cell.y % band_height != 0 || !is_about(fastest / periods, request.dots_per_second)) {
        return std::nullopt;
    }
    restore_view();
    use_text_modes(draft_, style);
    draft_.open_window({box_.x, cell.y, box_.width, cell.height});
    draft_.put(command(Op::WriteMode, {write_mode::horizontal_scroll}));  // The window's own mode.
    draft_.put(command(Op::ScrollSpeed, {periods + 1}));
    const int blanks = box_.width / cell.width;
    draft_.put(command(Op::Text, {}, Bytes(blanks, ' ')));
    for (std::span rest = line; !rest.empty(); rest = rest.subspan(1)) {
        draft_.put(command(Op::Text, {}, {select_code(draft_, rest)}));
    }
    draft_.put(command(Op::Text, {}, Bytes(blanks + 1, ' ')));
    draft_.put(command(Op::ScrollSpeed, {0}));
    draft_.close_window();
    const int distance = (2 * blanks + 1 + static_cast<int>(line.size())) * cell.width - box_.width;
    return distance * periods * slide_period;
}

}  // namespace vfd::gu7000
