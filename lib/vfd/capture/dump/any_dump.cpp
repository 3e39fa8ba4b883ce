// The general reader, for bytes as people type them and as any terminal, sniffer or log prints
// them.

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/capture/dump/dump_study.h"
#include "vfd/capture/dump/offset_dump.h"
#include "vfd/capture/formats.h"

namespace vfd {
namespace {

constexpr std::string_view name_of_radix(int radix) {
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

/// How many bytes each word has, if they all have two or four and nothing shows their order.
std::optional<std::size_t> unproven_word_size(const DumpStudy& study) {
    std::vector<std::size_t> sizes;
    for (const DumpLine& line : study.lines) {
        if (line.has_data() && line.run.tail == Tail::Text) {
            return std::nullopt;
        }
        for (const DumpWord& word : line.has_data() ? line.data_words() : DumpWords()) {
            Bytes bytes;
            append_hex_word(bytes, word.text);
            sizes.push_back(bytes.size());
        }
    }
    const bool are_alike =
        sizes.size() > 1 && std::equal(sizes.begin() + 1, sizes.end(), sizes.begin());
    if (study.layout.rules.spelling != Spelling::Hex || !are_alike ||
        (sizes[0] != 2 && sizes[0] != 4)) {
        return std::nullopt;
    }
    return sizes[0];
}

/// True if each line has the same few columns and one never changes, as an address would not.
bool has_constant_column(const DumpStudy& study) {
    constexpr std::size_t fewest_lines = 8;
    std::vector<ByteSpan> rows;
    for (const DumpLine& line : study.lines) {
        if (line.has_data()) {
            rows.emplace_back(line.run.bytes);
        }
    }
    const auto is_constant = [&](std::size_t column) {
        return std::all_of(rows.begin(), rows.end(), [&](ByteSpan row) {
            return row.size() == 2 && row[column] == rows[0][column];
        });
    };
    return rows.size() >= fewest_lines && (is_constant(0) || is_constant(1));
}

/// The choices that were made about the whole dump without proof.
std::vector<std::string> doubts_about(const DumpStudy& study, bool radix_is_given) {
    std::vector<std::string> doubts;
    if (study.counter_is_doubtful) {
        doubts.emplace_back(
            "the first number of each line seems to count lines, bytes or time, and is left out; "
            "if it is a byte, write all the bytes on one line");
    }
    if (has_constant_column(study)) {
        doubts.emplace_back(
            "both columns are taken for bytes, though one never changes; if that is an address or "
            "the other direction, remove it");
    }
    if (radix_is_given) {
        return doubts;
    }
    // Hardly anything but octal writes a first byte as 033 or 037.
    if (study.other_radix && study.layout.rules.spelling != Spelling::Octal) {
        const std::string_view other = name_of_radix(*study.other_radix);
        doubts.push_back(
            fmt::format("these numbers could be {0} too; --input {0} reads them so", other));
    }
    if (const auto size = unproven_word_size(study)) {
        doubts.push_back(fmt::format(
            "each group of {} bytes is read from left to right, but od, hexdump and debuggers "
            "print such words with their bytes swapped; if one of them made this, dump single "
            "bytes, as with od -v -tx1",
            *size));
    }
    return doubts;
}

/// Its # would otherwise start a comment, and hide the bytes.
bool is_spreadsheet_error(std::string_view line) {
    return contains(line, "#VALUE!") || contains(line, "#N/A") || contains(line, "#REF!") ||
           contains(line, "#DIV/0!");
}

class AnyDump final : public CaptureParser {
public:
    AnyDump(const CaptureSample& opening, int radix) {
        const DumpStudy study = study_dump(
            opening.lines, opening.format_is_given ? std::optional(radix) : std::nullopt);
        layout_ = study.layout;
        if (study.bytes.empty()) {
            layout_.rules.spelling = usual_spelling(radix);
        }
        first_doubts_ = doubts_about(study, opening.format_is_given);
    }

    void parse(std::string_view text, Records& out) override {
        if (trim(text) == "*" || trim(text).starts_with("│*")) {
            offsets().fold();
            return;
        }
        const DumpLine line = read_dump_line(text, layout_);
        if (is_spreadsheet_error(text)) {
            throw InputError("a spreadsheet has put an error in this row",
                             "export the capture again");
        }
        if (line.kind == DumpLine::Kind::Blank || is_column_numbers(line)) {
            return;
        }
        if (is_closing_offset(line)) {
            follow_offset(line.words.back().text, {}, out);
        } else if (line.kind == DumpLine::Kind::Damaged) {
            throw InputError(line.problem, line.remedy);
        } else if (line.kind == DumpLine::Kind::Data) {
            take_data(line, out);
        } else {
            take_words(line, text, out);
        }
    }

    void finish(Records& /*out*/) override {
        for (const auto& [channel, track] : offsets_) {
            track.finish();
        }
        check_stated_length();
    }

private:
    static Spelling usual_spelling(int radix) {
        for (const Spelling spelling : {Spelling::Binary, Spelling::Octal, Spelling::Decimal}) {
            if (radix_of(spelling) == radix) {
                return spelling;
            }
        }
        return Spelling::Hex;
    }

    bool is_column_numbers(const DumpLine& line) const {
        return layout_.usual_head.shape.ends_with('#') && (layout_.has_offsets || !has_data_) &&
               is_ruler(line.words);
    }

    bool is_closing_offset(const DumpLine& line) const {
        return layout_.has_offsets && line.words.size() == 1 && has_data_ &&
               line.words[0].text.size() == offset_width_ && offset_value(line.words[0].text, 16);
    }

    void take_data(const DumpLine& line, Records& out) {
        for (const std::string& doubt : std::exchange(first_doubts_, {})) {
            out.push_back({.doubt = doubt});
        }
        choose_channel(line);
        time_ = line.head.time ? line.head.time : time_;
        if (line.head.stated_length) {
            check_stated_length();
            bytes_to_come_ = *line.head.stated_length;
        }
        bytes_to_come_ = std::max(0LL, bytes_to_come_ - std::ssize(line.run.bytes));
        raise_doubts(line, out);
        follow_offset(layout_.has_offsets ? line.last_head_word() : "", line.run.bytes, out);
        has_data_ = true;
    }

    void raise_doubts(const DumpLine& line, Records& out) {
        const LineHead& usual = layout_.usual_head;
        const bool names_other_things =
            line.head.port.empty() != usual.port.empty() ||
            (line.head.direction.empty() != usual.direction.empty() && !usual.shape.empty());
        const bool goes_on = line.head.shape.empty() && line.head.channel().empty();
        if (names_other_things && !goes_on) {
            channels_.raise(out, fmt::format("{} is unlike the other lines' heads, so its bytes "
                                             "may be put on the wrong channel",
                                             quoted_excerpt(line.run.before)));
        }
        if (line.head.label != layout_.usual_head.label && !line.head.label.empty()) {
            labels_.raise(out,
                          "the lines have several labels, and the bytes of all are joined; "
                          "remove any line that was not sent to the module");
        }
        if (line.run.tail == Tail::Words && !(layout_.words_follow && layout_.head_repeats)) {
            tails_.raise(out, fmt::format("{} is taken for a remark, not for bytes",
                                          quoted_excerpt(line.run.after)));
        }
        if (!line.bytes_in_head.empty() && !layout_.has_offsets) {
            const Bytes last = std::exchange(last_bytes_in_head_, line.bytes_in_head);
            if (!last.empty() && last != line.bytes_in_head) {
                heads_.raise(out, fmt::format("{} is taken for a label, not for bytes",
                                              quoted_excerpt(line.run.before)));
            }
        }
    }

    /// A line without a direction goes on from the line or heading above it.
    void choose_channel(const DumpLine& line) {
        const std::size_t indent = line.words.front().gap.size();
        first_indent_ = first_indent_.value_or(indent);
        const std::string channel = line.head.channel();
        if (!channel.empty()) {
            channel_ = channel;
            channel_lasts_ = channel_lasts_ || !has_data_;
        } else if (!channel_lasts_) {
            // Wireshark shows the other side of a conversation by indenting it.
            constexpr std::size_t other_sides_indent = 4;
            const bool is_indented = indent >= *first_indent_ + other_sides_indent;
            channel_ = layout_.has_offsets && is_indented ? "indented" : "";
        }
    }

    void take_words(const DumpLine& line, std::string_view text, Records& out) {
        time_ = line.head.time ? line.head.time : time_;
        const bool is_heading =
            !line.head.direction.empty() && layout_.usual_head.channel().empty();
        if (is_heading && (channel_lasts_ || !has_data_ || line.head.direction == "rx")) {
            channel_ = line.head.channel();
            channel_lasts_ = true;
        }
        const bool may_hold_bytes = !line.run.bytes.empty() && line.run.tail != Tail::Words;
        const bool is_stamp =
            line.head.label.empty() &&
            std::none_of(line.words.begin(), line.words.end(), [](const DumpWord& word) {
                return is_digit(word.text[0]) && !has_any_of(word.text, ":./");
            });
        const bool is_expected = is_stamp || layout_.has_offsets || layout_.data_column ||
                                 (is_heading && (has_digit(text) || text.ends_with(':')));
        const bool is_row =
            line.run.unmistakable_words > 0 &&
            (is_digit(line.words[0].text[0]) || has_any_of(line.run.before, ",;\t"));
        const bool is_like_data =
            line.run.unmistakable_words > 1 || (may_hold_bytes && (has_data_ || is_row));
        if (is_like_data || (has_data_ && !is_expected) || is_broken_row(text)) {
            skipped_.raise(out, fmt::format("{} is passed over, as are later lines without bytes",
                                            quoted_excerpt(text)));
        }
    }

    bool is_broken_row(std::string_view text) const {
        if (!layout_.data_column || !has_digit(text)) {
            return false;
        }
        const std::size_t cells = split_cells(text, layout_.data_column->separator).size();
        return (cells > 1 || has_data_ || contains(text, "\"")) &&
               cells != layout_.data_column->columns;
    }

    OffsetTrack& offsets() {
        return offsets_.try_emplace(channel_, std::vector{16, 10, 8}, "nothing folded (od -v -tx1)")
            .first->second;
    }

    void follow_offset(std::string_view offset, const Bytes& bytes, Records& out) {
        OffsetTrack& track = offsets();
        offset = offset_value(offset, 16) ? offset : "";
        offset_width_ = offset.size();
        if (offset.empty() || track.starts_again_at(offset)) {
            track.restart();
        }
        const std::size_t before = out.size();
        track.add(offset, bytes, out);
        for (Record& record : std::span(out).subspan(before)) {
            record.time = time_;
            record.channel = channel_;
            record.is_one_of_two_ways = true;
        }
    }

    void check_stated_length() const {
        if (bytes_to_come_ > 0) {
            throw InputError(
                fmt::format("bytes were lost: the last stated length is {} more than is shown",
                            bytes_to_come_),
                "have the tool print every byte of each write");
        }
    }

    DumpLayout layout_;
    std::vector<std::string> first_doubts_;
    SingleDoubt channels_;
    SingleDoubt labels_;
    SingleDoubt heads_;
    SingleDoubt tails_;
    SingleDoubt skipped_;
    Bytes last_bytes_in_head_;

    bool has_data_ = false;
    std::string channel_;
    bool channel_lasts_ = false;
    std::optional<std::size_t> first_indent_;
    std::optional<Duration> time_;
    long long bytes_to_come_ = 0;
    std::map<std::string, OffsetTrack> offsets_;  ///< By channel.
    std::size_t offset_width_ = 0;
};

template <int radix>
CaptureFormat format_in_radix() {
    return {.name = name_of_radix(radix),
            .confidence =
                [](SampleLines lines) {
                    const DumpStudy study = study_dump(lines);
                    const bool is_mine = radix_of(study.layout.rules.spelling) == radix;
                    return is_mine ? confidence_of(study) : Confidence::None;
                },
            .make_parser = [](const CaptureSample& opening) -> std::unique_ptr<CaptureParser> {
                return std::make_unique<AnyDump>(opening, radix);
            },
            .kind = FormatKind::General};
}

}  // namespace

std::array<CaptureFormat, 4> any_dump_formats() {
    return {format_in_radix<16>(), format_in_radix<10>(), format_in_radix<8>(),
            format_in_radix<2>()};
}

}  // namespace vfd
