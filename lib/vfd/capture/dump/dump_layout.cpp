#include "vfd/capture/dump/dump_layout.h"

#include <algorithm>
#include <map>

#include "vfd/base/strings.h"
#include "vfd/capture/bounds.h"
#include "vfd/capture/commands.h"

namespace vfd {
namespace {

using Lines = std::vector<std::string_view>;

Lines lines_to_study(SampleLines sample) {
    Lines lines;
    for (std::string_view line : sample) {
        if (line.size() > most_studied_characters) {
            // Cut between two bytes, unless the line ends in one long word.
            const std::size_t gap = line.find_last_of(" ,:-\\", most_studied_characters);
            const bool is_near = gap != std::string_view::npos && gap > most_studied_characters / 2;
            line = line.substr(0, is_near ? gap : most_studied_characters);
        }
        if (!is_remark(line) && (sample.size() == 1 || !is_ruler(words_of(line)))) {
            lines.push_back(line);
        }
        if (lines.size() == most_studied_lines) {
            break;
        }
    }
    return lines;
}

std::optional<DataColumn> data_column_in(std::string_view header, std::string_view row) {
    for (const char separator : {',', ';', '\t', '|'}) {
        const auto titles = split_cells(header, separator);
        if (has_digit(header) || titles.size() < 2 || titles[1].empty() ||
            split_cells(row, separator).size() != titles.size()) {
            continue;
        }
        for (const std::string_view wanted :
             {"mosi", "hex", "data", "value", "byte", "bytes", "payload"}) {
            const auto title = std::find_if(titles.begin(), titles.end(), [&](auto text) {
                const auto words = words_of(text);
                return words.size() <= 2 && read_head(text).direction != "rx" &&
                       std::any_of(words.begin(), words.end(), [&](const DumpWord& word) {
                           return equal_ignoring_case(word.text, wanted);
                       });
            });
            if (title != titles.end()) {
                return DataColumn{std::string(header), separator,
                                  static_cast<std::size_t>(title - titles.begin())};
            }
        }
    }
    return std::nullopt;
}

std::optional<DataColumn> find_data_column(const Lines& lines) {
    for (std::size_t i = 0; i + 1 < lines.size() && i < most_title_lines; ++i) {
        if (auto column = data_column_in(lines[i], lines[i + 1])) {
            return column;
        }
    }
    return std::nullopt;
}

std::vector<DumpLine> read_all(const Lines& lines, const DumpLayout& layout) {
    std::vector<DumpLine> read;
    read.reserve(lines.size());
    for (const std::string_view line : lines) {
        read.emplace_back(line, layout);
    }
    return read;
}

/// Lets each line's likeliest run vote for its place and its label.
void find_usual_head(const Lines& lines, DumpLayout& layout) {
    struct Tally {
        const DumpLine* first = nullptr;
        std::size_t weight = 0;
        std::size_t lines = 0;
        std::size_t repeats = 0;
    };
    layout.usual_start.reset();
    const std::vector<DumpLine> read = read_all(lines, layout);
    std::map<std::pair<std::size_t, std::string>, Tally> tallies;
    Tally usual;
    for (const DumpLine& line : read) {
        const ByteRun& run = line.run;
        if (!line.has_data) {
            continue;
        }
        Tally& tally = tallies.try_emplace({run.first, line.head.label}, &line).first->second;
        tally.weight += weight_of(run);
        tally.lines += 1;
        const bool repeats = run.words.size() > 1 && run.words[1].text != run.words[0].text &&
                             is_other_spelling_of(run.bytes[0], run.words[1].text);
        tally.repeats += repeats ? 1 : 0;
        usual = tally.weight > usual.weight ? tally : usual;
    }
    if (usual.first != nullptr) {
        layout.usual_start = usual.first->run.first;
        layout.usual_head = usual.first->head;
        layout.head_repeats = usual.lines > 1 && usual.first->run.first > 0;
        layout.rules.repeats_byte = usual.repeats > 2 && 3 * usual.repeats > usual.lines;
    }
}

/// Moves the first word of the bytes into the head if it is a counter. False if it is not.
bool leave_out_counter(DumpReading& reading) {
    const std::vector<const DumpLine*> rows = reading.rows();
    if (rows.empty() || reading.layout.data_column) {
        return false;
    }
    std::size_t column = rows[0]->run.first;
    for (const DumpLine* row : rows) {
        column = std::min(column, row->run.first);
    }
    const Counter counter = rows[0]->run.first == column && rows[0]->run.confirmed_bytes > 1
                                ? Counter::No
                                : counter_in(rows, column);
    if (counter == Counter::No) {
        return false;
    }
    reading.layout.rules.counter_words = column + 1;
    reading.counter = reading.counter == Counter::Assumed ? reading.counter : counter;
    return true;
}

/// Some spellings fit times and small numbers, and need a word that only they explain.
bool is_attested(const ByteRun& run, Spelling spelling) {
    return std::any_of(run.words.begin(), run.words.end(), [&](const DumpWord& word) {
        return (spelling != Spelling::Binary || word.text.size() >= 7) &&
               (spelling != Spelling::JoinedHex ||
                (word.text.size() > 2 && is_unmistakable_hex(word.text)));
    });
}

DumpReading reading_in(const Lines& lines, DumpLayout layout) {
    constexpr int most_counters = 3;  // A line number, a time and an offset.
    DumpReading reading{std::move(layout)};
    int counters = 0;
    do {
        find_usual_head(lines, reading.layout);
        reading.lines = read_all(lines, reading.layout);
    } while (counters++ < most_counters && leave_out_counter(reading));
    bool is_used = false;
    for (const DumpLine& line : reading.lines) {
        if (!line.has_data) {
            continue;
        }
        if (line.head.direction != "rx" || reading.layout.usual_head.direction == "rx") {
            append(reading.bytes, line.run.bytes);
        }
        // A slip shows the spelling too, but less than a whole line does.
        reading.weight += line.slip(reading.layout) ? line.run.words.size() : weight_of(line.run);
        is_used = is_used || is_attested(line.run, reading.layout.rules.spelling);
    }
    reading.weight = is_used ? reading.weight : 0;
    return reading;
}

}  // namespace

std::vector<const DumpLine*> DumpReading::rows() const {
    std::vector<const DumpLine*> usual;
    for (const DumpLine& line : lines) {
        if (line.has_data && line.head.label == layout.usual_head.label) {
            usual.push_back(&line);
        }
    }
    return usual;
}

DumpReading best_reading(SampleLines sample, std::optional<int> radix) {
    const Lines lines = lines_to_study(sample);
    const std::optional<DataColumn> column = find_data_column(lines);
    DumpReading best;
    for (const Spelling spelling :
         {Spelling::Binary, Spelling::MarkedHex, Spelling::JoinedHex, Spelling::Hex,
          Spelling::Octal, Spelling::Decimal, Spelling::Real, Spelling::UnpaddedHex}) {
        if (radix.value_or(radix_of(spelling)) != radix_of(spelling)) {
            continue;
        }
        DumpReading reading = reading_in(lines, {.rules = {spelling}, .data_column = column});
        const bool is_rival =
            reading.weight == best.weight && reading.weight > 0 && reading.bytes != best.bytes;
        if (reading.weight > best.weight ||
            (is_rival &&
             command_signs(reading.bytes).has_escape > command_signs(best.bytes).has_escape)) {
            best = std::move(reading);
        }
        best.has_rival = best.has_rival || is_rival;
    }
    return best;
}

}  // namespace vfd
