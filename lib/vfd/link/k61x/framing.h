#pragma once

#include "vfd/link/k61x/replies.h"
#include "vfd/link/k61x/running_sum.h"

namespace vfd::k61x {

/// The form in which bytes go to the module, and the sum of those that have reached it. Here they
/// go bare, as they are.
class Framing {
public:
    /// All the references must outlive it.
    Framing(const Model& model, Flow& flow, Replies& replies)
        : flow_(&flow), replies_(&replies), sum_(model) {}
    virtual ~Framing() = default;

    /// Before the first byte of the stream.
    virtual void start() {}
    /// May hold the item back until send_held().
    virtual void send(const Item& item) { send_now(item.wire); }
    virtual void send_held() {}
    /// Whole commands, after whatever is held.
    virtual void send_now(ByteSpan bytes);
    /// After the last item. True if the checksum must now be compared.
    virtual bool finish() { return false; }

    /// True if a fault could slip past a checksum unless one is compared just here.
    virtual bool needs_check_before(const Item& /*item*/) const { return false; }
    virtual bool needs_check_after(const Item& /*item*/) const { return false; }

    /// The stream was broken off, so that its last modes need not be kept.
    virtual void drop_stream_modes() {}
    virtual std::uint64_t packets_sent() const { return 0; }

    /// Asks for the checksum, which clears it. See Replies::await_expected.
    std::optional<Byte> read_checksum(const std::vector<Byte>& likely, Duration max_wait);
    /// Reads the checksum twice, which shows whether a request counts and whether it is tagged.
    /// `between` is sent between the two.
    bool learn_checksum(Duration max_wait, ByteSpan between = {});
    bool knows_checksum() const { return knows_checksum_; }
    /// True once any request has had an answer, right or wrong.
    bool has_answered() const { return has_answered_; }

    RunningSum& sum() { return sum_; }
    const RunningSum& sum() const { return sum_; }

protected:
    /// Lets the replies to earlier bytes come in, so that none is taken for the next answer.
    virtual void await_earlier_replies() { replies_->report_until(flow_->now()); }
    virtual void send_request() { flow_->send(RunningSum::request()); }
    void forget_checksum() { knows_checksum_ = false; }

    std::optional<Byte> last_answer() const { return last_answer_; }

    Flow& flow() const { return *flow_; }
    Replies& replies() const { return *replies_; }

private:
    Flow* flow_;
    Replies* replies_;
    RunningSum sum_;
    bool knows_checksum_ = false;
    bool has_answered_ = false;
    std::optional<Byte> last_answer_;
};

}  // namespace vfd::k61x
