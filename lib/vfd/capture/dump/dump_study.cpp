// What proves that some text is a dump, and what is assumed where nothing does.

#include "vfd/capture/dump/dump_study.h"

#include <fmt/core.h>

#include <algorithm>

#include "vfd/base/strings.h"
#include "vfd/capture/commands.h"
#include "vfd/capture/dump/dump_layout.h"

namespace vfd {
namespace {

/// More than a room number, a date or a network address has.
constexpr std::size_t several_bytes = 8;

/// "xxd", "hexdump" or "od" if the line starts as theirs do, and otherwise empty.
std::string_view tool_that_wrote(const DumpLine& line, Spelling spelling) {
    const DumpWords bytes = line.run.words;
    if (spelling != Spelling::Hex) {
        return "";
    }
    const bool is_spaced_as_od = std::all_of(bytes.begin(), bytes.end(), [](const DumpWord& word) {
        return word.gap == " " && word.text.size() == 2;
    });
    if (line.run.first == 0) {
        return is_spaced_as_od && bytes.size() == 16 && line.text == lower_case(line.text) ? "od"
                                                                                           : "";
    }
    const std::string_view offset = line.words[0].text;
    if (line.run.first != 1 || !offset.starts_with("00") || !is_hex_number(offset)) {
        return "";
    }
    if (bytes[0].gap == ": " && offset.size() >= 7) {
        return "xxd";
    }
    if (offset.size() == 8 && bytes[0].gap == "  " && bytes[0].text.size() == 2) {
        return "hexdump";
    }
    return is_spaced_as_od && (offset.size() == 6 || offset.size() == 7) ? "od" : "";
}

/// True if most lines have a text column, and it confirms several bytes.
bool text_agrees(DumpRows rows) {
    std::size_t confirmed = 0;
    std::size_t with_text = 0;
    for (const DumpLine* row : rows) {
        confirmed += row->run.confirmed_bytes;
        with_text += row->run.tail == Tail::Text ? 1 : 0;
    }
    return confirmed >= beyond_chance && 2 * with_text > rows.size();
}

/// True if the words could not be decimal numbers.
bool is_no_decimal(const DumpReading& reading, DumpRows rows) {
    return reading.layout.rules.spelling == Spelling::Binary ||
           (radix_of(reading.layout.rules.spelling) == 16 &&
            std::any_of(rows.begin(), rows.end(),
                        [](const DumpLine* row) { return row->run.is_unmistakable(); }));
}

/// The size in bytes of the first two words, if they could be numbers of 16 to 64 bits.
std::optional<std::size_t> word_size_of(const ByteRun& run) {
    Bytes first;
    const bool is_group = run.words.size() > 1 && append_hex_word(first, run.words[0].text) &&
                          run.words[1].text.size() == run.words[0].text.size();
    const std::size_t size = is_group ? first.size() : 0;
    return size == 2 || size == 4 || size == 8 ? std::optional(size) : std::nullopt;
}

/// Offsets show how many bytes there are, but not how their digits are to be read.
std::string doubt_about_spelling(const DumpReading& reading, DumpRows rows, std::string_view tool) {
    const int radix = radix_of(reading.layout.rules.spelling);
    const auto size = radix == 16 ? word_size_of(rows[0]->run) : std::nullopt;
    if (size && (tool != "xxd" || size != 2U)) {
        return fmt::format(
            "each group of {} bytes is read from left to right, though od, hexdump and debuggers "
            "print words with their bytes swapped; --input hex confirms the order",
            *size);
    }
    if (tool.empty() && (radix == 16 || reading.has_rival) && !is_no_decimal(reading, rows)) {
        return "nothing shows that these numbers are bytes in that radix; --input hex, decimal, "
               "octal or raw settles it";
    }
    return "";
}

/// Without proof, whether the text is more like a dump than like words and numbers for a display.
Confidence likelihood_of(const DumpReading& reading, DumpRows rows, const CommandSigns& signs) {
    const LineHead& head = reading.layout.usual_head;
    std::size_t size = 0;  // Of the bytes that end their lines.
    for (const DumpLine* row : rows) {
        size += row->run.is_closed() || row->slip(reading.layout) ? row->run.bytes.size() : 0;
    }
    const bool is_bare = head.label.empty() && rows.size() == reading.lines.size();
    const bool is_list = size >= (is_bare ? 3 : several_bytes);
    // Plain numbers are what people show on a display, so they need something to mark them.
    const bool is_marked_as_bytes =
        is_no_decimal(reading, rows) || !head.direction.empty() || reading.layout.data_column ||
        has_any_of(rows[0]->run.before, "[{<") || reading.lines[0].text.ends_with('[') ||
        (signs.are_plain && radix_of(reading.layout.rules.spelling) == 16);
    if (is_marked_as_bytes ? is_list || signs.has_escape
                           : signs.has_escape && reading.bytes.size() >= several_bytes) {
        return Confidence::Likely;
    }
    const bool has_code = std::any_of(reading.bytes.begin(), reading.bytes.end(), is_command_code);
    return is_bare && is_list && has_code ? Confidence::Some : Confidence::None;
}

}  // namespace

std::string_view name_of_radix(int radix) {
    switch (radix) {
        case 2:
            return "binary";
        case 8:
            return "octal";
        case 10:
            return "decimal";
        default:
            return "hex";
    }
}

DumpStudy study_dump(SampleLines sample, std::optional<int> radix) {
    const DumpReading reading = best_reading(sample, radix);
    const std::vector<const DumpLine*> rows = reading.rows();
    DumpStudy study{reading.layout, name_of_radix(radix_of(reading.layout.rules.spelling))};
    if (rows.empty()) {
        for (const Spelling spelling : {Spelling::Binary, Spelling::Octal, Spelling::Decimal}) {
            if (radix_of(spelling) == radix) {
                study.layout.rules.spelling = spelling;
            }
        }
        return study;
    }
    const std::string_view tool = tool_that_wrote(*rows[0], reading.layout.rules.spelling);
    const Offsets offsets = offsets_in(rows, !tool.empty() && rows[0]->run.first > 0);
    const bool has_text = text_agrees(rows);
    const CommandSigns signs = command_signs(reading.bytes);

    study.layout.offset_bases = offsets.bases;
    study.format = tool.empty() ? study.format : tool;
    study.confidence = !tool.empty() || offsets.add_up || has_text
                           ? Confidence::Clear
                           : likelihood_of(reading, rows, signs);
    if (!radix && !has_text && !(signs.has_escape && signs.are_plain)) {
        study.assumption = doubt_about_spelling(reading, rows, tool);
    }
    if (offsets.add_up) {
        return study;
    }
    if (reading.counter == Counter::Assumed && !has_text) {
        study.assumption =
            "the first number of each line is taken to count lines, bytes or time, and is left "
            "out; if it is a byte, write all the bytes on one line";
    } else if (const std::string column = odd_column_in(rows); !column.empty()) {
        study.assumption = column +
                           " is taken for a byte, though it does not behave as one; if "
                           "it is a count, an address or the other direction, remove it";
    }
    return study;
}

}  // namespace vfd
