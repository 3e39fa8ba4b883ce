#pragma once

#include "vfd/link/k61x/fault_times.h"
#include "vfd/link/k61x/framing.h"

namespace vfd::k61x {

/// Bare bytes, encoded so that any one fault changes the module's checksum. Hex mode stays on,
/// whatever the stream says, until the end.
class VerifiedFraming final : public Framing {
public:
    /// Without a reserve of buffer, each byte is given as long as a fault could make it take.
    VerifiedFraming(const Model& model, Flow& flow, Replies& replies, bool has_reserve);

    void send(const Item& item) override;
    void send_now(ByteSpan bytes) override;
    bool finish() override;
    bool needs_check_before(const Item& item) const override;
    bool needs_check_after(const Item& item) const override;
    void drop_stream_modes() override { stream_has_hex_on_ = true; }

private:
    void await_earlier_replies() override;
    void send_request() override;
    void send_paced(ByteSpan bytes);
    Bytes encode_for_checksum(const Item& item) const;
    bool could_hide_clearing(ByteSpan wire) const;
    bool could_pass_unanswered(ByteSpan wire) const;
    Byte decoded_sum(ByteSpan wire) const;

    const Model* model_;
    std::optional<FaultTimes> fault_times_;
    Bytes last_bytes_;  ///< The last two since the checksum was read.
    bool stream_has_hex_on_ = true;
};

}  // namespace vfd::k61x
