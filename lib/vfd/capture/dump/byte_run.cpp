#include "vfd/capture/dump/byte_run.h"

#include <algorithm>

#include "vfd/base/strings.h"
#include "vfd/capture/dump/line_head.h"
#include "vfd/capture/text/escapes.h"

namespace vfd {
namespace {

/// A line with more runs than this is prose or damaged, and the first ones show that.
constexpr std::size_t most_runs = 16;
/// No tool puts a text column behind more bytes than this.
constexpr std::size_t widest_dump = 256;

bool is_visible(Byte byte) {
    return byte > ' ' && byte <= '~';
}

std::string letters_and_digits(std::string_view text) {
    std::string kept;
    std::copy_if(text.begin(), text.end(), std::back_inserter(kept), is_alphanumeric);
    return kept;
}

/// Without spaces and casts, and without what is not ASCII: other kinds of space, and table rules.
std::string punctuation_of(std::string_view gap) {
    std::string kept;
    while (!gap.empty()) {
        const std::size_t cast = cast_size(gap);
        if (cast == 0 && is_visible(static_cast<Byte>(gap.front()))) {
            kept += gap.front();
        }
        gap.remove_prefix(std::max<std::size_t>(1, cast));
    }
    return kept;
}

/// True for a word that only happens to spell a byte: the 10 of "10: 1B", or the db of "db 1Bh".
bool is_label(DumpWords words, std::size_t index) {
    if (index + 1 < words.size() && words[index + 1].gap.starts_with(": ")) {
        return true;
    }
    if (has_digit(words[index].text) || index + 1 == words.size() || words[index + 1].gap != " ") {
        return false;
    }
    Bytes unused;
    const bool starts_marked_list =
        append_spelled(unused, words[index + 1].text, Spelling::MarkedHex) &&
        !append_spelled(unused, words[index].text, Spelling::MarkedHex);
    const bool starts_comma_list = equal_ignoring_case(words[index].text, "db") &&
                                   index + 2 < words.size() &&
                                   words[index + 2].gap.starts_with(',');
    return starts_marked_list || starts_comma_list;
}

bool starts_comment(std::string_view gap) {
    return contains(gap, "# ") || contains(gap, "//") || contains(gap, "/*");
}

/// Where a comment starts, or where a line such as "MOSI: 1B MISO: FF" turns to the other way.
std::size_t end_of_data(DumpWords words) {
    bool has_sent = false;
    bool has_number = false;
    for (std::size_t i = 0; i < words.size(); ++i) {
        const DumpWord& word = words[i];
        if (starts_comment(word.gap) || (word.gap.ends_with('#') && !is_digit(word.text[0]))) {
            return i;
        }
        const bool may_be_direction = is_letter(word.text[0]) && !hex_digit(word.text[0]);
        const std::string_view direction = may_be_direction ? direction_of(word.text) : "";
        if (direction == "rx" && has_number) {
            return i;
        }
        has_number = has_number || (has_sent && hex_digit(word.text.back()));
        has_sent = has_sent || direction == "tx";
    }
    return words.size();
}

/// Whether words[index] may belong to the run that starts at words[first].
bool joins_run(DumpWords words, std::size_t first, std::size_t index) {
    const std::string_view gap = words[index].gap;
    if (is_list_gap(gap)) {
        return true;
    }
    if (!is_one_of(punctuation_of(gap), "- | :") || gap.starts_with(": ")) {
        return false;
    }
    // A divider stands after every four or eight bytes, or else between all of them.
    const bool is_like_next = index + 1 < words.size() && words[index + 1].gap == gap;
    const bool is_like_last = index - first > 1 && words[index - 1].gap == gap;
    return (index - first) % 4 == 0 || is_like_next || is_like_last;
}

/// DOS and its heirs put a hyphen between the eighth byte and the ninth.
bool append_hyphenated(Bytes& to, std::string_view word) {
    return to.size() % 8 == 7 && word.size() == 5 && word[2] == '-' &&
           append_spelled(to, word, Spelling::JoinedHex);
}

/// True if `text` shows `bytes` character for character.
bool is_text_column(std::string_view text, ByteSpan bytes) {
    text = trim(text);
    while (!bytes.empty() && bytes.front() == ' ') {
        bytes = bytes.subspan(1);
    }
    if (text.size() > 2 && has_any_of(text.substr(0, 1), "|;[\"'(") &&
        !as_text(bytes).starts_with(text[0])) {
        text = trim(text.substr(1, text.size() - (is_alphanumeric(text.back()) ? 1 : 2)));
    }
    while (!bytes.empty() && bytes.back() == ' ') {
        bytes = bytes.first(bytes.size() - 1);
    }
    return std::equal(bytes.begin(), bytes.end(), text.begin(), text.end(), [](Byte byte, char c) {
        return is_visible(byte) ? byte == static_cast<Byte>(c) : !is_alphanumeric(c);
    });
}

bool is_ellipsis(std::string_view after, ByteSpan bytes) {
    after.remove_prefix(std::min(after.find_first_not_of(" \t,"), after.size()));
    if (after.starts_with("…")) {
        return true;
    }
    const bool has_three_dots =
        after.starts_with("...") && (after.size() == 3 || has_any_of(after.substr(3, 1), " ,])>}"));
    return has_three_dots && !is_text_column(after, bytes);
}

/// True if `text` is `bytes` with escapes, such as b'\x1b@' or <ESC>@, and little else.
bool is_escaped_text_column(std::string_view text, ByteSpan bytes) {
    constexpr std::size_t room_for_quotes = 8;
    for (const Notation notation : {Notation::Backslash, Notation::Angle}) {
        std::string plain;
        for (std::string_view rest = trim(text);
             !rest.empty() && plain.size() <= bytes.size() + room_for_quotes;) {
            const auto byte = take_escape(rest, notation);
            plain += byte ? static_cast<char>(*byte) : rest.front();
            rest.remove_prefix(byte ? 0 : 1);
        }
        if (plain.size() <= bytes.size() + room_for_quotes && contains(plain, as_text(bytes))) {
            return true;
        }
    }
    return false;
}

Tail tail_of(const ByteRun& run, DumpWords later_words, bool is_at_comment) {
    if (is_ellipsis(run.after, run.bytes)) {
        return Tail::Ellipsis;
    }
    if (later_words.empty()) {
        return Tail::Nothing;
    }
    const auto repeats = [&](const DumpWord& word) {
        return is_other_spelling_of(run.bytes.front(), word.text);
    };
    if (shows_same_letters(run.after, run.bytes) ||
        (run.bytes.size() == 1 && std::all_of(later_words.begin(), later_words.end(), repeats))) {
        return Tail::Text;
    }
    const DumpWord& next = later_words.front();
    const bool follows_mark = contains(next.gap, "; ") || contains(next.gap, " ;") ||
                              contains(next.gap, "-- ") || contains(next.gap, " #");
    if (is_at_comment || (follows_mark && !has_digit(next.text))) {
        return Tail::Comment;
    }
    const bool has_escapes = has_any_of(run.after.substr(0, widest_dump), "\\<");
    return has_escapes && is_escaped_text_column(run.after, run.bytes) ? Tail::Text : Tail::Words;
}

std::string_view line_after(std::string_view line, const DumpWord& word) {
    return line.substr(word.text.end() - line.begin());
}

/// True if the text column starts at words[run.end], though that word could be a byte too.
bool meets_text_column(std::string_view line, DumpWords words, const ByteRun& run,
                       const RunRules& rules) {
    const DumpWord& next = words[run.end];
    if (rules.repeats_byte && is_other_spelling_of(run.bytes.front(), next.text)) {
        return true;
    }
    // Few bytes and a narrow gap can match by chance, as in "31 32 12".
    constexpr std::size_t beyond_chance = 4;
    const bool may_start =
        next.gap.size() > 1 || next.gap == "\t" || run.bytes.size() >= beyond_chance;
    return may_start && run.bytes.size() <= widest_dump &&
           is_text_column(line_after(line, words[run.end - 1]), run.bytes);
}

void extend_run(ByteRun& run, std::string_view line, DumpWords words, const RunRules& rules) {
    while (rules.spelling != Spelling::JoinedHex && run.end < words.size() &&
           joins_run(words, run.first, run.end) && !meets_text_column(line, words, run, rules)) {
        const std::string_view word = words[run.end].text;
        const bool is_bytes =
            append_spelled(run.bytes, word, rules.spelling) ||
            (rules.spelling == Spelling::Hex && append_hyphenated(run.bytes, word));
        if (!is_bytes) {
            return;
        }
        ++run.end;
    }
}

}  // namespace

std::vector<ByteRun> find_runs(std::string_view line, DumpWords words, const RunRules& rules) {
    const DumpWords data = words.first(end_of_data(words));
    std::vector<ByteRun> runs;
    for (std::size_t index = rules.counter_words; index < data.size() && runs.size() < most_runs;) {
        ByteRun run{.first = index, .end = index + 1};
        if (!append_spelled(run.bytes, data[index].text, rules.spelling) || is_label(data, index)) {
            ++index;
            continue;
        }
        extend_run(run, line, data, rules);
        run.before = line.substr(0, data[index].text.begin() - line.begin());
        run.after = line_after(line, data[run.end - 1]);
        run.tail = tail_of(run, words.subspan(run.end), run.end == data.size());
        for (const DumpWord& word : data.subspan(index, run.word_count())) {
            run.unmistakable_words += is_unmistakable_hex(word.text) ? 1 : 0;
        }
        const bool ends_line = run.tail == Tail::Text;
        index = ends_line ? data.size() : run.end;
        runs.push_back(std::move(run));
    }
    return runs;
}

bool is_other_spelling_of(Byte byte, std::string_view word) {
    if (word.size() == 1 && static_cast<Byte>(word[0]) == byte) {
        return true;
    }
    for (const Spelling spelling : {Spelling::Decimal, Spelling::MarkedHex, Spelling::Binary}) {
        Bytes spelled;
        if (append_spelled(spelled, word, spelling) && spelled.front() == byte) {
            return true;
        }
    }
    return control_code(word) == byte;
}

bool is_list_gap(std::string_view gap) {
    if (gap == " ") {
        return true;
    }
    const std::string marks = punctuation_of(gap);
    if (marks.empty() || consists_of(marks, ",;+\"'")) {
        return true;
    }
    // Each byte, or each command, may have brackets of its own.
    return has_any_of(marks.substr(0, 1), ")]}>") &&
           has_any_of(marks.substr(marks.size() - 1), "([{<") && consists_of(marks, "()[]{}<>,;+");
}

bool shows_same_letters(std::string_view text, ByteSpan bytes) {
    return letters_and_digits(text) == letters_and_digits(as_text(bytes));
}

}  // namespace vfd
