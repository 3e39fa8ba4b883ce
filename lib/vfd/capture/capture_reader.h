#pragma once

#include <deque>

#include "vfd/base/error.h"
#include "vfd/base/line_reader.h"
#include "vfd/base/peek_source.h"
#include "vfd/capture/formats.h"

namespace vfd {

/// Bytes that went one way at one time.
struct Chunk {
    ByteSpan bytes;
    bool from_module = false;
    std::optional<Duration> time;  ///< Since the capture's first.
    std::string_view warning;
};

/// Reads the bytes out of a capture in any format, as it arrives. Everything throws InputError,
/// or UsageError when the user must choose a channel.
class CaptureReader {
public:
    /// `source` must outlive it. A null `format` is detected, and so is an empty `channel`: the
    /// file, direction or analyser that carries the bytes to the module.
    CaptureReader(ByteSource& source, const CaptureFormat* format, std::string channel);

    /// Valid until the next call.
    std::optional<Chunk> next();
    /// True if next() would not wait for a live source.
    bool has_next();

    /// The first bytes to the module. Only before next().
    Bytes opening_bytes();

    const CaptureFormat& format() const { return *format_; }
    const std::string& channel() const { return channel_; }
    const std::string& name() const { return source_.name(); }
    /// True if the opening of the capture shows the module replying.
    bool has_replies() const { return has_replies_; }
    /// True if it was taken for raw bytes, but may be a dump that is damaged or of another kind.
    bool resembles_dump() const { return resembles_dump_; }

private:
    void study_opening();
    void choose_channel(const Records& records);
    void parse_line(CaptureParser& parser, std::optional<std::string_view> line, int number,
                    Records& out) const;
    UsageError ambiguity(const std::vector<std::string_view>& names) const;
    bool belongs(Record& record);
    bool read_line();
    Duration since_start(Duration time);

    PeekSource source_;
    const CaptureFormat* format_;
    std::string channel_;
    bool channel_chosen_;
    std::optional<Record::Rank> rival_rank_;  ///< Another channel of this rank upsets our choice.
    bool has_given_bytes_ = false;
    bool resembles_dump_ = false;
    bool has_replies_ = false;
    Bytes opening_;

    LineReader lines_;
    std::unique_ptr<CaptureParser> parser_;
    std::deque<Record> ready_;
    Record current_{.repeats = 0};
    bool ended_ = false;
    std::optional<Duration> start_;
};

}  // namespace vfd
