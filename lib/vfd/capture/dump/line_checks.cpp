#include "vfd/capture/dump/line_checks.h"

#include <fmt/core.h>

#include <algorithm>
#include <climits>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/capture/parser.h"

namespace vfd {
namespace {

/// True if `text` starts with "..." or "…", but for the commas of a list.
bool starts_with_ellipsis(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t,"), text.size()));
    return text.starts_with("…") || (text.starts_with("...") && !text.starts_with("...."));
}

bool marks_lost_bytes(const DumpLine& line) {
    const auto is_cut = [](const ByteRun& run) {
        return starts_with_ellipsis(run.after) && run.tail != Tail::Text;
    };
    return starts_with_ellipsis(line.text) ||
           (line.has_data && (is_cut(line.run) || std::any_of(line.earlier_runs.begin(),
                                                              line.earlier_runs.end(), is_cut)));
}

/// True if the text column shows that each word's bytes are the other way round.
bool has_swapped_words(const ByteRun& run) {
    Bytes swapped;
    for (const DumpWord& word : run.words) {
        const auto start = std::ssize(swapped);
        append_spelled(swapped, word.text, Spelling::Hex);
        std::reverse(swapped.begin() + start, swapped.end());
    }
    return shows_same_letters(run.after, swapped);
}

/// A word such as 12 among 0x1B and 0x40, which C would read as decimal.
std::optional<std::string_view> word_without_0x(DumpWords words) {
    const auto is_marked = [](const DumpWord& word) {
        return word.text.size() > 1 && word.text[1] == 'x';
    };
    if (std::any_of(words.begin(), words.end(), is_marked)) {
        for (const DumpWord& word : words) {
            if (word.text[0] != '0' && is_decimal_number(word.text)) {
                return word.text;
            }
        }
    }
    return std::nullopt;
}

/// A long word where the bytes should be, which is no hex only for a slip or a lost digit.
std::optional<std::string_view> spoiled_long_word(const DumpLine& line, const DumpLayout& layout) {
    constexpr std::size_t shortest = 17;  // Longer than a 64-bit address.
    const std::size_t start = layout.usual_start.value_or(0);
    if (start >= line.words.size() || (line.has_data && line.run.first <= start)) {
        return std::nullopt;
    }
    const std::string_view word = line.words[start].text;
    const auto is_slip = [](char c) { return is_letter(c) && !hex_digit(c); };
    const bool is_mostly_hex = word.size() >= shortest && has_any_of(word, "abcdefABCDEF") &&
                               std::count_if(word.begin(), word.end(), is_slip) <= 2;
    return is_mostly_hex && !has_any_of(word, "./") ? std::optional(word) : std::nullopt;
}

void refuse_any(std::optional<std::string_view> word, const DumpLine& line, int radix) {
    if (!word) {
        return;
    }
    const std::string shown = quoted_excerpt(*word);
    if (contains(line.text, "0x") && is_decimal_number(*word)) {
        throw InputError(shown + " has no 0x as others do, so it may be decimal",
                         "write every byte in one way, or declare a C array: char a[] = {...};");
    }
    throw InputError(radix == 16 ? shown + " is not hex"
                                 : fmt::format("{} is not a byte in base {}", shown, radix),
                     "correct it, or put a # in front of a remark");
}

}  // namespace

void refuse_if_damaged(const DumpLine& line, const DumpLayout& layout) {
    // The # of such an error would otherwise start a comment, and hide the bytes.
    const auto has = [&](std::string_view part) { return contains(line.text, part); };
    if (line.run.tail != Tail::Text && has("#") &&
        (has("#VALUE!") || has("#N/A") || has("#REF!") || has("#DIV/0!"))) {
        throw InputError("a spreadsheet has put an error in this row", "export the capture again");
    }
    if (marks_lost_bytes(line) && !(layout.has_offsets() && line.run.after.starts_with("  "))) {
        throw InputError("bytes were lost: '...' stands for some that the tool left out",
                         "have it print all of them");
    }
    const int radix = radix_of(layout.rules.spelling);
    refuse_any(spoiled_long_word(line, layout), line, radix);
    if (!line.has_data) {
        return;
    }
    refuse_any(word_without_0x(line.run.words), line, radix);
    refuse_any(line.slip(layout), line, radix);
    if (line.run.tail != Tail::Words) {
        return;
    }
    if (layout.rules.spelling == Spelling::Hex && has_swapped_words(line.run)) {
        throw InputError("its text column shows that the bytes of each word are swapped",
                         "dump single bytes, as with xxd without -e, or hexdump -C");
    }
    if (!layout.has_offsets() && contains(line.words[line.run.end()].gap, " \"")) {
        throw InputError("quoted text follows the bytes, and may be more of them",
                         "write it as bytes too, or put a # in front of a remark");
    }
}

bool head_is_explained(const DumpLine& line, const DumpLayout& layout) {
    const ByteRun& run = line.run;
    if (const auto& column = layout.data_column) {
        return line.earlier_runs.empty() &&
               split_cells(line.text, column->separator).size() ==
                   split_cells(column->header, column->separator).size();
    }
    if (run.first == 0) {
        return !layout.head_repeats || !run.words[0].gap.empty();  // An indented line goes on.
    }
    const LineHead& usual = layout.usual_head;
    const bool has_other_parts = line.head.channel().empty() != usual.channel().empty();
    const bool has_other_numbers =
        line.head.label == usual.label && run.first != layout.usual_start;
    if (layout.head_repeats ? has_other_parts || has_other_numbers
                            : has_other_numbers && !has_other_parts) {
        return false;
    }
    if (line.head.stated_length.value_or(LLONG_MAX) < std::ssize(run.bytes)) {
        return false;
    }
    const bool is_counted = line.head.stated_length || layout.has_offsets();
    const bool is_set_apart =
        is_counted || layout.head_repeats || has_any_of(run.words[0].gap, ":=[{(>");
    return std::all_of(
        line.earlier_runs.begin(), line.earlier_runs.end(), [&](const ByteRun& other) {
            const bool has_single_bytes = other.words.size() == other.bytes.size();
            return other.is_unmistakable()
                       ? is_counted && !has_single_bytes
                       : is_set_apart && (other.words.size() == 1 || !has_single_bytes);
        });
}

bool may_hold_bytes(std::string_view text) {
    const std::vector<DumpWord> words = words_of(text);
    return contains(text, "\"") ||
           std::any_of(words.begin(), words.end(), [](const DumpWord& word) {
               return !is_letter(word.text[0]) || (hex_digit(word.text[0]) && has_digit(word.text));
           });
}

}  // namespace vfd
