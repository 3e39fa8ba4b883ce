#pragma once

#include <memory>

#include "vfd/capture/capture_reader.h"
#include "vfd/trace/overrun_watch.h"
#include "vfd/trace/text_joiner.h"
#include "vfd/trace/trace_family.h"

namespace vfd {

struct TraceOptions {
    bool packets = false;
    bool has_replies = false;
    /// The line's rate, which spaces out bytes that were written together. Nothing if each byte
    /// has its own time on the wire.
    std::optional<int> baud;
};

/// Makes sense of a capture's chunks, and tells a sink.
class Tracer {
public:
    /// `model` and `sink` must outlive it.
    Tracer(const Model& model, TraceOptions options, TraceSink& sink);
    Tracer(const Tracer&) = delete;
    Tracer& operator=(const Tracer&) = delete;

    void feed(const Chunk& chunk);
    /// Adds a remark to the trace, and counts it if it is a problem.
    void remark(const Remark& remark);
    /// Passes on a run of characters that is still open, for a live reader.
    void flush() { joiner_.pause(); }
    void finish();

    std::uint64_t problems() const { return problems_; }

private:
    void take_data(ByteSpan bytes);
    void take_item(const Item& item);
    void check_command(const Item& item);
    void report_overrun();

    const Model* model_;
    const TraceFamily* family_;
    TraceOptions options_;
    TraceSink* sink_;
    TextJoiner joiner_;
    Decoder decoder_;
    std::unique_ptr<ReplyTracker> reply_tracker_;
    std::optional<OverrunWatch> overruns_;  ///< Made once a byte has a time.
    std::uint64_t offset_ = 0;
    std::uint64_t problems_ = 0;
    std::optional<Duration> time_;
    std::optional<Duration> item_time_;  ///< Of the first byte of the item being read.
};

}  // namespace vfd
