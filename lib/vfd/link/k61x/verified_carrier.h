#pragma once

#include "vfd/link/k61x/carrier.h"

namespace vfd::k61x {

/// Bare bytes, spelled so that any one fault changes the module's checksum. Hex mode stays on,
/// whatever the stream says, until the end.
class VerifiedCarrier final : public Carrier {
public:
    VerifiedCarrier(const Model& model, Flow& flow, Replies& replies)
        : Carrier(model, flow, replies), model_(&model) {}

    void carry(const Item& item) override;
    bool finish() override;
    bool needs_check_before(const Item& item) const override;
    bool needs_check_after(const Item& item) const override;
    void stay_at_rest() override { stream_has_hex_on_ = true; }

private:
    void await_earlier_replies() override;
    Bytes spelled_for_checking(const Item& item) const;
    bool could_hide_clearing(ByteSpan wire) const;
    Byte decoded_sum(ByteSpan wire) const;

    const Model* model_;
    Bytes last_bytes_;  ///< The last two since the checksum was read.
    bool stream_has_hex_on_ = true;
};

}  // namespace vfd::k61x
