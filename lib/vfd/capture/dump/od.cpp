// od -tx1 and hexdump -C.

#include <algorithm>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/capture/dump/dump_words.h"
#include "vfd/capture/dump/offset_dump.h"
#include "vfd/capture/formats.h"

namespace vfd {
namespace {

/// The offset alone, or with bytes and text that starts at `text_mark`.
std::optional<OffsetLine> split_spaced(std::string_view text, char text_mark) {
    text = trim(text.substr(0, text.find(text_mark)));
    const std::string_view offset = text.substr(0, text.find_first_of(" \t"));
    return is_offset(offset) ? pairs_after(offset, text.substr(offset.size())) : std::nullopt;
}

std::optional<OffsetLine> split_hexdump(std::string_view text) {
    return split_spaced(text, '|');
}

bool is_hexdump_line(std::string_view text) {
    const auto line = split_hexdump(text);
    return line && line->offset.size() == 8 && line->offset.starts_with("00") &&
           !line->bytes.empty();
}

/// As od without -tx1 and hexdump without -C print: words, in the host's byte order.
bool is_dump_of_words(std::string_view text) {
    const auto words = split_words(text);
    if (words.size() < 2 || !std::all_of(words.begin(), words.end(), is_hex_number) ||
        text != lower_case(text)) {
        return false;
    }
    const bool has_offset = words[0].size() == 7 && words[0].starts_with("00");
    const bool has_no_offset =
        text[0] == ' ' && text[1] != ' ' && words[0].size() == words[1].size();
    return (has_offset && words[1].size() > 3) ||
           (has_no_offset && words[0].size() > 3 && words[0].size() <= 8 &&
            !words[0].starts_with("0000") && !consists_of(text, "01 ") && has_digit(text) &&
            !consists_of(text, "0123456789 "));
}

std::optional<OffsetLine> split_od(std::string_view text) {
    if (is_dump_of_words(text)) {
        throw InputError("this is a dump of words, whose bytes are swapped on most machines",
                         "dump again with od -v -tx1 or hexdump -C; if the bytes are in order as "
                         "they stand, give --input hex");
    }
    const auto line = split_spaced(text, '>');
    return line ? line : pairs_after({}, text.substr(0, text.find('>')));
}

bool is_od_line(std::string_view text) {
    const auto line = split_spaced(text, '>');
    if (line && line->offset.size() >= 6 && line->offset.size() <= 7 &&
        line->offset.starts_with('0')) {
        // With wider gaps the pairs are decimal, from od -tu1.
        return !line->bytes.empty() && !contains(trim(text.substr(0, text.find('>'))), "  ");
    }
    constexpr std::size_t full_line = 48;
    const bool has_no_offset = text.size() == full_line && text.front() == ' ' &&
                               text == lower_case(text) && pairs_after({}, text);
    return has_no_offset || is_dump_of_words(text);
}

}  // namespace

CaptureFormat hexdump_format() {
    return {.name = "hexdump",
            .confidence =
                [](SampleLines lines) { return clear_if(starts_like(lines, is_hexdump_line)); },
            .make_parser = [](const CaptureSample&) -> std::unique_ptr<CaptureParser> {
                return std::make_unique<OffsetDump>(split_hexdump, std::vector{16},
                                                    "hexdump -C -v");
            },
            .kind = FormatKind::OftenImitated};
}

CaptureFormat od_format() {
    return {
        .name = "od",
        .confidence = [](SampleLines lines) { return clear_if(starts_like(lines, is_od_line)); },
        .make_parser = [](const CaptureSample&) -> std::unique_ptr<CaptureParser> {
            return std::make_unique<OffsetDump>(split_od, std::vector{8, 10, 16}, "od -v -tx1");
        }};
}

}  // namespace vfd
