#include "vfd/capture/dump/byte_run.h"

#include <algorithm>
#include <string>
#include <tuple>
#include <utility>

#include "vfd/base/strings.h"
#include "vfd/capture/bounds.h"
#include "vfd/capture/characters.h"
#include "vfd/capture/dump/line_head.h"
#include "vfd/capture/text/escapes.h"

namespace vfd {
namespace {

/// A line with more runs than this is prose or damaged, and the first ones show that.
constexpr std::size_t most_runs = 16;

bool is_visible(Byte byte) {
    return byte > ' ' && byte <= '~';
}

/// True for a word that only happens to spell a byte: the 10 of "10: 1B", or the db of "db 1Bh".
bool is_label(DumpWords words) {
    if (words.size() < 2) {
        return false;
    }
    const bool starts_list =
        words[1].text.size() != 2 || (words.size() > 2 && words[2].gap.starts_with(','));
    return words[1].gap.starts_with(": ") || words[1].gap.starts_with(":\t") ||
           (equal_ignoring_case(words[0].text, "db") && words[1].gap == " " && starts_list);
}

bool is_in_comment(const DumpWord& word) {
    const std::string_view gap = word.gap;
    return gap.size() > 1 && (contains(gap, "# ") || contains(gap, "//") || gap.ends_with("/* ") ||
                              (gap.ends_with('#') && !is_digit(word.text[0])));
}

/// Whether the gap in front of words[index] may lie inside a run that starts at words[0].
bool joins_run(DumpWords words, std::size_t index) {
    const std::string_view gap = words[index].gap;
    if (is_list_gap(gap)) {
        return true;
    }
    if (!is_one_of(trim(gap), "- | :") || gap.starts_with(": ")) {
        return false;
    }
    // A divider stands after every four or eight bytes, or else between all of them.
    return index % 4 == 0 || (index + 1 < words.size() && words[index + 1].gap == gap) ||
           (index > 1 && words[index - 1].gap == gap);
}

/// DOS and its heirs put a hyphen between the eighth byte and the ninth.
bool append_hyphenated(Bytes& to, std::string_view word) {
    return to.size() % 8 == 7 && word.size() == 5 && word[2] == '-' &&
           append_spelled(to, word, Spelling::JoinedHex);
}

/// True if `text` shows `bytes` character for character, with a dot for each that has none.
bool is_text_column(std::string_view text, ByteSpan bytes) {
    text = trim(text);
    while (!bytes.empty() && bytes.front() == ' ') {
        bytes = bytes.subspan(1);
    }
    while (!bytes.empty() && bytes.back() == ' ') {
        bytes = bytes.first(bytes.size() - 1);
    }
    if (text.size() > std::max<std::size_t>(bytes.size(), 2) &&
        has_any_of(text.substr(0, 1), "|;#[\"'(>")) {
        const bool is_closed = text[0] != ';' && text[0] != '#' && !is_alphanumeric(text.back());
        text = trim(text.substr(1, text.size() - (is_closed ? 2 : 1)));
    }
    return !text.empty() &&
           std::equal(bytes.begin(), bytes.end(), text.begin(), text.end(), [](Byte byte, char c) {
               return byte == static_cast<Byte>(c) || (c == '.' && !is_visible(byte));
           });
}

/// True if a text column has dots, but not one for each byte that it does not show.
bool lacks_dots(std::string_view text, ByteSpan bytes) {
    const auto is_shown = [](auto character) { return character != ' '; };
    const int frame =
        has_any_of(text.substr(0, 1), "|>#") ? 1 + (text.ends_with('|') || text.ends_with('<')) : 0;
    return contains(text, ".") && std::count_if(text.begin(), text.end(), is_shown) - frame <
                                      std::count_if(bytes.begin(), bytes.end(), is_shown);
}

/// True if `text` is `bytes` with escapes, such as b'\x1b@' or <ESC>@, and little else.
bool is_escaped_text_column(std::string_view text, ByteSpan bytes) {
    if (!has_any_of(text.substr(0, longest_aside), "\\<")) {
        return false;
    }
    const std::size_t longest = bytes.size() + std::string_view("  ('b'')").size();
    for (const Notation notation : {Notation::Backslash, Notation::Angle}) {
        std::string plain;
        for (std::string_view rest = trim(text); !rest.empty() && plain.size() <= longest;) {
            const auto byte = take_escape(rest, notation);
            plain += byte ? static_cast<char>(*byte) : rest.front();
            rest.remove_prefix(byte ? 0 : 1);
        }
        if (plain.size() <= longest && contains(plain, as_text(bytes))) {
            return true;
        }
    }
    return false;
}

/// True if the words after a run are a remark, or the reply to the bytes that it sends.
bool is_set_aside(const ByteRun& run, const DumpWord& next) {
    const bool follows_mark =
        contains(next.gap, "; ") || contains(next.gap, " ;") || contains(next.gap, "-- ");
    return is_in_comment(next) || (follows_mark && !has_digit(next.text)) ||
           (direction_of(next.text) == "rx" && read_head(run.before).direction == "tx");
}

/// What follows `run`, and how many of its bytes that confirms.
std::pair<Tail, std::size_t> tail_of(const ByteRun& run, DumpWords later) {
    if (is_text_column(run.after, run.bytes)) {
        return {Tail::Text, std::count_if(run.bytes.begin(), run.bytes.end(), is_visible)};
    }
    // Some tools space their text column, or have other stand-ins than dots.
    if (later.empty() ? !run.after.starts_with('.') && consists_of(trim(run.after), ".")
                      : shows_same_letters(run.after, run.bytes)) {
        return {lacks_dots(trim(run.after), run.bytes) ? Tail::ShortText : Tail::Text, 0};
    }
    const auto repeats = [&](const DumpWord& word) {
        return run.bytes.size() == 1 && is_other_spelling_of(run.bytes.front(), word.text);
    };
    if (!later.empty() && std::all_of(later.begin(), later.end(), repeats)) {
        return {Tail::Text, 1};
    }
    if (later.empty() || is_set_aside(run, later.front())) {
        return {Tail::Nothing, 0};
    }
    if (is_escaped_text_column(run.after, run.bytes)) {
        return {Tail::Text, run.bytes.size()};
    }
    return {Tail::Words, 0};
}

/// True if the text column starts at `next`, though that word could be a byte too.
bool meets_text_column(std::string_view line, const DumpWord& next, ByteSpan bytes,
                       const RunRules& rules) {
    if (rules.repeats_byte && is_other_spelling_of(bytes.front(), next.text)) {
        return true;
    }
    // Few bytes and a narrow gap can match by chance, as in "31 32 12".
    const bool may_start =
        next.gap.size() > 1 || next.gap.starts_with('\t') || bytes.size() >= beyond_chance;
    return may_start && bytes.size() <= longest_aside &&
           is_text_column({next.gap.begin(), line.end()}, bytes);
}

/// Appends the bytes of the first few `words`, and gives how many those were.
std::size_t take_run(Bytes& bytes, std::string_view line, DumpWords words, const RunRules& rules) {
    if (is_label(words) || !append_spelled(bytes, words[0].text, rules.spelling)) {
        return 0;
    }
    bytes.reserve(words.size());
    std::size_t count = 1;
    while (rules.spelling != Spelling::JoinedHex && count < words.size() &&
           joins_run(words, count) && !meets_text_column(line, words[count], bytes, rules) &&
           ((rules.spelling == Spelling::Hex && append_hyphenated(bytes, words[count].text)) ||
            append_spelled(bytes, words[count].text, rules.spelling))) {
        ++count;
    }
    return count;
}

}  // namespace

bool ByteRun::is_unmistakable() const {
    return std::any_of(words.begin(), words.end(),
                       [](const DumpWord& word) { return is_unmistakable_hex(word.text); });
}

std::vector<ByteRun> find_runs(std::string_view line, DumpWords words, const RunRules& rules) {
    std::vector<ByteRun> runs;
    for (std::size_t index = rules.counter_words;
         index < words.size() && runs.size() < most_runs && !is_in_comment(words[index]);) {
        ByteRun run{.first = index};
        run.words = words.subspan(index, take_run(run.bytes, line, words.subspan(index), rules));
        if (run.words.empty()) {
            ++index;
            continue;
        }
        run.before = {line.begin(), run.words.front().text.begin()};
        run.after = {run.words.back().text.end(), line.end()};
        std::tie(run.tail, run.confirmed_bytes) = tail_of(run, words.subspan(run.end()));
        index = run.tail == Tail::Words ? run.end() : words.size();
        runs.push_back(std::move(run));
    }
    return runs;
}

bool shows_same_letters(std::string_view text, ByteSpan bytes) {
    for (const char character : as_text(bytes)) {
        if (is_alphanumeric(character)) {
            const auto* shown = std::find_if(text.begin(), text.end(), is_alphanumeric);
            if (shown == text.end() || *shown != character) {
                return false;
            }
            text = {shown + 1, text.end()};
        }
    }
    return std::none_of(text.begin(), text.end(), is_alphanumeric);
}

}  // namespace vfd
