#pragma once

#include "vfd/link/flow.h"
#include "vfd/link/k61x/running_sum.h"

namespace vfd {

/// How a stream's items travel: bare or in packets. What both ways share is here: requests that
/// need a reply, and verification.
class Transport {
public:
    /// All the references must outlive it.
    Transport(const Model& model, Flow& line, const SendOptions& options, const SendHooks& hooks)
        : line_(&line), options_(&options), hooks_(&hooks), sum_(model) {}
    virtual ~Transport() = default;

    void send(const Item& item);
    /// Bytes that nobody has examined.
    void send_raw(ByteSpan bytes) { carry_now(bytes); }

    /// Sends what is held back and, if asked to, verifies all so far.
    virtual void flush();
    /// The same, at the end of the stream.
    virtual void finish() { flush(); }

    /// Prints the replies that nobody asked for, waiting for some until `deadline`.
    void report_replies(Duration deadline);

    /// The same for those that have been read already.
    void report_waiting_replies();

    /// Says that the stream was broken off, so that its last modes need not be kept.
    virtual void stay_at_rest() {}

    virtual std::uint64_t packets_sent() const { return 0; }

protected:
    /// May hold the item back until carry_held().
    virtual void carry(const Item& item) = 0;
    virtual void carry_held() {}
    /// Whole commands, after whatever is held.
    virtual void carry_now(ByteSpan bytes) = 0;
    /// Before the first item.
    virtual void start() = 0;
    /// Sends a checksum request, and gives the reply if that came along the way.
    virtual std::optional<Byte> carry_request() = 0;

    /// Asks for the checksum. An untagged byte that is not `likely` may be a key, so it waits a
    /// little for a better one. Nothing if the module stays silent for `patience`.
    std::optional<Byte> read_checksum(const std::vector<Byte>& likely, Duration patience);

    /// Reads the checksum twice, which clears it and shows whether a request counts.
    bool learn_checksum(Duration patience);
    /// Sends one escape, which shows how escapes count.
    void learn_escapes();

    /// Throws LinkError unless the module's checksum is ours. Gives it.
    Byte verify();

    virtual void report(const Reply& reply);
    LinkError silence(std::string_view about, std::uint64_t offset) const;

    Flow& line() const { return *line_; }
    const SendOptions& options() const { return *options_; }
    RunningSum& sum() { return sum_; }
    /// The offset in the stream of the item being sent.
    std::uint64_t offset() const { return offset_; }

private:
    void read_port(const Item& request);
    std::optional<Byte> await_value(Reply::Kind kind, const std::vector<Byte>& likely,
                                    Duration patience);
    void print(const std::string& text) const;

    Flow* line_;
    const SendOptions* options_;
    const SendHooks* hooks_;
    RunningSum sum_;
    bool awaits_port_ = false;
    std::optional<Byte> early_port_;  ///< A reply that came while its packet was still in doubt.
    bool started_ = false;
    bool last_was_tagged_ = true;
    std::uint64_t offset_ = 0;
    std::uint64_t end_offset_ = 0;
    std::uint64_t verified_offset_ = 0;
    bool has_unverified_ = false;
};

}  // namespace vfd
