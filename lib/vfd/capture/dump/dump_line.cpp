#include "vfd/capture/dump/dump_line.h"

#include <algorithm>

#include "vfd/base/strings.h"
#include "vfd/capture/bounds.h"
#include "vfd/capture/parser.h"

namespace vfd {
namespace {

constexpr std::size_t for_a_good_place = 4;

std::vector<ByteRun> runs_in_column(std::string_view line, DumpWords words,
                                    const DumpLayout& layout) {
    const auto cells = split_cells(line, layout.data_column->separator);
    if (layout.data_column->index >= cells.size()) {
        return {};
    }
    const std::string_view cell = cells[layout.data_column->index];
    RunRules rules = layout.rules;
    rules.counter_words = std::count_if(words.begin(), words.end(), [&](const DumpWord& word) {
        return word.text.begin() < cell.begin();
    });
    const std::size_t end = std::count_if(words.begin(), words.end(), [&](const DumpWord& word) {
        return word.text.end() <= cell.end();
    });
    return find_runs({line.begin(), cell.end()}, words.first(end), rules);
}

/// Whether the line's run is bytes for or from the module, and not a number in some message.
bool is_data(const DumpLine& line, const DumpLayout& layout) {
    const LineHead& usual = layout.usual_head;
    const ByteRun& run = line.run;
    if (!layout.usual_start || layout.data_column) {
        return true;
    }
    if (line.head.label == usual.label || line.head.label.empty()) {
        const bool has_usual_head = layout.head_repeats && run.first == layout.usual_start;
        return run.is_closed() || has_usual_head || run.words.size() > 2 || run.is_unmistakable();
    }
    // Under another label, bytes must be like the rest in their direction, and end the line.
    const bool is_set_apart =
        run.words.size() > 2 || (has_any_of(run.words[0].gap, ":=>[(\t") &&
                                 (run.is_unmistakable() || !usual.label.empty()));
    return run.is_closed() && is_set_apart &&
           (usual.direction.empty() || !line.head.direction.empty()) &&
           (!layout.has_offsets() || offset_value(line.last_head_word(), 16));
}

bool is_near_miss(const DumpWord& word, std::string_view gap, std::string_view neighbour) {
    const std::size_t size = word.text.size();
    const std::size_t hex_digits = std::count_if(word.text.begin(), word.text.end(),
                                                 [](char c) { return hex_digit(c).has_value(); });
    return (gap == " " || gap == ":" || (is_list_gap(gap) && has_any_of(gap, ",;"))) &&
           2 * hex_digits >= size && size <= std::max<std::size_t>(neighbour.size(), 2) + 2 &&
           (has_digit(word.text) || size == neighbour.size()) && !has_any_of(word.text, ".:@") &&
           direction_of(word.text).empty();
}

}  // namespace

DumpLine::DumpLine(std::string_view line, const DumpLayout& layout) : text(line) {
    if (is_remark(text) || trim(text).starts_with(';') ||
        (layout.data_column && text == layout.data_column->header)) {
        return;
    }
    words = words_of(text);
    earlier_runs = layout.data_column ? runs_in_column(text, words, layout)
                                      : find_runs(text, words, layout.rules);
    if (!earlier_runs.empty()) {
        const auto weight = [&](const ByteRun& each) {
            return weight_of(each) * (each.first == layout.usual_start ? for_a_good_place : 1);
        };
        const auto best = std::max_element(
            earlier_runs.rbegin(), earlier_runs.rend(),
            [&](const ByteRun& a, const ByteRun& b) { return weight(a) < weight(b); });
        run = std::move(*best);
        earlier_runs.erase(best.base() - 1, earlier_runs.end());
        // In a table, the cells after the data may give its direction too.
        head = read_head((layout.data_column ? text : run.before).substr(0, longest_aside));
        has_data = is_data(*this, layout);
    }
    if (!has_data) {
        head = read_head(text.substr(0, longest_aside));
    }
}

std::optional<std::string_view> DumpLine::slip(const DumpLayout& layout) const {
    if (run.tail == Tail::Words) {
        const DumpWord& next = words[run.end()];
        if (is_near_miss(next, next.gap, run.words.back().text)) {
            return next.text;
        }
    }
    const bool is_usual = layout.head_repeats && run.first == layout.usual_start;
    if (run.first > layout.rules.counter_words && !is_usual && !layout.data_column &&
        !head.stated_length && !layout.has_offsets() &&
        is_near_miss(words[run.first - 1], run.words[0].gap, run.words[0].text)) {
        return last_head_word();
    }
    return std::nullopt;
}

bool is_ruler(DumpWords words) {
    constexpr std::size_t fewest_columns = 8;
    const auto first = std::find_if(words.begin(), words.end(),
                                    [](const DumpWord& word) { return has_digit(word.text); });
    const DumpWords numbers(first, words.end());
    if (numbers.size() < fewest_columns) {
        return false;
    }
    for (std::size_t column = 0; column < fewest_columns; ++column) {
        if (numbers[column].text.size() > 2 || offset_value(numbers[column].text, 16) != column) {
            return numbers[0].text == "87654321" && numbers[1].text == "0011";  // Emacs's
        }
    }
    return true;
}

std::size_t weight_of(const ByteRun& run) {
    std::size_t characters = 0;
    for (const DumpWord& word : run.words) {
        characters += word.text.size();
    }
    if (run.tail == Tail::Text || run.tail == Tail::ShortText) {
        characters += std::count_if(run.after.begin(), run.after.end(), is_alphanumeric);
    }
    return characters * (run.tail == Tail::Words ? 1 : for_a_good_place);
}

}  // namespace vfd
