// The one reader of dumps, for bytes as people type them and as any tool or log prints them. Each
// word of each line is a byte, is accounted for, is warned of, or makes the line an error.

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/capture/dump/dump_study.h"
#include "vfd/capture/dump/line_checks.h"
#include "vfd/capture/dump/offset_track.h"
#include "vfd/capture/formats.h"

namespace vfd {
namespace {

class DumpParser final : public CaptureParser {
public:
    DumpParser(const CaptureSample& opening, std::optional<int> radix)
        : study_(study_dump(opening.lines, opening.format_is_given ? radix : std::nullopt)),
          is_given_(opening.format_is_given) {}

    void parse(std::string_view text, Records& out) override {
        if (trim(text) == "*" || trim(text).starts_with("│*")) {
            offsets().fold();
            return;
        }
        const DumpLine line(text, layout());
        refuse_if_damaged(line, layout());
        if (is_conditional_directive(text)) {
            leave_out(text, "is not obeyed, and the lines after it are read", true, out);
        } else if (line.words.empty() || (layout().has_offsets() && is_ruler(line.words))) {
            return;
        } else if (line.words.size() == 1 && starts_with_offset(line)) {
            add_bytes(line.words[0].text, {}, out);
        } else if (line.has_data) {
            take_data(line, out);
        } else {
            take_words(line, out);
        }
    }

    void finish(Records& /*out*/) override {
        for (const auto& [channel, track] : offsets_) {
            track.finish();
        }
        check_stated_length();
    }

private:
    const DumpLayout& layout() const { return study_.layout; }

    /// Warns of text that is not accounted for. --input settles that words are only words.
    void leave_out(std::string_view text, std::string_view outcome, bool may_be_bytes,
                   Records& out) {
        if (may_be_bytes) {
            left_bytes_.raise(out, fmt::format("{} {}; correct it if it holds bytes, or else "
                                               "remove it",
                                               quoted_excerpt(text), outcome));
        } else if (!is_given_) {
            left_words_.raise(out, fmt::format("{} {}; --input {} confirms that",
                                               quoted_excerpt(text), outcome, study_.format));
        }
    }

    bool starts_with_offset(const DumpLine& line) const {
        return line.words[0].text.size() == offset_width_ && offset_value(line.words[0].text, 16);
    }

    void take_data(const DumpLine& line, Records& out) {
        if (!has_data_ && !study_.assumption.empty()) {
            out.push_back({.doubt = study_.assumption});
        }
        choose_channel(line);
        time_ = line.head.time ? line.head.time : time_;
        if (line.head.stated_length) {
            check_stated_length();
            bytes_to_come_ = *line.head.stated_length;
        }
        bytes_to_come_ = std::max(0LL, bytes_to_come_ - std::ssize(line.run.bytes));
        if (!head_is_explained(line, layout())) {
            leave_out(line.run.first > 0 ? line.run.before : line.text,
                      line.run.first > 0 ? "is taken for a label"
                                         : "is read, though it has no label as other lines do",
                      true, out);
        }
        // The first line alone may name a list that the others go on with.
        const std::string& label = layout().usual_head.label;
        const bool names_list =
            !has_data_ && label.empty() && study_.confidence != Confidence::Clear;
        if (!line.head.label.empty() && line.head.label != label && !names_list &&
            !layout().data_column) {
            left_bytes_.raise(out,
                              "the lines have several labels, and the bytes of all are joined; "
                              "remove any line that was not sent to the module");
        }
        if (line.run.tail == Tail::Words || line.run.tail == Tail::ShortText) {
            leave_out(line.run.after, "does not show the bytes as text, and is taken for a remark",
                      may_hold_bytes(line.run.after) && !layout().has_offsets(), out);
        }
        add_bytes(layout().has_offsets() ? line.last_head_word() : "", line.run.bytes, out);
        has_data_ = true;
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
            channel_ = layout().has_offsets() && is_indented ? "indented" : "";
        }
    }

    /// A line without data is accounted for if it gives a time or a direction, if it opens a list,
    /// or if offsets show that no bytes are missing.
    void take_words(const DumpLine& line, Records& out) {
        const std::string_view text = trim(line.text);
        time_ = line.head.time ? line.head.time : time_;
        const bool is_heading =
            !line.head.direction.empty() && layout().usual_head.channel().empty();
        if (is_heading && (channel_lasts_ || !has_data_ || line.head.direction == "rx")) {
            channel_ = line.head.channel();
            channel_lasts_ = true;
        }
        const bool has_number =
            std::any_of(line.words.begin(), line.words.end(), [](const DumpWord& word) {
                return !is_letter(word.text[0]) && !has_any_of(word.text, ":./");
            });
        const bool is_stamp = line.head.label.empty() && !has_number && has_digit(text);
        const bool opens_data = has_any_of(text.substr(text.size() - 1), ":=[{(");
        const bool has_list = line.run.tail == Tail::Text ||
                              (line.run.bytes.size() > 1 && line.run.is_unmistakable());
        const bool names_direction = is_heading && is_one_of(line.head.direction, "tx rx");
        const bool is_explained = is_stamp || layout().has_offsets() ||
                                  (opens_data && !has_data_) ||
                                  (names_direction && (has_digit(text) || opens_data));
        if (starts_with_offset(line) || has_list || !is_explained) {
            leave_out(text, "is passed over, as are later lines without bytes",
                      has_list || (has_data_ && may_hold_bytes(text)), out);
        }
    }

    OffsetTrack& offsets() {
        return offsets_.try_emplace(channel_, layout().offset_bases).first->second;
    }

    void add_bytes(std::string_view offset, const Bytes& bytes, Records& out) {
        offset = offset_value(offset, 16) ? offset : "";
        offset_width_ = offset.size();
        offsets().add(
            offset,
            {.bytes = bytes, .time = time_, .channel = channel_, .is_one_of_two_ways = true}, out);
    }

    void check_stated_length() const {
        if (bytes_to_come_ > 0) {
            throw InputError(
                fmt::format("bytes were lost: the last stated length is {} more than is shown",
                            bytes_to_come_),
                "have the tool print every byte of each write");
        }
    }

    DumpStudy study_;
    bool is_given_;
    SingleDoubt left_bytes_;
    SingleDoubt left_words_;

    bool has_data_ = false;
    std::string channel_;
    bool channel_lasts_ = false;
    std::optional<std::size_t> first_indent_;
    std::optional<Duration> time_;
    long long bytes_to_come_ = 0;
    std::map<std::string, OffsetTrack> offsets_;  ///< By channel.
    std::size_t offset_width_ = 0;
};

/// A radix of 0 is found from the text, as those tools can print several.
template <int radix>
CaptureFormat dump_format(std::string_view name = name_of_radix(radix)) {
    return {.name = name,
            .make_parser = [](const CaptureSample& opening) -> std::unique_ptr<CaptureParser> {
                return std::make_unique<DumpParser>(
                    opening, radix == 0 ? std::nullopt : std::optional(radix));
            },
            .kind = FormatKind::Dump};
}

}  // namespace

std::vector<CaptureFormat> dump_formats() {
    return {dump_format<0>("xxd"), dump_format<0>("hexdump"), dump_format<0>("od"),
            dump_format<16>(),     dump_format<10>(),         dump_format<8>(),
            dump_format<2>()};
}

}  // namespace vfd
