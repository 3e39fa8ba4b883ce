#include "vfd/capture/dump/dump_line.h"

#include <fmt/core.h>

#include <algorithm>

#include "vfd/base/strings.h"
#include "vfd/capture/parser.h"

namespace vfd {
namespace {

using Kind = DumpLine::Kind;

/// Heads are short. A longer one is prose, and only its start is worth reading.
constexpr std::size_t longest_head = 256;

/// Empty if the line is no row of the table.
std::string_view data_cell(std::string_view line, const DataColumn& column) {
    const auto cells = split_cells(line, column.separator);
    return column.index < cells.size() ? cells[column.index] : std::string_view();
}

std::vector<ByteRun> runs_in_column(std::string_view line, DumpWords words,
                                    const DumpLayout& layout) {
    const std::string_view cell = data_cell(line, *layout.data_column);
    if (cell.empty()) {
        return {};
    }
    const auto words_before = [&](const char* place) -> std::size_t {
        return std::count_if(words.begin(), words.end(),
                             [&](const DumpWord& word) { return word.text.data() < place; });
    };
    RunRules rules = layout.rules;
    rules.counter_words = words_before(cell.begin());
    const DumpWords up_to_end = words.first(words_before(cell.end()));
    if (!up_to_end.empty() && up_to_end.back().text.end() > cell.end()) {
        return {};
    }
    return find_runs(line.substr(0, cell.end() - line.begin()), up_to_end, rules);
}

/// The run with the usual head, unless another is larger and ends the line better.
const ByteRun& likeliest(const std::vector<ByteRun>& runs, const DumpLayout& layout) {
    const ByteRun* best = &runs.front();
    for (const ByteRun& run : runs) {
        if (weight_of(run) >= weight_of(*best)) {
            best = &run;
        }
    }
    for (const ByteRun& run : runs) {
        if (&run != best && run.word_count() >= best->word_count() &&
            run.bytes.size() >= best->bytes.size() &&
            head_of(run).shape == layout.usual_head.shape) {
            return run;
        }
    }
    return *best;
}

/// True if the run could be part of a sentence: "26 bytes sent", "be careful".
bool could_be_prose(const DumpLine& line) {
    const DumpWords words = line.data_words();
    const bool has_no_digits = std::none_of(
        words.begin(), words.end(), [](const DumpWord& word) { return has_digit(word.text); });
    return line.run.unmistakable_words == 0 && (words.size() == 1 || has_no_digits);
}

/// Whether the line's run is bytes for or from the module, and not a number in some message.
bool is_data(const DumpLine& line, const DumpLayout& layout) {
    const LineHead& usual = layout.usual_head;
    const ByteRun& run = line.run;
    if (layout.data_column || run.unmistakable_words >= 3) {
        return line.head.label == usual.label || !line.head.direction.empty() ||
               usual.direction.empty() || line.head.label.empty();
    }
    if (line.head.label == usual.label || line.head.label.empty()) {
        const bool is_offset_line = layout.has_offsets && run.first > 0;
        return run.tail != Tail::Words || !could_be_prose(line) || is_offset_line ||
               (layout.words_follow && line.head.shape == usual.shape);
    }
    if (run.tail == Tail::Words) {
        return false;
    }
    const bool is_set_apart = has_any_of(line.words[run.first].gap, ":=>[\t");
    if (!usual.direction.empty()) {
        return !line.head.direction.empty() && !could_be_prose(line);
    }
    return is_set_apart && (run.unmistakable_words > 0 || !usual.label.empty());
}

/// True for a word that is probably a byte with a slip in it, such as 0O, 1 or 0x1G.
bool is_near_miss(std::string_view word, std::string_view neighbour) {
    const auto hex_digits =
        std::count_if(word.begin(), word.end(), [](char c) { return hex_digit(c).has_value(); });
    const bool is_mostly_hex = 2 * static_cast<std::size_t>(hex_digits) >= word.size();
    const bool has_like_size = word.size() <= std::max<std::size_t>(neighbour.size(), 2) + 2;
    return is_mostly_hex && has_like_size && (has_digit(word) || word.size() == neighbour.size()) &&
           !has_any_of(word, ".:@") && direction_of(word).empty();
}

bool is_narrow_list_gap(std::string_view gap) {
    return is_list_gap(gap) && (gap.size() <= 1 || has_any_of(gap, ",;"));
}

/// A word that breaks the line's bytes in two, or spoils their first or last.
std::optional<std::string_view> stray_word(const DumpLine& line, const std::vector<ByteRun>& runs,
                                           const DumpLayout& layout) {
    const ByteRun& run = line.run;
    const auto& words = line.words;
    const bool has_usual_head = layout.head_repeats && line.head.shape == layout.usual_head.shape;
    for (const ByteRun& other : runs) {
        const bool is_list = other.word_count() > 1 || layout.rules.spelling == Spelling::JoinedHex;
        const bool is_like_data = other.unmistakable_words > 0 &&
                                  (is_list || (!has_usual_head && other.bytes.size() == 1));
        if (other.first < run.first &&
            (is_like_data || (is_list && !has_usual_head && other.first == 0))) {
            return words[other.end].text;
        }
        if (other.first > run.first && (is_list || other.unmistakable_words > 0)) {
            return words[run.end].text;
        }
    }
    if (run.tail == Tail::Words && is_narrow_list_gap(words[run.end].gap) &&
        is_near_miss(words[run.end].text, words[run.end - 1].text)) {
        return words[run.end].text;
    }
    if (run.first > layout.rules.counter_words && !has_usual_head && !layout.data_column &&
        !line.head.stated_length && !layout.has_offsets &&
        is_narrow_list_gap(words[run.first].gap) &&
        is_near_miss(line.last_head_word(), words[run.first].text)) {
        return line.last_head_word();
    }
    return std::nullopt;
}

/// A word such as 12 among 0x1B and 0x40, which C would read as decimal.
std::optional<std::string_view> word_without_0x(const DumpLine& line, const DumpLayout& layout) {
    const DumpWords words = line.data_words();
    const bool is_c_list = std::any_of(words.begin(), words.end(), [](const DumpWord& word) {
        return word.text.starts_with("0x") || contains(word.gap, ",");
    });
    for (const DumpWord& word : words) {
        if (layout.has_0x && is_c_list && is_decimal_number(word.text) && word.text[0] != '0') {
            return word.text;
        }
    }
    return std::nullopt;
}

/// True if the text column shows that each word's bytes are the other way round.
bool has_swapped_words(const DumpLine& line) {
    Bytes swapped;
    for (const DumpWord& word : line.data_words()) {
        const auto start = std::ssize(swapped);
        append_spelled(swapped, word.text, Spelling::Hex);
        std::reverse(swapped.begin() + start, swapped.end());
    }
    return line.run.tail == Tail::Words && shows_same_letters(line.run.after, swapped);
}

void set_damage(DumpLine& line, std::string problem, std::string remedy) {
    line.kind = Kind::Damaged;
    line.problem = std::move(problem);
    line.remedy = std::move(remedy);
}

void set_stray_word(DumpLine& line, std::string_view word, const DumpLayout& layout) {
    word = word.substr(0, 20);
    const int radix = radix_of(layout.rules.spelling);
    if (layout.has_0x && is_decimal_number(word)) {
        set_damage(line, fmt::format("'{}' has no 0x as others do, so it may be decimal", word),
                   "write every byte in one way, or declare a C array: char a[] = {...};");
    } else if (radix == 16) {
        set_damage(line, fmt::format("'{}' is not hex", word),
                   "each byte needs two hex digits, and a remark needs a # in front");
    } else {
        set_damage(line, fmt::format("'{}' is not a byte in base {}", word, radix),
                   "correct it, or put a # in front of a remark");
    }
}

void look_for_damage(DumpLine& line, const std::vector<ByteRun>& runs, const DumpLayout& layout) {
    ByteRun& run = line.run;
    if (layout.rules.spelling == Spelling::Hex && has_swapped_words(line)) {
        set_damage(line, "its text column shows that the bytes of each word are swapped",
                   "dump single bytes, as with xxd without -e, or hexdump -C");
        return;
    }
    // Tools differ in what they show for a control code, and people edit the bytes alone.
    if (layout.text_follows && run.tail != Tail::Nothing && run.after.size() > 1 &&
        !is_alphanumeric(run.after[1])) {
        run.tail = Tail::Text;
    }
    for (const ByteRun& other : runs) {
        if (other.first < run.first && other.bytes.size() == 1 && other.unmistakable_words > 0 &&
            other.bytes != run.bytes) {
            append(line.bytes_in_head, other.bytes);
        }
    }
    std::vector<ByteRun> rivals = runs;
    std::erase_if(rivals, [&](const ByteRun& other) {
        return other.first > run.first && run.tail != Tail::Words;
    });
    if (run.tail == Tail::Ellipsis) {
        set_damage(line, "bytes were lost: '...' stands for some that the tool left out",
                   "have it print all of them");
    } else if (const auto stray = stray_word(line, rivals, layout)) {
        set_stray_word(line, *stray, layout);
    } else if (const auto unmarked = word_without_0x(line, layout)) {
        set_stray_word(line, *unmarked, layout);
    } else if (run.tail == Tail::Words && has_any_of(line.words[run.end].gap, "\"'") &&
               !run.before.ends_with(run.after.front())) {
        set_damage(line, "quoted text follows the bytes, and may be more of them",
                   "write it as bytes too, or put a # in front of a remark");
    }
}

/// The word of a line without bytes that would be its data, but for a slip.
std::optional<std::string_view> spoiled_data(const DumpLine& line, std::string_view text,
                                             const DumpLayout& layout) {
    if (layout.data_column) {
        const std::string_view cell = data_cell(text, *layout.data_column);
        return has_digit(cell) ? std::optional(cell) : std::nullopt;
    }
    const std::string_view last = line.words.back().text;
    const bool is_spoiled =
        is_long_and_mostly_hex(last) ||
        (layout.head_repeats && !layout.has_offsets && has_digit(last) && is_near_miss(last, "00"));
    const std::string_view head = text.substr(0, last.begin() - text.begin());
    if (is_spoiled && read_head(head.substr(0, longest_head)).shape == layout.usual_head.shape) {
        return last;
    }
    return std::nullopt;
}

}  // namespace

std::vector<ByteRun> possible_runs(std::string_view line, DumpWords words,
                                   const DumpLayout& layout) {
    if (layout.data_column) {
        return runs_in_column(line, words, layout);
    }
    return find_runs(line, words, layout.rules);
}

LineHead head_of(const ByteRun& run) {
    std::string_view text = run.before.substr(0, longest_head);
    // In "T (0x54)" and "'<' (0x3C)", what is in front of the bracket is the byte once more.
    if (run.bytes.size() == 1 && text.ends_with(" (")) {
        text.remove_suffix(2);
        const std::size_t start = text.find_last_of(" \t,", text.size() < 2 ? 0 : text.size() - 2);
        text = text.substr(0, start == std::string_view::npos ? 0 : start);
    }
    return read_head(text);
}

std::size_t weight_of(const ByteRun& run) {
    // An address or a time can be as long as the bytes, but more of the line follows it.
    constexpr std::size_t for_ending_the_line = 4;
    const std::size_t evidence = run.word_count() + (run.unmistakable_words > 0 ? 1 : 0);
    return evidence * (run.tail == Tail::Words ? 1 : for_ending_the_line);
}

DumpLine read_dump_line(std::string_view text, const DumpLayout& layout) {
    DumpLine line;
    if (!is_remark(text)) {
        line.words = words_of(text);
    }
    if (line.words.empty()) {
        return line;
    }
    const std::vector<ByteRun> runs = possible_runs(text, line.words, layout);
    if (!runs.empty()) {
        line.run = likeliest(runs, layout);
        line.head = head_of(line.run);
        if (is_data(line, layout)) {
            line.kind = Kind::Data;
            look_for_damage(line, runs, layout);
            return line;
        }
    }
    line.kind = Kind::Words;
    line.head = read_head(text.substr(0, longest_head));
    if (const auto word = runs.empty() ? spoiled_data(line, text, layout) : std::nullopt) {
        set_stray_word(line, *word, layout);
    }
    return line;
}

bool is_ruler(DumpWords words) {
    constexpr std::size_t fewest_columns = 8;
    const auto first = std::find_if(words.begin(), words.end(),
                                    [](const DumpWord& word) { return has_digit(word.text); });
    const DumpWords numbers(first, words.end());
    for (std::size_t column = 0; column < fewest_columns; ++column) {
        if (column >= numbers.size() || offset_value(numbers[column].text, 16) != column) {
            return false;
        }
    }
    return true;
}

}  // namespace vfd
