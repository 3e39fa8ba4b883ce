#include "vfd/capture/dump/dump_columns.h"

#include <algorithm>
#include <map>

#include "vfd/capture/parser.h"

namespace vfd {
namespace {

/// A word that may be a counter, and how many other bytes its line has.
struct Cell {
    std::string word;
    std::size_t bytes = 0;
};

using Cells = std::span<const Cell>;

/// No byte is spelled with so many digits.
constexpr std::size_t wide_word = 4;
/// Bytes seldom keep to an exact pattern for so many lines, or to a mere trend for so many.
constexpr std::size_t lines_for_a_pattern = 3;
constexpr std::size_t lines_for_a_trend = 5;

/// How the words step from line to line, if they are offsets in some base.
struct Steps {
    std::size_t all = 0;
    std::size_t exact = 0;  ///< By the bytes of the line before.
    std::size_t skips = 0;  ///< By several whole lines, which a `*` or a loss would explain.

    Steps(Cells cells, int base) {
        constexpr std::size_t shortest_full_line = 8;
        constexpr std::size_t most_lost_lines = 8;
        for (std::size_t i = 1; i < cells.size(); ++i) {
            const auto last = offset_value(cells[i - 1].word, base);
            const auto here = offset_value(cells[i].word, base);
            const std::size_t bytes = cells[i - 1].bytes;
            const bool starts_block = here && here == offset_value(cells[0].word, base);
            all += starts_block ? 0 : 1;
            if (starts_block || !last || !here || bytes < 2) {
                continue;
            }
            const std::uint64_t step = *here - *last;
            exact += step == bytes ? 1 : 0;
            const bool is_whole_lines = bytes >= shortest_full_line && *last % bytes == 0 &&
                                        step % bytes == 0 && step / bytes <= most_lost_lines;
            skips += step > bytes && is_whole_lines && base == 16 ? 1 : 0;
        }
    }

