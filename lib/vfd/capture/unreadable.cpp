#include "vfd/capture/unreadable.h"

#include <algorithm>
#include <array>

#include "vfd/base/strings.h"
#include "vfd/capture/dump/dump_words.h"

namespace vfd {
namespace {

constexpr std::string_view dump_as_hex = "have the tool print each byte as two hex digits";
constexpr std::string_view use_an_analyser =
    "decode it with sigrok-cli -P, or export the analyser's results and not the raw samples";

bool is_intel_hex_record(std::string_view line) {
    constexpr std::size_t overhead = 5;  // The length, the address, the type and the sum.
    Bytes bytes;
    line = trim(line);
    return line.starts_with(':') && append_hex_word(bytes, line.substr(1)) &&
           bytes.size() == bytes.front() + overhead;
}

bool is_s_record(std::string_view line) {
    Bytes bytes;
    line = trim(line);
    return line.size() >= 10 && line[0] == 'S' && is_digit(line[1]) &&
           append_hex_word(bytes, line.substr(2)) && bytes.size() == bytes.front() + 1U;
}

/// od -c and od -a: an offset, then cells of four columns, not all of them numbers.
bool is_od_characters(std::string_view line) {
    constexpr std::size_t offset_width = 7;
    if (!line.starts_with("0000000 ") || (line.size() - offset_width) % 4 != 0) {
        return false;
    }
    bool has_character = false;
    for (std::size_t at = offset_width; at < line.size(); at += 4) {
        const std::string_view cell = trim(line.substr(at, 4));
        if (line[at] != ' ' || (line[at + 3] == ' ' && !cell.empty())) {
            return false;
        }
        has_character = has_character || !(is_hex_number(cell) || cell.starts_with('-'));
    }
    return has_character;
}

bool is_vcd_keyword(std::string_view line) {
    return is_one_of(line.substr(0, line.find(' ')), "$timescale $enddefinitions $scope");
}

bool is_base64(std::string_view text) {
    constexpr std::size_t longer_than_a_word = 20;
    const auto lines = split_words(text, "\r\n");
    const auto is_code = [](std::string_view line) {
        return std::all_of(line.begin(), line.end(), [](char c) {
            return is_alphanumeric(c) || c == '+' || c == '/' || c == '=';
        });
    };
    return !lines.empty() && lines[0].size() >= longer_than_a_word && lines[0].size() % 4 == 0 &&
           has_digit(text) && lower_case(text) != text &&
           std::all_of(lines.begin(), lines.end(), is_code);
}

/// Rows of a time and some 0s and 1s.
bool are_logic_levels(std::string_view text) {
    constexpr std::ptrdiff_t fewest_rows = 8;
    const auto rows = split_lines(text);
    const auto levels = std::count_if(rows.begin(), rows.end(), [](std::string_view row) {
        const auto cells = split_words(row, ",;\t ");
        return cells.size() > 1 && has_digit(cells[0]) && is_one_of(cells.back(), "0 1");
    });
    return levels >= fewest_rows && levels + 2 >= std::ssize(rows);
}

bool has_scattered_bytes(std::string_view text) {
    constexpr std::size_t many = 8;
    std::size_t bytes = 0;
    const auto words = words_of(text);
    for (const DumpWord& word : words) {
        if (is_long_and_mostly_hex(word.text)) {
            bytes += word.text.size() / 2;
        } else if (is_unmistakable_hex(word.text)) {
            bytes += 1;
        }
    }
    return (bytes >= many && bytes * many >= words.size()) || text.starts_with("000000") ||
           contains(text, "\\x") || contains(text, ",0x") || contains(text, "(0x");
}

/// As in BASIC's CHR$(27) and Pascal's #27#64 or #27'@'.
bool has_character_codes(std::string_view text) {
    const std::string lower = lower_case(text);
    for (const std::string_view code : {"chr(", "chr$(", "chrw(", "#27#", "#27'", "#31#", "#$1"}) {
        if (contains(lower, code)) {
            return true;
        }
    }
    return false;
}

}  // namespace

std::optional<Unreadable> unreadable_file(ByteSpan start) {
    using namespace std::string_view_literals;
    const std::string_view text = as_text(start);
    for (const std::string_view magic :
         {"\xD4\xC3\xB2\xA1"sv, "\xA1\xB2\xC3\xD4"sv, "\x4D\x3C\xB2\xA1"sv}) {
        if (text.starts_with(magic) ||
            (text.starts_with("\n\r\r\n") && contains(text.substr(0, 12), "\x4D\x3C\x2B\x1A"))) {
            return Unreadable{"a packet capture file",
                              "print the bytes with tshark -r FILE -T fields -e usb.capdata"};
        }
    }
    if (text.starts_with("PK\x03\x04") || text.starts_with("<SALEAE>")) {
        return Unreadable{"an archive, or a logic analyser's own file", use_an_analyser};
    }
    return std::nullopt;
}

std::optional<Unreadable> unreadable_text(SampleLines lines) {
    if (starts_like(lines, is_intel_hex_record)) {
        return Unreadable{"Intel HEX", "convert it with objcopy -I ihex -O binary FILE OUT"};
    }
    if (starts_like(lines, is_s_record)) {
        return Unreadable{"a file of S-records",
                          "convert it with objcopy -I srec -O binary FILE OUT"};
    }
    if (starts_like(lines, is_od_characters)) {
        return Unreadable{"a dump of characters", "dump again with od -v -tx1"};
    }
    if (starts_like(lines, is_vcd_keyword)) {
        return Unreadable{"a waveform", use_an_analyser};
    }
    return std::nullopt;
}

std::optional<Unreadable> suspected_dump(std::string_view text) {
    constexpr std::size_t enough = 2048;
    text = text.substr(0, enough);
    if (is_base64(text)) {
        return Unreadable{"base64", "base64 -d turns it into bytes"};
    }
    if (are_logic_levels(text)) {
        return Unreadable{"a table of logic levels", use_an_analyser};
    }
    if (has_character_codes(text)) {
        return Unreadable{"program text that cannot be followed",
                          "run the program and capture what it sends"};
    }
    if (has_scattered_bytes(text)) {
        return Unreadable{"a dump of a kind that is not known", dump_as_hex};
    }
    return std::nullopt;
}

}  // namespace vfd
