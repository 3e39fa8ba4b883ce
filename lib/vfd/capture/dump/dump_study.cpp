#include "vfd/capture/dump/dump_study.h"

#include <algorithm>
#include <map>

#include "vfd/base/strings.h"
#include "vfd/capture/dump/dump_counters.h"

namespace vfd {
namespace {

using Lines = std::vector<std::string_view>;

/// Enough to show a layout. The study reads them once for each spelling.
Lines lines_to_study(SampleLines sample) {
    constexpr std::size_t most_lines = 120;
    constexpr std::size_t longest_line = 1024;
    Lines lines;
    for (std::string_view line : sample) {
        if (line.size() > longest_line) {
            const std::size_t gap = line.find_last_of(" ,:-\\", longest_line);
            line =
                line.substr(0, gap > longest_line / 2 && gap <= longest_line ? gap : longest_line);
        }
        const bool numbers_columns = sample.size() > 1 && is_ruler(words_of(line));
        if (!is_remark(line) && !numbers_columns) {
            lines.push_back(line);
        }
        if (lines.size() == most_lines) {
            break;
        }
    }
    return lines;
}

std::optional<DataColumn> data_column_in(std::string_view header, std::string_view row) {
    for (const char separator : {',', ';', '\t', '|'}) {
        const auto titles = split_cells(header, separator);
        if (titles.size() < 2 || split_cells(row, separator).size() != titles.size()) {
            continue;
        }
        for (const std::string_view wanted : {"mosi", "hex", "data", "value", "byte", "payload"}) {
            for (std::size_t index = 0; index < titles.size(); ++index) {
                const auto words = words_of(titles[index]);
                const auto is_wanted = [&](const DumpWord& word) {
                    return equal_ignoring_case(word.text, wanted);
                };
                if (words.size() <= 2 && !has_digit(header) &&
                    std::any_of(words.begin(), words.end(), is_wanted)) {
                    return DataColumn{separator, index, titles.size()};
                }
            }
        }
    }
    return std::nullopt;
}

std::optional<DataColumn> find_data_column(const Lines& lines) {
    constexpr std::size_t most_title_lines = 12;
    for (std::size_t i = 0; i + 1 < lines.size() && i < most_title_lines; ++i) {
        if (const auto column = data_column_in(lines[i], lines[i + 1])) {
            return column;
        }
    }
    return std::nullopt;
}

/// Lets every run vote for the shape of what is in front of it, and notes what the winners share.
void find_usual_head(const Lines& lines, DumpLayout& layout) {
    struct Tally {
        LineHead head;
        std::size_t weight = 0;
        int lines = 0;
        int with_words = 0;
        int with_text = 0;
        int with_repeat = 0;
        bool has_0x = false;
    };
    std::map<std::string, Tally> tallies;
    for (const std::string_view line : lines) {
        const std::vector<DumpWord> words = words_of(line);
        for (const ByteRun& run : possible_runs(line, words, layout)) {
            const LineHead head = head_of(run);
            Tally& tally = tallies.try_emplace(head.shape, Tally{head}).first->second;
            tally.weight += weight_of(run);
            tally.lines += 1;
            tally.with_words += run.tail == Tail::Words ? 1 : 0;
            tally.with_text += run.tail == Tail::Text && run.bytes.size() > 1 ? 1 : 0;
            const bool repeats = run.word_count() <= 3 && run.first + 1 < words.size() &&
                                 words[run.first + 1].text != words[run.first].text &&
                                 is_other_spelling_of(run.bytes[0], words[run.first + 1].text);
            tally.with_repeat += repeats ? 1 : 0;
            tally.has_0x = tally.has_0x || words[run.first].text.starts_with("0x") ||
                           words[run.end - 1].text.starts_with("0x");
        }
    }
    Tally usual;
    for (const auto& [shape, tally] : tallies) {
        usual = tally.weight > usual.weight ? tally : usual;
    }
    layout.usual_head = usual.head;
    layout.head_repeats = usual.lines > 1;
    layout.words_follow = 2 * usual.with_words > usual.lines;
    layout.text_follows = usual.with_text > usual.with_words;
    layout.has_0x = usual.has_0x;
    layout.rules.repeats_byte = usual.with_repeat > 2 && 3 * usual.with_repeat > usual.lines;
}

std::vector<DumpLine> read_all(const Lines& lines, const DumpLayout& layout) {
    std::vector<DumpLine> read;
    for (const std::string_view line : lines) {
        read.push_back(read_dump_line(line, layout));
    }
    return read;
}

/// The lines with bytes and the usual label, whose columns can be compared.
std::vector<DumpLine> usual_lines(const DumpStudy& study) {
    std::vector<DumpLine> usual;
    std::copy_if(study.lines.begin(), study.lines.end(), std::back_inserter(usual),
                 [&](const DumpLine& line) {
                     return line.has_data() && !line.run.bytes.empty() &&
                            line.head.label == study.layout.usual_head.label;
                 });
    return usual;
}

/// Moves the first word of the bytes into the head if it is a counter. False if it is not.
bool leave_out_counter(DumpStudy& study) {
    const std::vector<DumpLine> usual = usual_lines(study);
    if (usual.empty() || study.layout.data_column) {
        return false;
    }
    std::size_t column = usual.front().run.first;
    for (const DumpLine& line : usual) {
        column = std::min(column, line.run.first);
    }
    const Counter counter = counter_in(usual, column);
    if (counter == Counter::No) {
        return false;
    }
    study.layout.rules.counter_words = column + 1;
    study.counter_is_doubtful = study.counter_is_doubtful || counter == Counter::Probably;
    return true;
}

DumpStudy study_in(const Lines& lines, DumpLayout layout) {
    constexpr int most_counters = 3;  // A line number, a time and an offset.
    DumpStudy study{std::move(layout)};
    for (int counters = 0; counters <= most_counters; ++counters) {
        find_usual_head(lines, study.layout);
        study.lines = read_all(lines, study.layout);
        if (counters == most_counters || !leave_out_counter(study)) {
            break;
        }
    }
    study.layout.has_offsets = have_offsets(usual_lines(study));
    for (const DumpLine& line : study.lines) {
        append(study.bytes, line.has_data() ? ByteSpan(line.run.bytes) : ByteSpan());
    }
    return study;
}

template <class Test>
bool any_data_word(const DumpStudy& study, Test test) {
    return std::any_of(study.lines.begin(), study.lines.end(), [&](const DumpLine& line) {
        const DumpWords words = line.has_data() ? line.data_words() : DumpWords();
        return std::any_of(words.begin(), words.end(),
                           [&](const DumpWord& word) { return test(word.text); });
    });
}

/// Some spellings fit nearly anything, and need a word that only they explain.
bool is_attested(const DumpStudy& study) {
    switch (study.layout.rules.spelling) {
        case Spelling::Binary:
            return any_data_word(study, [](std::string_view word) { return word.size() >= 7; });
        case Spelling::JoinedHex:
            return any_data_word(study, [](std::string_view word) {
                return word.size() > 2 && is_unmistakable_hex(word);
            });
        default:
            return !study.bytes.empty();
    }
}

/// A program that drops leading zeros drops them all, so one 0C rules that spelling out.
bool has_padded_hex(const DumpStudy& study) {
    return study.layout.rules.spelling == Spelling::Hex &&
           any_data_word(study,
                         [](std::string_view word) { return word.size() == 2 && word[0] == '0'; });
}

/// How much of its line a run accounts for. A word of plain digits may be any number, and so
/// counts once however long it is.
std::size_t size_of(const ByteRun& run, DumpWords words, Spelling spelling) {
    constexpr std::size_t pairs_in_eight_bits = 4;
    if (run.tail == Tail::Words) {
        return words.size();
    }
    if (spelling == Spelling::Binary && words.size() > 1 &&
        words[0].text.size() == words[1].text.size()) {
        return words.size() * pairs_in_eight_bits;
    }
    return run.unmistakable_words > 0 || spelling == Spelling::JoinedHex ? run.bytes.size()
                                                                         : words.size();
}

/// How much of the text a study explains.
std::size_t fit_of(const DumpStudy& study) {
    // A damaged line shows the spelling too, but less than a whole one does.
    constexpr std::size_t for_a_whole_line = 4;
    std::size_t fit = 0;
    std::size_t data_lines = 0;
    std::size_t single_bytes = 0;
    std::size_t lines_with_text = 0;
    for (const DumpLine& line : study.lines) {
        if (line.has_data()) {
            const bool is_whole = line.kind == DumpLine::Kind::Data && line.run.tail != Tail::Words;
            fit += size_of(line.run, line.data_words(), study.layout.rules.spelling) *
                   (is_whole ? for_a_whole_line : 1);
            data_lines += 1;
            lines_with_text += line.run.tail == Tail::Text && line.run.bytes.size() == 1 ? 1 : 0;
            single_bytes += line.run.bytes.size() == 1 ? 1 : 0;
        }
    }
    // Where most lines have one byte, a second is more likely a character of the text column.
    const bool is_column = single_bytes > 3 && 2 * single_bytes > data_lines;
    if (is_column) {
        fit = std::min(fit, single_bytes * for_a_whole_line + (data_lines - single_bytes));
    }
    // A character that agrees with its byte accounts for one more word.
    return fit + lines_with_text * for_a_whole_line;
}

bool starts_with_lead_in(ByteSpan bytes) {
    return !bytes.empty() && is_lead_in(bytes.front());
}

/// What speaks for a dump, added up over its lines.
struct Signs {
    std::size_t data_lines = 0;
    std::size_t word_lines = 0;
    std::size_t wordy_data_lines = 0;  ///< With words after or among their bytes.
    std::size_t lines_with_text = 0;   ///< Whose text column agrees with their bytes.
    std::size_t byte_words = 0;
    bool is_unmistakable = false;
    bool is_bracketed = false;

