// xxd, hexdump -C, od and jpnevulator: lines of an offset, bytes, and maybe the bytes as text.

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "vfd/base/error.h"
#include "vfd/base/names.h"
#include "vfd/capture/formats.h"

namespace vfd {
namespace {

struct DumpLine {
    std::string_view offset;  ///< Empty if the dump has none.
    Bytes bytes;
};

using SplitDumpLine = std::optional<DumpLine> (*)(std::string_view line);

bool is_offset(std::string_view word) {
    return word.size() >= 4 && word.size() <= 16 && is_hex_number(word);
}

std::optional<DumpLine> pairs_after(std::string_view offset, std::string_view rest) {
    DumpLine line{offset};
    const auto words = split_words(rest);
    return append_hex_pairs(line.bytes, words) == words.size() ? std::optional(line) : std::nullopt;
}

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
        !column.empty() && column.size() <= groups.size() &&
        std::all_of(groups.begin(), groups.end(), [](std::string_view group) {
            return group.size() == 8 && group.find_first_not_of("01") == std::string_view::npos;
        });
    if (is_swapped || is_binary) {
        throw InputError("this dump is not of bytes in hex, in order",
                         "dump again with xxd, without -e or -b");
    }
}

struct XxdLine : DumpLine {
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

std::optional<DumpLine> split_xxd(std::string_view text) {
    auto line = parts_of_xxd(text);
    if (!line) {
        return std::nullopt;
    }
    check_xxd_style(line->groups, line->column, line->bytes);
    return DumpLine{line->offset, std::move(line->bytes)};
}

/// The offset alone, or with bytes and text that starts at `text_mark`.
std::optional<DumpLine> split_spaced(std::string_view text, char text_mark) {
    text = trim(text.substr(0, text.find(text_mark)));
    const std::string_view offset = text.substr(0, text.find_first_of(" \t"));
    return is_offset(offset) ? pairs_after(offset, text.substr(offset.size())) : std::nullopt;
}

std::optional<DumpLine> split_hexdump(std::string_view text) {
    return split_spaced(text, '|');
}

/// As `od` without options and `hexdump` without -C print, in the host's byte order.
bool is_dump_of_words(std::string_view text) {
    const auto words = split_words(text);
    return words.size() >= 2 && words[0].size() == 7 &&
           std::all_of(words.begin(), words.end(), is_hex_number) && words[1].size() >= 3 &&
           words[0].starts_with("00");
}

std::optional<DumpLine> split_od(std::string_view text) {
    if (is_dump_of_words(text)) {
        throw InputError("this dump is not of single bytes in hex",
                         "dump again with od -v -tx1 or hexdump -C");
    }
    const auto line = split_spaced(text, '>');
    return line ? line : pairs_after({}, text.substr(0, text.find('>')));
}

std::optional<DumpLine> split_jpnevulator(std::string_view text) {
    const std::string_view first = text.substr(0, text.find('\t'));
    if (first.size() == text.size() || !is_offset(first)) {
        return pairs_after({}, first);
    }
    text.remove_prefix(first.size() + 1);
    return pairs_after(first, text.substr(0, text.find('\t')));
}

/// Checks that offsets follow on, and unfolds the repeated lines that a `*` stands for.
class OffsetDump : public CaptureParser {
public:
    OffsetDump(SplitDumpLine split, std::vector<int> bases, std::string_view unfolded)
        : split_(split), bases_(std::move(bases)), unfolded_(unfolded) {}

    void parse(std::string_view text, Records& out) override {
        if (is_remark(text)) {
            return;
        }
        if (trim(text) == "*") {
            folded_ = true;
        } else if (const auto line = split_(text)) {
            follow_offset(line->offset, out);
            last_ = line->bytes;
            count_ += last_.size();
            out.push_back({.bytes = last_});
        } else if (const auto words = split_words(text, " \t:");
                   count_ > 0 ||
                   (!words.empty() && is_offset(words.front()) && words.front().starts_with('0'))) {
            throw InputError("this line is not part of the dump");
        }
    }

    void finish(Records& /*out*/) override {
        if (folded_) {
            throw lost_fold();
        }
    }

    /// For a dump whose offsets start again.
    void restart() {
        first_offset_.clear();
        count_ = 0;
    }

private:
    InputError lost_fold() const {
        return InputError(
            "bytes were lost: a '*' stands for repeated lines, and no offset says how many",
            fmt::format("dump again with {}", unfolded_));
    }

    static std::optional<std::uint64_t> value_in(std::string_view digits, int base) {
        std::uint64_t value = 0;
        const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value, base);
        return error == std::errc() && end == digits.end() ? std::optional(value) : std::nullopt;
    }

    /// How many bytes are missing before `offset`, if that can be so in this base.
    std::optional<std::uint64_t> gap_in(std::string_view offset, int base) const {
        constexpr std::uint64_t largest_fold = std::uint64_t{1} << 32;
        const auto first = value_in(first_offset_, base);
        const auto here = value_in(offset, base);
        const std::uint64_t gap = first && here ? *here - *first - count_ : largest_fold;
        const bool fits =
            folded_ ? !last_.empty() && gap < largest_fold && gap % last_.size() == 0 : gap == 0;
        return fits ? std::optional(gap) : std::nullopt;
    }

