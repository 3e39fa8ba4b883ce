#pragma once

#include <memory>

#include "vfd/capture/capture_reader.h"
#include "vfd/emulator/virtual_module.h"
#include "vfd/trace/k61x/reply_trace.h"
#include "vfd/trace/k61x/packet_trace.h"
#include "vfd/trace/runs.h"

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

    void feed(const Chunk& chunk);
    /// Passes on a run of characters that is still open, for a live reader.
    void flush() { joiner_.flush(); }
    void finish();

    std::uint64_t problems() const { return problems_; }

private:
    void take_data(ByteSpan bytes);
    void take_item(const Item& item);
    void take_reply(Byte byte);
    void watch_buffer(Byte byte);
    void report_overrun();
    void remark(const Remark& remark);

    const Model* model_;
    TraceOptions options_;
    TraceSink* sink_;
    RunJoiner joiner_;
    Decoder decoder_;
    std::optional<PacketTrace> packets_;
    k61x::ReplyTrace replies_;
    std::uint64_t offset_ = 0;
    std::uint64_t problems_ = 0;
    std::optional<Duration> time_;
    std::optional<Duration> item_time_;

    std::unique_ptr<VirtualModule> buffer_;  ///< Made once a byte has a time.
    Duration line_free_{};
    Duration skipped_{};
    std::uint64_t overruns_reported_ = 0;
    std::optional<std::uint64_t> first_overrun_;
};

}  // namespace vfd