    bool are_offsets() const { return 2 * (exact + skips) > all; }
};

bool step_as_offsets(Cells cells) {
    return Steps(cells, 16).are_offsets() || Steps(cells, 10).are_offsets() ||
           Steps(cells, 8).are_offsets();
}

/// True for 0000 and then round numbers. If those do not follow the bytes, bytes were lost.
bool are_written_as_offsets(Cells cells) {
    return offset_value(cells[0].word, 16) == 0U &&
           std::all_of(cells.begin(), cells.end(), [](const Cell& cell) {
               return cell.word.size() >= wide_word &&
                      offset_value(cell.word, 16).value_or(1) % 4 == 0;
           });
}

/// The steps from each word to the next. Empty if one is no number in `base`.
std::vector<long long> differences(Cells cells, int base) {
    std::vector<long long> steps;
    for (std::size_t i = 1; i < cells.size(); ++i) {
        const auto last = offset_value(cells[i - 1].word, base);
        const auto here = offset_value(cells[i].word, base);
        if (!last || !here) {
            return {};
        }
        steps.push_back(static_cast<long long>(*here - *last));
    }
    return steps;
}

bool never_fall(Cells cells) {
    const auto steps = differences(cells, 16);
    return !steps.empty() && *std::min_element(steps.begin(), steps.end()) >= 0;
}

bool are_constant(Cells cells) {
    return std::all_of(cells.begin(), cells.end(),
                       [&](const Cell& cell) { return cell.word == cells[0].word; });
}

/// True for line numbers, offsets, lengths and times.
bool count_something(Cells cells) {
    if (cells.size() < lines_for_a_pattern) {
        return false;
    }
    for (const int base : {10, 16}) {
        const auto steps = differences(cells, base);
        const auto is_length = [&](const Cell& cell) {
            return offset_value(cell.word, base) == cell.bytes;
        };
        const bool is_even = !steps.empty() && steps[0] > 0 &&
                             std::equal(steps.begin() + 1, steps.end(), steps.begin());
        if (is_even || std::all_of(cells.begin(), cells.end(), is_length)) {
            return true;
        }
    }
    return cells.size() >= lines_for_a_trend && never_fall(cells) && !are_constant(cells);
}

/// True if the gap in front of words[index] is unlike the equal gaps in front of two others.
bool has_other_gap(DumpWords words, std::size_t index, std::size_t other) {
    return words.size() > 3 && words[index].gap != words[other].gap &&
           words[other].gap == words[other + 1].gap;
}

/// True if the word is no byte at all, or is not as wide as the group of bytes after it.
bool has_other_width(const DumpLine& row, std::size_t column) {
    const DumpWords words = row.run.words;
    return column < row.run.first || (words.size() > 1 && words[0].text.size() >= wide_word &&
                                      (words[0].text.size() != words[1].text.size() ||
                                       (words[0].text[1] != 'x' && words[1].text[1] == 'x')) &&
                                      row.run.bytes.size() > words.size());
}

Cell cell_of(const DumpLine& row, std::size_t column) {
    const ByteRun& run = row.run;
    const std::string_view word = row.words[column].text;
    Bytes own;
    if (column == run.first &&
        (run.bytes.size() == run.words.size() || !append_spelled(own, word, Spelling::Hex))) {
        own.resize(1);
    }
    return {std::string(word), run.bytes.size() - std::min(own.size(), run.bytes.size())};
}

}  // namespace

Counter counter_in(DumpRows rows, std::size_t column) {
    std::vector<Cell> cells;
    std::size_t other_widths = 0;
    std::size_t other_gaps = 0;
    for (const DumpLine* row : rows) {
        cells.push_back(cell_of(*row, column));
        other_widths += has_other_width(*row, column) ? 1 : 0;
        other_gaps += has_other_gap(row->run.words, 1, 2) ? 1 : 0;
    }
    const std::string& first = cells[0].word;
    if (cells[0].bytes == 0) {
        return Counter::No;
    }
    const bool is_wide = first.size() >= wide_word;
    const bool is_apart = other_widths > 0 || other_gaps > 0;
    const bool is_zero = offset_value(first, 16) == 0U;
    if (step_as_offsets(cells) && (is_apart || is_wide || (is_zero && cells.size() > 2))) {
        return Counter::Proven;
    }
    // Bytes that are typed a command to a line, as 1B40 0C and 1F24 00, can rise too.
    if (rows[0]->run.first == column && is_lead_in(rows[0]->run.bytes[0])) {
        return Counter::No;
    }
    if (other_widths > 0 && (is_zero || (never_fall(cells) && is_decimal_number(first)))) {
        return Counter::Proven;
    }
    if (count_something(cells)) {
        return is_apart ? Counter::Proven : Counter::Assumed;
    }
    return other_widths == rows.size() ? Counter::Assumed : Counter::No;
}

Offsets offsets_in(DumpRows rows, bool are_expected) {
    std::map<std::string, std::vector<Cell>> by_channel;
    for (const DumpLine* row : rows) {
        by_channel[row->head.channel()].push_back(
            {std::string(row->last_head_word()), row->run.bytes.size()});
    }
    for (const auto& [channel, cells] : by_channel) {
        if (!are_expected && !step_as_offsets(cells) && !are_written_as_offsets(cells)) {
            continue;
        }
        // od alone writes seven digits, and octal unless it is told otherwise.
        const std::size_t width = cells[0].word.size();
        Offsets offsets{width == 7 ? std::vector{8, 10, 16} : std::vector{16, 10}};
        std::size_t most = 0;
        for (const int base : offsets.bases) {
            most = std::max(most, Steps(cells, base).exact);
        }
        std::erase_if(offsets.bases, [&](int base) { return Steps(cells, base).exact < most; });
        offsets.add_up = most > 0 && (width >= wide_word || cells[0].bytes >= beyond_chance);
        return offsets;
    }
    return {};
}

std::string odd_column_in(DumpRows rows) {
    std::vector<Cell> firsts;
    std::vector<Cell> lasts;
    std::vector<Cell> every_other;
    std::size_t first_gaps = 0;
    std::size_t last_gaps = 0;
    for (const DumpLine* row : rows) {
        const DumpWords words = row->run.words;
        const ByteSpan bytes = row->run.bytes;
        if (bytes.size() > 1) {
            firsts.push_back({to_hex(bytes.first(1)), bytes.size() - 1});
            lasts.push_back({to_hex(bytes.last(1)), bytes.size() - 1});
            first_gaps += has_other_gap(words, 1, 2) ? 1 : 0;
            const bool follows_group =
                words.size() == 2 && words[0].text.size() > words[1].text.size() + 2;
            last_gaps += follows_group || has_other_gap(words, words.size() - 1, 1) ? 1 : 0;
        }
        for (std::size_t index = 0; index < bytes.size(); index += 2) {
            every_other.push_back({to_hex(bytes.subspan(index, 1))});
        }
    }
    const auto is_odd = [&](Cells cells, std::size_t gaps, bool may_be_constant) {
        // The last line may be too short to keep to a pattern.
        cells = cells.first(cells.size() - (cells.size() > lines_for_a_trend ? 1 : 0));
        return cells.size() >= lines_for_a_pattern &&
               (count_something(cells) ||
                gaps + 1 >= std::max(cells.size(), lines_for_a_pattern + 1) ||
                (are_constant(cells) && !may_be_constant));
    };
    const Bytes& bytes = rows[0]->run.bytes;
    if (is_odd(firsts, first_gaps, is_lead_in(bytes.front()))) {
        return "the first number of each line";
    }
    if (is_odd(lasts, last_gaps, bytes.back() == '\n' || bytes.back() == '\r')) {
        return "the last number of each line";
    }
    const bool are_pairs = every_other.size() > std::max(rows.size(), lines_for_a_trend);
    return are_pairs && count_something(every_other) ? "every second number" : "";
}

}  // namespace vfd