    void follow_offset(std::string_view offset, Records& out) {
        if (folded_ && (offset.empty() || first_offset_.empty())) {
            throw lost_fold();
        }
        if (first_offset_.empty()) {
            first_offset_ = offset;
            // od writes six digits in hex, and seven in octal or decimal.
            bases_ = offset.size() == 6 ? std::vector{16} : bases_;
            return;
        }
        std::erase_if(bases_, [&](int base) { return !gap_in(offset, base); });
        if (bases_.empty()) {
            throw InputError(
                fmt::format("bytes were lost: offset {} does not follow from the line before",
                            offset),
                fmt::format("dump again with {}, and keep every line", unfolded_));
        }
        if (const std::uint64_t gap = *gap_in(offset, bases_.front()); gap > 0) {
            out.push_back({.bytes = last_, .repeats = gap / last_.size()});
            count_ += gap;
            bases_.resize(1);
        }
        folded_ = false;
    }

    SplitDumpLine split_;
    std::vector<int> bases_;  ///< That the offsets may still be in, the likeliest first.
    std::string_view unfolded_;
    std::string first_offset_;
    std::uint64_t count_ = 0;
    Bytes last_;
    bool folded_ = false;
};

/// "2026-12-18 19:49:02.993445:", and maybe the port's name.
std::optional<Duration> jpnevulator_time(std::string_view line) {
    const auto words = split_words(line);
    const bool is_heading =
        words.size() >= 2 && words[0].size() == 10 && words[0][4] == '-' && words[1].ends_with(':');
    return is_heading ? parse_clock_time(words[1]) : std::nullopt;
}

class Jpnevulator final : public CaptureParser {
public:
    void parse(std::string_view line, Records& out) override {
        if (const auto time = jpnevulator_time(line)) {
            time_ = time;
            const auto words = split_words(line);
            port_ = words.size() > 2 ? words[2] : "";
            dump_.restart();
            return;
        }
        const std::size_t before = out.size();
        dump_.parse(line, out);
        for (Record& record : std::span(out).subspan(before)) {
            record.time = time_;
            record.channel = port_;
        }
    }

private:
    OffsetDump dump_{split_jpnevulator, {16}, "jpnevulator"};
    std::optional<Duration> time_;
    std::string port_;
};

bool is_od_line(std::string_view text) {
    const auto line = split_spaced(text, '>');
    if (line && line->offset.size() >= 6 && line->offset.size() <= 7 &&
        line->offset.starts_with('0')) {
        return !line->bytes.empty();
    }
    constexpr std::size_t full_line = 48;
    const bool has_no_offset = text.size() == full_line && text.front() == ' ' &&
                               text == lower_case(text) && pairs_after({}, text);
    return has_no_offset || is_dump_of_words(text);
}

}  // namespace

CaptureFormat xxd_format() {
    return {
        .name = "xxd",
        .recognises =
            [](SampleLines lines) {
                return starts_like(lines, [](std::string_view text) {
                    const auto line = parts_of_xxd(text);
                    return line && line->offset.starts_with("00") && !line->bytes.empty();
                });
            },
        .make_parser = []() -> std::unique_ptr<CaptureParser> {
            return std::make_unique<OffsetDump>(split_xxd, std::vector{16, 10}, "xxd without -a");
        }};
}

CaptureFormat hexdump_format() {
    return {.name = "hexdump",
            .recognises =
                [](SampleLines lines) {
                    return starts_like(lines, [](std::string_view text) {
                        const auto line = split_hexdump(text);
                        return line && line->offset.size() == 8 && line->offset.starts_with("00") &&
                               !line->bytes.empty();
                    });
                },
            .make_parser = []() -> std::unique_ptr<CaptureParser> {
                return std::make_unique<OffsetDump>(split_hexdump, std::vector{16},
                                                    "hexdump -C -v");
            }};
}

CaptureFormat od_format() {
    return {.name = "od",
            .recognises = [](SampleLines lines) { return starts_like(lines, is_od_line); },
            .make_parser = []() -> std::unique_ptr<CaptureParser> {
                return std::make_unique<OffsetDump>(split_od, std::vector{8, 10, 16}, "od -v -tx1");
            }};
}

CaptureFormat jpnevulator_format() {
    return {.name = "jpnevulator",
            .recognises =
                [](SampleLines lines) {
                    const auto has_bytes = [](std::string_view text) {
                        const auto line = split_jpnevulator(text);
                        return line && !line->bytes.empty();
                    };
                    const auto is_marked = [](std::string_view text) {
                        const auto line = split_jpnevulator(text);
                        const bool has_text =
                            line && line->bytes.size() > 1 &&
                            text.substr(text.rfind('\t') + 1).size() == line->bytes.size();
                        return jpnevulator_time(text) || has_text ||
                               (line && line->offset.size() == 8);
                    };
                    return starts_like(lines, has_bytes) && starts_like(lines, is_marked);
                },
            .make_parser = make_parser<Jpnevulator>,
            .other_channels_reply = true};
}

}  // namespace vfd
