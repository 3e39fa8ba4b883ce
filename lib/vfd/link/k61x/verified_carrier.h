#pragma once

#include "vfd/link/transport.h"

namespace vfd {

/// Bytes go to the module as they are, unless they are to be verified.
class StreamTransport final : public Transport {
public:
    using Transport::Transport;

    void finish() override;
    void stay_at_rest() override { stream_has_hex_on_ = true; }

private:
    void carry(const Item& item) override;
    void carry_now(ByteSpan bytes) override;
    void start() override;
    std::optional<Byte> carry_request() override;

    void carry_escaped(const Item& item);

    bool stream_has_hex_on_ = true;
};

}  // namespace vfd
