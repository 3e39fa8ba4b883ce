#include "vfd/capture/capture_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "vfd/base/names.h"
#include "vfd/capture/dump_text.h"

namespace vfd {
namespace {

constexpr std::size_t opening_size = std::size_t{256} * 1024;
constexpr std::size_t raw_opening_size = std::size_t{16} * 1024;
constexpr Duration live_patience = 200ms;

std::string as_plain_text(ByteSpan bytes) {
    return tidied(TextDecoder(TextDecoder::unchecked).feed(bytes));
}

}  // namespace

CaptureReader::CaptureReader(ByteSource& source, const CaptureFormat* format, std::string channel)
    : source_(source),
      format_(format),
      channel_(std::move(channel)),
      channel_chosen_(!channel_.empty()),
      lines_(source_, LineReader::Invalid::Tolerate) {
    const bool detects = format_ == nullptr;
    if (detects && has_control_codes(as_plain_text(source_.peek(1)))) {
        format_ = &capture_formats().back();
    }
    if (format_ == nullptr || format_->make_parser != nullptr) {
        study_opening();
    }
    resembles_dump_ = detects && !parser_ && looks_dumped(as_plain_text(source_.peek(1)));
    if (channel_chosen_ && !parser_) {
        throw UsageError(fmt::format("{}: raw bytes have no channel '{}'", name(), channel_));
    }
}

/// Reads ahead with a parser of its own, so that a small capture is refused before any output.
void CaptureReader::study_opening() {
    const std::string text = as_plain_text(source_.sample(opening_size, live_patience));
    std::vector<std::string_view> lines = split_lines(text);
    const bool last_is_cut = !source_.ended() && !text.ends_with('\n') && !lines.empty();
    const auto whole_lines = std::ssize(lines) - (last_is_cut ? 1 : 0);
    lines.resize(whole_lines > 0 ? whole_lines : lines.size());
    if (format_ == nullptr) {
        format_ = has_control_codes(text) ? &capture_formats().back() : &detect_format(lines);
    }
    if (format_->make_parser == nullptr) {
        return;
    }
    parser_ = format_->make_parser();
    const std::unique_ptr<CaptureParser> scout = format_->make_parser();
    Records records;
    for (int index = 0; index < whole_lines; ++index) {
        parse_line(*scout, lines[index], index + 1, records);
    }
    if (source_.ended()) {
        parse_line(*scout, std::nullopt, static_cast<int>(lines.size()), records);
    }
    choose_channel(records);
    for (Record& record : records) {
        if (belongs(record)) {
            has_replies_ = has_replies_ || record.is_reply;
            append(opening_, record.is_reply ? ByteSpan() : record.bytes);
        }
    }
}

void CaptureReader::choose_channel(const Records& records) {
    std::map<Record::Rank, std::map<std::string_view, std::size_t>> written;
    std::vector<std::string_view> names;
    for (const Record& record : records) {
        if (!record.is_reply && !record.bytes.empty()) {
            written[record.rank][record.channel] += record.bytes.size();
            names.push_back(record.channel);
        }
    }
    const std::string_view first = names.empty() ? "" : names.front();
    std::sort(names.begin(), names.end());
    names.erase(std::unique(names.begin(), names.end()), names.end());
    if (written.empty() && source_.ended()) {
        throw InputError(fmt::format("{}: read as {}, it holds no bytes", name(), format_->name),
                         "if that is the wrong format, give another with --input");
    }
    if (channel_chosen_ && source_.ended() &&
        std::none_of(records.begin(), records.end(), [&](const Record& record) {
            return !record.is_reply && record.is_on(channel_);
        })) {
        throw UsageError(
            fmt::format("{}: nothing was written to channel '{}'", name(), channel_),
            names.front().empty() ? "this capture has no channels" : "choose " + list_of(names));
    }
    if (channel_chosen_ || written.empty() ||
        (!source_.ended() && written.rbegin()->first <= Record::Rank::Unlikely)) {
        return;
    }
    const auto& [rank, channels] = *written.rbegin();
    const auto& [busiest, most] = *std::max_element(
        channels.begin(), channels.end(), [](auto& a, auto& b) { return a.second < b.second; });
    // A module speaks second and says little, unless it has a keypad.
    constexpr std::size_t clear_lead = 16;
    const bool is_doubtful = format_->other_channels_reply && first != busiest &&
                             channels.contains(first) && most < clear_lead * channels.at(first);
    if (channels.size() > (format_->other_channels_reply ? 2 : 1) || is_doubtful) {
        throw ambiguity(names);
    }
    channel_ = busiest;
    rival_rank_ = rank;
    channel_chosen_ = true;
}

UsageError CaptureReader::ambiguity(const std::vector<std::string_view>& names) const {
    return UsageError(fmt::format("{}: cannot tell which channel goes to the module", name()),
                      "give --channel with " + list_of(names));
}

void CaptureReader::parse_line(CaptureParser& parser, std::optional<std::string_view> line,
                               int number, Records& out) const {
    const std::size_t before = out.size();
    try {
        line ? parser.parse(needs_tidying(*line) ? std::string_view(tidied(*line)) : *line, out)
             : parser.finish(out);
    } catch (const InputError& error) {
        throw InputError(
            fmt::format("{}:{}: read as {}: {}", name(), number, format_->name, error.what()),
            error.remedy());
    }
    for (Record& record : std::span(out).subspan(before)) {
        if (!record.loss.empty()) {
            record.loss = fmt::format("{}:{}: bytes were lost: {}", name(), number, record.loss);
        }
    }
}

/// Whether the record is traffic with the module. Marks it as a reply if its channel says so.
bool CaptureReader::belongs(Record& record) {
    const bool is_write = !record.is_reply && !record.bytes.empty();
    if (!channel_chosen_ && record.rank > Record::Rank::Unlikely && is_write) {
        channel_ = record.channel;
        rival_rank_ = record.rank;
        channel_chosen_ = true;
    }
    if (!channel_chosen_) {
        return false;
    }
    if (!record.is_on(channel_)) {
        if (!format_->other_channels_reply) {
            if (is_write && rival_rank_ && record.rank >= *rival_rank_) {
                throw ambiguity({channel_, record.channel});
            }
            return false;
        }
        record.is_reply = true;
    }
    has_given_bytes_ = has_given_bytes_ || !record.bytes.empty();
    if (!record.loss.empty()) {
        throw InputError(record.loss);
    }
    return !record.bytes.empty() || !record.warning.empty();
}

bool CaptureReader::read_line() {
    if (ended_) {
        return false;
    }
    const auto line = lines_.next();
    ended_ = !line;
    Records records;
    parse_line(*parser_, line, lines_.number(), records);
    for (Record& record : records) {
        if (belongs(record)) {
            ready_.push_back(std::move(record));
        }
    }
    if (ended_ && !has_given_bytes_) {
        throw InputError(
            fmt::format("{}: read as {}, it holds no bytes for the module", name(), format_->name),
            "--channel names the file or descriptor that they went to");
    }
    return true;
}

bool CaptureReader::has_next() {
    if (!parser_) {
        return source_.wait(Duration::zero());
    }
    while (current_.repeats == 0 && ready_.empty() && !ended_ && lines_.has_next()) {
        read_line();
    }
    return current_.repeats > 0 || !ready_.empty() || ended_;
}

std::optional<Chunk> CaptureReader::next() {
    if (!parser_) {
        const ByteSpan bytes = source_.read_some();
        return bytes.empty() ? std::nullopt : std::optional(Chunk{bytes});
    }
    if (current_.repeats == 0) {
        while (ready_.empty() && read_line()) {
        }
        if (ready_.empty()) {
            return std::nullopt;
        }
        current_ = std::move(ready_.front());
        ready_.pop_front();
    }
    --current_.repeats;
    return Chunk{current_.bytes, current_.is_reply,
                 current_.time ? std::optional(since_start(*current_.time)) : std::nullopt,
                 current_.warning};
}

Duration CaptureReader::since_start(Duration time) {
    start_ = start_.value_or(time);
    if (time - *start_ < -12h) {
        *start_ -= 24h;  // The clock passed midnight.
    }
    return time - *start_;
}

Bytes CaptureReader::opening_bytes() {
    const ByteSpan bytes = parser_ ? opening_ : source_.sample(raw_opening_size, live_patience);
    return {bytes.begin(), bytes.end()};
}

}  // namespace vfd
