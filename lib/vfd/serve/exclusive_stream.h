#pragma once

#include <functional>

#include "vfd/link/sender.h"

namespace vfd {

/// A stream that has the port to itself, and goes as it is. Nothing of it is ever sent twice.
class ExclusiveStream {
public:
    /// `model` and `bus` must outlive it. `before_storing` is called before each EEPROM write.
    ExclusiveStream(const Model& model, Bus& bus, const SendOptions& options, SendHooks hooks,
                    std::function<void()> before_storing);

    /// These throw InputError for a stream after which the server could not go on safely.
    void send(ByteSpan bytes);
    void finish();

    /// True if the rest could be sent later, after a repaint.
    bool can_pause() const { return raw_ && decoder_.between_items(); }

    void listen() { sender_.listen(Duration::zero()); }

private:
    void send_raw(ByteSpan bytes);

    bool raw_;
    std::function<void()> before_storing_;
    Decoder decoder_;
    Sender sender_;
    Bytes withheld_;
};

}  // namespace vfd
