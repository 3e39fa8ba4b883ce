#pragma once

#include <memory>
#include <optional>

#include "vfd/capture/capture_reader.h"
#include "vfd/trace/checks/item_checks.h"
#include "vfd/trace/checks/overrun_check.h"
#include "vfd/trace/checks/port_check.h"
#include "vfd/trace/text_joiner.h"
#include "vfd/trace/trace_family.h"

namespace vfd {

struct TraceOptions {
    bool packets = false;
    bool has_replies = false;
    /// The module's rate. It spaces out bytes that were written together, unless the capture shows
    /// the port's own. Nothing if each byte has its own time on the wire.
    std::optional<int> baud;
};

/// Makes sense of a capture's chunks, and tells a sink.
class Tracer final : private TraceSink {
public:
    /// `model` and `sink` must outlive it.
    Tracer(const Model& model, TraceOptions options, TraceSink& sink);
    Tracer(const Tracer&) = delete;
    Tracer& operator=(const Tracer&) = delete;

    void feed(const Chunk& chunk);
    /// Adds a remark to the trace, and counts it if it is a problem.
    void add(const Remark& remark);
    /// Passes on what is still open, for a live reader.
    void pause();
    void finish();

    std::uint64_t problems() const { return problems_ + checks_.faults(); }

private:
    void feed_timed(ByteSpan bytes, Duration each);
    void take_data(ByteSpan bytes);
    std::size_t take_short_items(ByteSpan bytes);
    void take_decoded(const Item& item);
    /// Checks what the joiner gives, and passes it on.
    void item(const Item& item, const Modes& modes, const std::optional<Duration>& time) override;
    void pass_on(Remarks& remarks, const std::optional<Duration>& time);
    void add_all(Remarks remarks);

    const Model* model_;
    TraceOptions options_;
    TraceSink* sink_;
    TextJoiner joiner_;
    Decoder decoder_;
    std::unique_ptr<ReplyTracker> reply_tracker_;
    ItemChecks checks_;
    PortCheck port_;
    std::optional<OverrunCheck> overruns_;  ///< Made once a byte has a time.
    Remarks found_;                         ///< About the item in hand.
    std::uint64_t offset_ = 0;
    std::uint64_t problems_ = 0;
    std::optional<Duration> time_;
    std::optional<Duration> item_time_;  ///< Of the first byte of the item being read.
};

}  // namespace vfd
