// A format is taken silently only on proof: its signature, offsets that add up, a text column that
// agrees, or bytes that are plainly commands. Any other choice comes with a warning.

#include "vfd/capture/detection.h"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <map>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/base/text_decoder.h"
#include "vfd/capture/bounds.h"
#include "vfd/capture/commands.h"
#include "vfd/capture/dump/dump_study.h"
#include "vfd/capture/dump_text.h"
#include "vfd/capture/tools/putty.h"
#include "vfd/capture/unreadable.h"

namespace vfd {
namespace {

constexpr std::size_t opening_size = std::size_t{256} * 1024;
constexpr std::string_view raw_remedy = "--input raw takes it for the bytes themselves";

/// The tidied lines at the start of a capture.
class TextSample {
public:
    TextSample(std::string text, bool is_whole) : text_(std::move(text)), is_whole_(is_whole) {
        for (const std::string_view line : split_lines(text_)) {
            std::string storage;
            lines_.push_back(tidied(line, storage));
            if (lines_.back().data() == storage.data()) {
                lines_.back() = tidy_lines_.emplace_back(std::move(storage));
            }
        }
        const bool last_is_cut = !is_whole && !text_.ends_with('\n') && !lines_.empty();
        whole_lines_ = lines_.size() - (last_is_cut ? 1 : 0);
    }
    TextSample(const TextSample&) = delete;
    TextSample& operator=(const TextSample&) = delete;

    std::string_view text() const { return text_; }
    bool lacks_last_line_end() const { return is_whole_ && !text_.ends_with('\n'); }
    bool is_whole() const { return is_whole_; }
    SampleLines whole_lines() const { return SampleLines(lines_).first(whole_lines_); }
    /// A line that is cut short is used only if there is no other.
    SampleLines telling_lines() const { return whole_lines_ > 0 ? whole_lines() : lines_; }

private:
    std::string text_;
    bool is_whole_;
    std::deque<std::string> tidy_lines_;
    std::vector<std::string_view> lines_;
    std::size_t whole_lines_ = 0;
};

struct Match {
    const CaptureFormat* format = nullptr;
    Confidence confidence = Confidence::None;
};

const CaptureFormat* known_by_signature(SampleLines lines, FormatKind kind) {
    for (const CaptureFormat& format : capture_formats()) {
        if (format.kind == kind && format.has_signature != nullptr && format.has_signature(lines)) {
            return &format;
        }
    }
    return nullptr;
}

Match best_match(SampleLines lines) {
    if (const CaptureFormat* tool = known_by_signature(lines, FormatKind::OneTool)) {
        return {tool, Confidence::Clear};
    }
    const DumpStudy study = study_dump(lines);
    const Match dump{&format_named(study.format), study.confidence};
    if (dump.confidence == Confidence::Clear) {
        return dump;  // Its text column can hold anything, program text included.
    }
    if (const CaptureFormat* program = known_by_signature(lines, FormatKind::Text)) {
        return {program, Confidence::Clear};
    }
    const Match escaped{&format_named("escaped"),
                        confidence_in_escaped_text(lines, dump.confidence == Confidence::Likely)};
    return escaped.confidence >= dump.confidence ? escaped : dump;
}

/// True if those of some channel are.
bool are_plainly_commands(const Records& records) {
    std::map<std::string_view, Bytes> channels;
    for (const Record& record : records) {
        append(channels[record.channel], record.bytes);
    }
    return std::any_of(channels.begin(), channels.end(),
                       [](const auto& channel) { return command_signs(channel.second).are_plain; });
}

class Detector {
public:
    Detector(PeekSource& source, std::span<const int> module_addresses)
        : source_(&source), module_addresses_(module_addresses) {}

    Detection read_as(const CaptureFormat& format) {
        if (format.kind == FormatKind::Raw) {
            return {&format};
        }
        const TextSample sample = sample_text();
        if (is_one_of(format.name, "od hexdump")) {
            refuse_if(unreadable_text(sample.telling_lines()));
        }
        return parse(sample, format, true);
    }

    Detection detect() {
        const std::string_view start = as_text(source_->peek(1));
        refuse_if(unreadable_file(as_bytes(start)));
        // UTF-16 and UTF-32 are full of zeros, which are no control codes there.
        const bool is_wide_text = start.starts_with('\xFF') || start.starts_with('\xFE') ||
                                  start.starts_with(std::string_view("\0\0\xFE\xFF", 4));
        if (!is_wide_text && find_control_code(start) != std::string_view::npos) {
            return as_raw(doubt_about_binary(start));
        }
        const TextSample sample = sample_text();
        if (find_control_code(sample.text()) != std::string_view::npos) {
            return as_raw(doubt_about_binary(sample.text()));
        }
        refuse_if(unreadable_text(sample.telling_lines()));
        const Match match = best_match(sample.telling_lines());
        const bool is_raw = match.confidence < Confidence::Likely;
        Detection result =
            is_raw ? as_raw(doubt_about_text(sample, match)) : parse_unasked(sample, *match.format);
        if (match.confidence == Confidence::Clear) {
            return result;
        }
        refuse_if(shortened_list(sample.telling_lines()));
        const bool has_warning =
            std::any_of(result.records.begin(), result.records.end(),
                        [](const Record& each) { return !each.doubt.empty(); });
        if (!is_raw && !has_warning && !are_plainly_commands(result.records)) {
            result.doubt = fmt::format(
                "{0}: read as {1} without proof, as the bytes are not plainly commands; --input "
                "{1} confirms that, and {2}",
                source_->name(), match.format->name, raw_remedy);
        }
        return result;
    }

private:
    TextSample sample_text() {
        const ByteSpan bytes = source_->sample(opening_size, live_patience);
        TextDecoder decoder(TextDecoder::unchecked);
        std::string text = decoder.feed(bytes);
        if (source_->ended()) {
            text += decoder.finish();
        }
        // Text that cannot be decoded is left for the line reader to report.
        return {std::move(text), source_->ended() && !decoder.failed()};
    }

