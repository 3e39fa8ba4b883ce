#include "vfd/capture/unreadable.h"

#include <algorithm>

#include "vfd/base/strings.h"
#include "vfd/capture/bounds.h"

namespace vfd {
namespace {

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

/// od -c and od -a: maybe an offset, then cells of four columns, some of them characters.
bool is_od_characters(std::string_view line) {
    const bool has_offset = line.starts_with("0000000 ");
    line.remove_prefix(has_offset ? std::string_view("0000000").size() : 0);
    if (line.size() % 4 != 0 || (!has_offset && line.size() != 64 && !contains(line, " 033"))) {
        return false;
    }
    bool has_character = false;
    for (; !line.empty(); line.remove_prefix(4)) {
        const std::string_view cell = trim(line.substr(0, 4));
        if (line[0] != ' ' || (line[3] == ' ' && !cell.empty())) {
            return false;
        }
        has_character =
            has_character || !(cell.empty() || is_hex_number(cell) || cell.starts_with('-'));
    }
    return has_character;
}

/// As od without -tx1 and hexdump without -C print: words, in the host's byte order.
bool is_od_words(std::string_view line) {
    const auto words = split_words(line);
    if (words.size() < 2 || !consists_of(line, "0123456789abcdef -") || words[1].size() < 4 ||
        words[1].starts_with('-') || (words[1].size() == 8 && consists_of(words[1], "01"))) {
        return false;
    }
    if (words[0].size() == 7 && words[0].starts_with("00")) {
        return true;
    }
    return line[0] == ' ' && line[1] != ' ' && words[0].size() == words[1].size() &&
           words[0].size() <= 8 && !words[0].starts_with("0000") && has_digit(line) &&
           has_any_of(line, "abcdef") && !contains(line, "  ");
}

/// "[27 64 12 ... 49 50]", "<Buffer 1b 40 0c ... 9 more bytes>" or "  ... 20 more items".
bool shortens_list(std::string_view line) {
    const auto words = split_words(line, " ,");
    const auto dots = std::find(words.begin(), words.end(), "...");
    if (words.end() - dots < 2 || !is_digit(dots[1].front())) {
        return false;
    }
    return dots == words.begin() ? line.starts_with("  ") && contains(line, " more item")
                                 : has_any_of(line, "[<") && dots - words.begin() > 2 &&
                                       is_hex_number(dots[-1]) && is_hex_number(dots[-2]);
}

bool is_vcd_keyword(std::string_view line) {
    return is_one_of(line.substr(0, line.find(' ')), "$timescale $enddefinitions $scope");
}

bool is_base64(std::string_view text) {
    const std::size_t longer_than_a_word = trim(text).ends_with('=') ? 8 : 20;
    const auto lines = split_words(text, "\r\n");
    const auto is_code = [](std::string_view line) {
        return std::all_of(line.begin(), line.end(), [](char c) {
            return is_alphanumeric(c) || c == '+' || c == '/' || c == '=';
        });
    };
    return !lines.empty() && lines[0].size() >= longer_than_a_word && lines[0].size() % 4 == 0 &&
           lower_case(text) != text && upper_case(text) != text &&
           std::all_of(lines.begin(), lines.end(), is_code);
}

/// Rows of a time and some 0s and 1s, but for a header and a last row that may be cut short.
bool are_logic_levels(std::string_view text) {
    const auto rows = split_lines(text);
    return rows.size() > 2 && std::all_of(rows.begin() + 1, rows.end() - 1, [](auto row) {
               const auto cells = split_words(row, ",;\t ");
               return cells.size() > 1 && is_one_of(cells.back(), "0 1");
           });
}

bool has_any_part(std::string_view text, std::initializer_list<std::string_view> parts) {
    return std::any_of(parts.begin(), parts.end(), [&](auto part) { return contains(text, part); });
}

/// "1b401f28670..." or "1b 40 1f 28 6…", where a logger has cut a line short.
bool has_hex_before_dots(std::string_view text) {
    constexpr int fewest_digits = 8;
    for (const std::string_view dots : {"...", "…"}) {
        for (auto at = text.find(dots); at != std::string_view::npos;
             at = text.find(dots, at + 1)) {
            std::string_view run = text.substr(0, at);
            run.remove_prefix(run.find_last_not_of("0123456789abcdefABCDEF ") + 1);
            const auto words = split_words(run);
            if (std::ranges::count_if(run, is_alphanumeric) >= fewest_digits &&
                std::ranges::any_of(
                    words, [](auto word) { return has_digit(word) && !is_decimal_number(word); })) {
                return true;
            }
        }
    }
    return false;
}

/// Words for a display have few numbers and lone characters, no endless word, and no spelled-out
/// control code.
bool is_plainly_words(std::string_view text) {
    constexpr std::size_t longest_word = 24;
    constexpr std::ptrdiff_t most_numbers = 8;
    const auto is_endless = [](std::string_view word) {
        return word.size() > longest_word && std::any_of(word.begin(), word.end(), is_alphanumeric);
    };
    const auto is_number = [](std::string_view word) {
        return has_digit(word) || word.size() == 1 || (word.size() == 2 && is_hex_number(word));
    };
    const auto words = split_words(text, " \t\r\n");
    const auto parts = split_words(text, " \t\r\n,;");
    if (std::any_of(words.begin(), words.end(), is_endless) ||
        std::count_if(parts.begin(), parts.end(), is_number) > most_numbers) {
        return false;
    }
    return !has_any_part(lower_case(text),
                         {"\\x", "\\0", "\\u0", "\\27", "\\33", "\\r", "\\n", "`", "0x1", "^m",
                          "^l", "^[", "=1b", "=1f", "%1b", "&#", "esc @", "<ff>", "00000"});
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
    if (starts_like(lines.first(std::min<std::size_t>(lines.size(), 2)), is_od_words)) {
        return Unreadable{"a dump of words with their bytes swapped",
                          "dump again with od -v -tx1 or hexdump -C; if the bytes are in order as "
                          "they stand, give --input hex"};
    }
    if (starts_like(lines, is_vcd_keyword)) {
        return Unreadable{"a waveform", use_an_analyser};
    }
    return std::nullopt;
}

std::optional<Unreadable> shortened_list(SampleLines lines) {
    if (!has_line(lines, shortens_list)) {
        return std::nullopt;
    }
    return Unreadable{"a list whose '...' stands for bytes that were lost",
                      "print all of them, as with tolist() in numpy or toString('hex') in Node"};
}

std::optional<Unreadable> suspected_dump(std::string_view text) {
    text = text.substr(0, most_studied_characters);
    if (is_base64(text)) {
        return Unreadable{"base64", "base64 -d turns it into bytes"};
    }
    if (has_any_part(lower_case(text),
                     {"chr(", "chr$(", "chrw(", "#27#", "#27'", "#31#", "#$1", ");\n", ");\r"})) {
        return Unreadable{"program text that cannot be followed",
                          "run the program and capture what it sends"};
    }
    if (has_hex_before_dots(text)) {
        return Unreadable{"hex that is cut short by '...'", "have the tool print all of the bytes"};
    }
    if (is_plainly_words(text)) {
        return std::nullopt;
    }
    return are_logic_levels(text) ? Unreadable{"a table of logic levels", use_an_analyser}
                                  : Unreadable{"a dump of a kind that is not known",
                                               "have the tool print each byte as two hex digits"};
}

}  // namespace vfd