    explicit Signs(const DumpStudy& study) {
        for (const DumpLine& line : study.lines) {
            word_lines += line.kind == DumpLine::Kind::Words ? 1 : 0;
            if (line.has_data()) {
                add(line, study.layout.rules.spelling);
            }
        }
    }

    void add(const DumpLine& line, Spelling spelling) {
        data_lines += 1;
        is_unmistakable = is_unmistakable || line.run.unmistakable_words > 0;
        is_bracketed = is_bracketed || has_any_of(line.run.before, "[{<");
        if (line.kind == DumpLine::Kind::Data) {
            byte_words += line.run.word_count();
            lines_with_text += line.run.tail == Tail::Text ? 1 : 0;
            wordy_data_lines += line.run.tail == Tail::Words ? 1 : 0;
            return;
        }
        Bytes unused;
        const std::size_t spelled = std::count_if(
            line.words.begin(), line.words.end(),
            [&](const DumpWord& word) { return append_spelled(unused, word.text, spelling); });
        byte_words += spelled;
        wordy_data_lines += 3 * spelled < 2 * line.words.size() ? 1 : 0;
    }
};

// So many bytes are more than a room number, a date or a network address.
constexpr std::size_t several_bytes = 8;
constexpr std::size_t many_bytes = 16;

Confidence confidence_in_hex(const DumpStudy& study, const Signs& signs, bool has_commands) {
    const LineHead& head = study.layout.usual_head;
    const std::size_t size = std::max(study.bytes.size(), signs.byte_words);
    const bool is_wordy = 2 * signs.wordy_data_lines > signs.data_lines;
    const bool has_plain_head = head.label.empty() || !head.direction.empty();
    const bool is_bare_list = signs.word_lines == 0 && head.shape.empty() && !is_wordy &&
                              signs.byte_words >= 3 && study.bytes.size() <= signs.byte_words;
    if (!signs.is_unmistakable) {
        const bool is_clear =
            is_bare_list || (has_plain_head && !is_wordy && size >= several_bytes);
        return has_commands && is_clear ? Confidence::Clear : Confidence::None;
    }
    const bool is_short_and_clear =
        !is_wordy && (has_plain_head || (starts_with_lead_in(study.bytes) && size > 1));
    const bool is_long = size >= several_bytes && (!is_wordy || size >= 2 * signs.data_lines);
    const bool starts_as_stream = starts_with_lead_in(study.bytes) &&
                                  size >= (has_plain_head ? 3 : several_bytes) &&
                                  size > signs.data_lines;
    if (is_bare_list || starts_as_stream || (has_commands && (is_short_and_clear || is_long)) ||
        (size >= many_bytes && !is_wordy)) {
        return Confidence::Clear;
    }
    const bool has_list = size > signs.data_lines;
    return size >= several_bytes || (has_commands && has_list) ? Confidence::Some
                                                               : Confidence::None;
}

/// Columns of small numbers are also what people show on a display, so these need more.
Confidence confidence_in_numbers(const DumpStudy& study, const Signs& signs, bool has_commands) {
    const Bytes& bytes = study.bytes;
    const LineHead& head = study.layout.usual_head;
    const bool has_characters =
        std::any_of(bytes.begin(), bytes.end(), [](Byte byte) { return byte >= ' '; });
    if (!has_commands || !has_characters || 2 * signs.wordy_data_lines > signs.data_lines) {
        return Confidence::None;
    }
    const bool is_marked_as_bytes = signs.is_bracketed || !head.direction.empty() ||
                                    study.layout.has_offsets ||
                                    study.layout.rules.spelling == Spelling::Binary;
    const std::size_t size = signs.byte_words;
    if ((is_marked_as_bytes && size >= several_bytes) ||
        (starts_with_lead_in(bytes) && size >= (is_marked_as_bytes ? 2 : several_bytes))) {
        return Confidence::Clear;
    }
    const bool is_list = head.label.empty() && !std::is_sorted(bytes.begin(), bytes.end());
    return is_list && size >= (starts_with_lead_in(bytes) ? 3 : several_bytes) ? Confidence::Some
                                                                               : Confidence::None;
}

}  // namespace

DumpStudy study_dump(SampleLines sample, std::optional<int> radix) {
    const Lines lines = lines_to_study(sample);
    const std::optional<DataColumn> column = find_data_column(lines);
    const auto rank = [](const DumpStudy& study) {
        return std::pair(fit_of(study), starts_with_lead_in(study.bytes));
    };
    DumpStudy best;
    bool is_padded = false;
    for (const Spelling spelling :
         {Spelling::Binary, Spelling::MarkedHex, Spelling::JoinedHex, Spelling::Hex,
          Spelling::Decimal, Spelling::Octal, Spelling::UnpaddedHex}) {
        if (radix.value_or(radix_of(spelling)) != radix_of(spelling) ||
            (is_padded && spelling == Spelling::UnpaddedHex)) {
            continue;
        }
        DumpStudy study = study_in(lines, {.rules = {spelling}, .data_column = column});
        is_padded = is_padded || has_padded_hex(study);
        if (!is_attested(study)) {
            continue;
        }
        const bool is_tied = fit_of(study) == fit_of(best) && study.bytes != best.bytes &&
                             study.bytes.size() == best.bytes.size();
        if (rank(study) > rank(best)) {
            std::swap(study, best);
        }
        if (is_tied) {
            best.other_radix = radix_of(study.layout.rules.spelling);
        }
    }
    return best;
}

Confidence confidence_of(const DumpStudy& study) {
    const Signs signs(study);
    // A few bytes in a page of prose are a quotation.
    constexpr std::size_t title_lines = 3;
    const bool is_mostly_prose =
        signs.word_lines > title_lines + 2 * signs.data_lines && signs.byte_words < many_bytes;
    const bool has_commands =
        std::any_of(study.bytes.begin(), study.bytes.end(), [](Byte byte) { return byte < ' '; });
    // Prose does not say each number again as a character, line after line.
    constexpr std::size_t beyond_chance = 4;
    if (signs.lines_with_text >= beyond_chance &&
        beyond_chance * signs.lines_with_text >= signs.data_lines) {
        return Confidence::Clear;
    }
    const Confidence confidence = radix_of(study.layout.rules.spelling) == 16
                                      ? confidence_in_hex(study, signs, has_commands)
                                      : confidence_in_numbers(study, signs, has_commands);
    return is_mostly_prose ? std::min(confidence, Confidence::Some) : confidence;
}

}  // namespace vfd