    Detection parse(const TextSample& sample, const CaptureFormat& format, bool is_given) const {
        Detection result{.format = &format, .is_whole = sample.is_whole()};
        result.parser.emplace(format,
                              CaptureSample{sample.telling_lines(), is_given, module_addresses_,
                                            sample.lacks_last_line_end()},
                              source_->name());
        for (const std::string_view line : sample.whole_lines()) {
            result.parser->parse(line, result.records);
        }
        if (sample.is_whole()) {
            result.parser->finish(result.records);
        }
        return result;
    }

    Detection parse_unasked(const TextSample& sample, const CaptureFormat& format) const {
        try {
            return parse(sample, format, false);
        } catch (const InputError& error) {
            if (format.kind == FormatKind::OneTool) {
                throw;
            }
            throw InputError(error.what(), fmt::format("{};\nif this is text for the display, {}",
                                                       error.remedy(), raw_remedy));
        }
    }

    Detection as_raw(const std::string& doubt) {
        const bool is_putty_log = putty_heading_size(as_text(source_->peek(1))) > 0;
        Detection result{&format_named(is_putty_log ? "putty" : "raw")};
        if (!doubt.empty()) {
            result.doubt = fmt::format("{}: read as raw bytes, though it resembles {}",
                                       source_->name(), doubt);
        }
        return result;
    }

    /// Suggests a format only after seeing that it reads the sample.
    std::string doubt_about_text(const TextSample& sample, const Match& match) const {
        if (match.confidence == Confidence::Some) {
            try {
                parse(sample, *match.format, true);
                return fmt::format(
                    "a dump; --input {} reads it as one, and --input raw confirms text",
                    match.format->name);
            } catch (const InputError& error) {
                return fmt::format("a damaged dump: {}", error.what());
            }
        }
        const auto suspect = suspected_dump(sample.text());
        return suspect ? fmt::format("{}; {}, or confirm text with --input raw", suspect->what,
                                     suspect->remedy)
                       : "";
    }

    /// A dump may have picked up a control code, or be UTF-16 without its mark.
    static std::string doubt_about_binary(std::string_view text) {
        constexpr std::size_t shortest_dump = 16;
        constexpr int most_strays = 4;
        text = text.substr(0, most_studied_characters);
        std::string legible(text);
        const bool is_half_zeros = std::erase(legible, '\0') == text.size() / 2;
        for (int strays = 0; strays < most_strays; ++strays) {
            legible.erase(std::min(find_control_code(legible), legible.size()), 1);
        }
        if (find_control_code(legible) != std::string_view::npos ||
            legible.size() < shortest_dump) {
            return "";
        }
        const TextSample sample(legible, true);
        if (best_match(sample.whole_lines()).confidence < Confidence::Likely) {
            return "";
        }
        if (is_half_zeros) {
            return "a dump in UTF-16 without a byte-order mark; save it as UTF-8";
        }
        const std::string_view before = text.substr(0, find_control_code(text));
        return fmt::format(
            "a dump but for a control code on line {}; remove that, or confirm with --input raw",
            std::count(before.begin(), before.end(), '\n') + 1);
    }

    void refuse_if(const std::optional<Unreadable>& unreadable) const {
        if (unreadable) {
            throw InputError(fmt::format("{}: this is {}, which cannot be read", source_->name(),
                                         unreadable->what),
                             fmt::format("{};\nif it is not, {}", unreadable->remedy, raw_remedy));
        }
    }

    PeekSource* source_;
    std::span<const int> module_addresses_;
};

}  // namespace

template <class Step>
void PlacedParser::run(Step step, Records& out) {
    const std::size_t before = out.size();
    try {
        step();
    } catch (const InputError& error) {
        throw InputError(
            fmt::format("{}:{}: read as {}: {}", file_, number_, format_->name, error.what()),
            error.remedy());
    }
    for (Record& record : std::span(out).subspan(before)) {
        if (!record.loss.empty()) {
            record.loss = fmt::format("{}:{}: bytes were lost: {}", file_, number_, record.loss);
        }
        if (!record.doubt.empty()) {
            record.doubt =
                fmt::format("{}:{}: read as {}: {}", file_, number_, format_->name, record.doubt);
        }
    }
}

void PlacedParser::parse(std::string_view line, Records& out) {
    ++number_;
    run([&] { parser_->parse(line, out); }, out);
}

void PlacedParser::finish(Records& out) {
    run([&] { parser_->finish(out); }, out);
}

Detection read_ahead(PeekSource& source, const CaptureFormat* format,
                     std::span<const int> module_addresses) {
    Detector detector(source, module_addresses);
    return format != nullptr ? detector.read_as(*format) : detector.detect();
}

}  // namespace vfd
