#include "vfd/capture/capture_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "vfd/capture/dump_text.h"
#include "vfd/capture/tools/putty.h"
#include "vfd/protocol/interface.h"

namespace vfd {

CaptureReader::CaptureReader(ByteSource& source, const CaptureOptions& options)
    : source_(source),
      channel_(source.name(), options.channel),
      spi_is_framed_(options.spi_is_framed),
      lines_(source_, LineReader::Invalid::Tolerate) {
    Detection opening = read_ahead(source_, options.format, options.module_addresses);
    format_ = opening.format;
    if (!opening.doubt.empty()) {
        doubts_.push_back(opening.doubt);
    }
    if (!opening.parser) {
        if (!options.channel.empty()) {
            throw UsageError(fmt::format("{}: raw bytes have no channel '{}'", name(), channel()));
        }
        return;
    }
    parser_ = std::move(opening.parser);
    ended_ = opening.is_whole;
    const auto has_content = [](const Record& record) {
        return !record.is_reply && !(record.bytes.empty() && record.loss.empty());
    };
    const auto content = std::find_if(opening.records.begin(), opening.records.end(), has_content);
    if (ended_ && content == opening.records.end()) {
        throw InputError(fmt::format("{}: read as {}, it holds no bytes", name(), format_->name),
                         "if that is the wrong format, give another with --input");
    }
    channel_.study(opening.records, ended_);
    shows_selections_ = std::ranges::any_of(opening.records, &Record::opens_selection);
    keep(opening.records);
    if (options.channel.empty() && !ready_.empty() && !ready_.front().is_on(channel())) {
        doubts_.push_back(
            fmt::format("{}: the first bytes, on channel '{}', are taken for the module's replies; "
                        "--channel chooses otherwise",
                        name(), ready_.front().channel_name()));
    }
    is_clocked_ = !ready_.empty() && ready_.front().is_clocked;
    has_replies_ = std::any_of(ready_.begin(), ready_.end(),
                               [](const Record& record) { return record.is_reply; });
}

/// Queues those that are traffic with the module.
void CaptureReader::keep(Records& records) {
    for (Record& record : records) {
        if (!record.doubt.empty()) {
            doubts_.push_back(std::move(record.doubt));
        }
        if (!channel_.admits(record)) {
            continue;
        }
        if (!record.loss.empty()) {
            throw InputError(record.loss);
        }
        if (record.is_spi && spi_is_framed_) {
            unframe(record);
        }
        has_bytes_ = has_bytes_ || !record.bytes.empty();
        if (!record.bytes.empty() || !record.line_error.empty()) {
            ready_.push_back(std::move(record));
        }
    }
    if (ended_ && !has_bytes_) {
        throw InputError(
            fmt::format("{}: read as {}, it holds no bytes for the module", name(), format_->name),
            "--channel names the file, descriptor or address that they went to");
    }
}

/// Leaves only the data of the selections that write.
void CaptureReader::unframe(Record& record) {
    if (!shows_selections_) {
        throw InputError(
            fmt::format("{}: this model opens each SPI selection with an extra byte, and the "
                        "capture does not show where selections start",
                        name()),
            "give the analyser the select line too, and in sigrok use -A spi=mosi-transfer");
    }
    if (!record.bytes.empty() && (record.opens_selection || !spi_frame_)) {
        spi_frame_ = record.bytes.front();
        record.bytes.erase(record.bytes.begin());
    }
    if (spi_frame_ != spi_frame::write) {
        record.bytes.clear();
    }
}

void CaptureReader::read_line() {
    const auto line = lines_.next();
    Records records;
    if (!line) {
        ended_ = true;
        parser_->finish(records);
    } else if (lines_.number() > parser_->lines_parsed()) {  // The opening is parsed already.
        std::string storage;
        parser_->parse(tidied(*line, storage), records);
    }
    keep(records);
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

ByteSpan CaptureReader::read_raw() {
    return format_->name == "putty" ? read_putty_log(source_) : source_.read_some();
}

std::optional<Chunk> CaptureReader::next() {
    if (!parser_) {
        const ByteSpan bytes = read_raw();
        return bytes.empty() ? std::nullopt : std::optional(Chunk{bytes});
    }
    if (current_.repeats == 0) {
        while (ready_.empty() && !ended_) {
            read_line();
        }
        if (ready_.empty()) {
            return std::nullopt;
        }
        current_ = std::move(ready_.front());
        ready_.pop_front();
    }
    --current_.repeats;
    Chunk chunk{.bytes = current_.bytes,
                .from_module = current_.is_reply,
                .line_error = current_.line_error,
                .port = current_.port ? &*current_.port : nullptr};
    if (current_.time) {
        chunk.time = since_start(*current_.time);
    }
    return chunk;
}

Duration CaptureReader::since_start(Duration time) {
    start_ = start_.value_or(time);
    if (time - *start_ < -12h) {
        *start_ -= 24h;  // The clock passed midnight.
    }
    return time - *start_;
}

Bytes CaptureReader::opening_bytes() {
    Bytes bytes;
    if (parser_) {
        for (const Record& record : ready_) {
            append(bytes, record.is_reply ? ByteSpan() : record.bytes);
        }
        return bytes;
    }
    constexpr std::size_t raw_opening_size = std::size_t{16} * 1024;
    const ByteSpan ahead = source_.sample(raw_opening_size, live_patience);
    append(bytes, ahead.subspan(format_->name == "putty" ? putty_heading_size(as_text(ahead)) : 0));
    return bytes;
}

std::vector<std::string> CaptureReader::take_doubts() {
    return std::exchange(doubts_, {});
}

}  // namespace vfd
