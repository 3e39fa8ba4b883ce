#pragma once

#include <memory>

#include "vfd/link/flow.h"

namespace vfd {

/// Sends a stream's items as they are, and expects no replies. A family that can reply overrides
/// it.
class Transport {
public:
    /// All the references must outlive it.
    static std::unique_ptr<Transport> create(const Model& model, Bus& bus,
                                             const SendOptions& options, const SendHooks& hooks);

    Transport(Bus& bus, const Pacing& pacing, Duration timeout, const SendHooks& hooks)
        : flow_(bus, pacing, timeout, hooks) {}
    Transport(const Transport&) = delete;
    Transport& operator=(const Transport&) = delete;
    virtual ~Transport() = default;

    /// Makes the checks that come before the first byte, unless that is done already.
    virtual void start() {}
    /// The same, but it waits out a module's start-up even where those checks cannot hear its end.
    virtual void await_start_up() {}
    virtual void send(const Item& item) { flow_.send(item.wire); }
    /// Bytes that nobody has examined.
    virtual void send_raw(ByteSpan bytes) { flow_.send(bytes); }

    /// Sends what is held back and, if asked to, verifies all so far.
    virtual void flush() {}
    /// The same, but verifies wherever the module's checksum is known, asked to or not.
    virtual void compare_checksum() {}
    /// As flush(), at the end of the stream.
    virtual void finish() {}

    /// Prints the replies that nobody asked for, waiting for some until `deadline`.
    virtual void report_replies(Duration deadline) {
        flow_.listen(deadline);
        flow_.sleep_until(deadline);
    }
    /// The same for those that have been read already.
    virtual void report_waiting_replies() {}

    /// The stream was broken off, so that its last modes need not be kept.
    virtual void drop_stream_modes() {}

    virtual std::uint64_t packets_sent() const { return 0; }

    Flow& flow() { return flow_; }
    const Flow& flow() const { return flow_; }

private:
    Flow flow_;
};

}  // namespace vfd
