// xxd, in groups of any size.

#include <algorithm>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/capture/dump/offset_dump.h"
#include "vfd/capture/formats.h"

namespace vfd {
namespace {

/// The text column, less the dots and spaces that could stand for anything.
std::string legible_part(std::string_view text) {
    std::string legible;
    std::copy_if(text.begin(), text.end(), std::back_inserter(legible),
                 [](char c) { return c > ' ' && c <= '~' && c != '.'; });
    return legible;
}

/// A column that merely differs is left alone: xxd -r lets the hex be edited without it.
void check_xxd_style(std::span<const std::string_view> groups, std::string_view column,
                     ByteSpan bytes) {
    if (groups.empty() || groups.front().size() <= 4) {
        return;
    }
    Bytes swapped;
    for (const std::string_view group : groups) {
        append_hex_word(swapped, group);
        std::reverse(swapped.end() - std::ssize(group) / 2, swapped.end());
    }
    const std::string shown = legible_part(column);
    const bool is_swapped =
        shown == legible_part(as_text(swapped)) && shown != legible_part(as_text(bytes));
    const bool is_binary =
        (groups.size() > 1 || !column.empty()) && column.size() < bytes.size() &&
        std::all_of(groups.begin(), groups.end(), [](std::string_view group) {
            return group.size() == 8 && group.find_first_not_of("01") == std::string_view::npos;
        });
    if (is_swapped || is_binary) {
        throw InputError("this dump is not of bytes in hex, in order",
                         "dump again with xxd, without -e or -b");
    }
}

struct XxdLine : OffsetLine {
    std::vector<std::string_view> groups;
    std::string_view column;
};

std::optional<XxdLine> parts_of_xxd(std::string_view text) {
    text = trim(text);
    const std::size_t colon = text.find(": ");
    if (colon == std::string_view::npos || !is_offset(text.substr(0, colon))) {
        return std::nullopt;
    }
    const std::string_view rest = trim(text.substr(colon + 1));
    const std::size_t gap = std::min(rest.find("  "), rest.size());
    XxdLine line{{text.substr(0, colon)}, split_words(rest.substr(0, gap)), trim(rest.substr(gap))};
    for (const std::string_view group : line.groups) {
        if (!is_hex_number(group) || !append_hex_word(line.bytes, group)) {
            return std::nullopt;
        }
    }
    return line;
}

std::optional<OffsetLine> split_xxd(std::string_view text) {
    auto line = parts_of_xxd(text);
    if (!line) {
        return std::nullopt;
    }
    check_xxd_style(line->groups, line->column, line->bytes);
    return OffsetLine{line->offset, std::move(line->bytes)};
}

bool is_xxd_line(std::string_view text) {
    const auto line = parts_of_xxd(text);
    if (!line || !line->offset.starts_with("00") || line->bytes.empty()) {
        return false;
    }
    // Other tools put two spaces after the eighth byte, where xxd's text would start.
    const auto more_bytes = pairs_after({}, line->column.substr(0, line->column.find("  ")));
    const bool goes_on = more_bytes && !more_bytes->bytes.empty() &&
                         legible_part(line->column) != legible_part(as_text(line->bytes));
    return !goes_on;
}

}  // namespace

CaptureFormat xxd_format() {
    return {
        .name = "xxd",
        .confidence = [](SampleLines lines) { return clear_if(starts_like(lines, is_xxd_line)); },
        .make_parser = [](const CaptureSample&) -> std::unique_ptr<CaptureParser> {
            return std::make_unique<OffsetDump>(split_xxd, std::vector{16, 10}, "xxd without -a");
        },
        .kind = FormatKind::OftenImitated};
}

}  // namespace vfd
