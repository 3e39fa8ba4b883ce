#pragma once

#include <optional>
#include <string>

#include "vfd/base/bytes.h"
#include "vfd/base/duration.h"

namespace vfd {

class Clock {
public:
    virtual ~Clock() = default;
    virtual Duration now() const = 0;
};

class SystemClock final : public Clock {
public:
    Duration now() const override { return std::chrono::steady_clock::now().time_since_epoch(); }
};

enum class Signal { Cts, Dsr };

/// A serial line. Failures throw LinkError.
class Bus {
public:
    virtual ~Bus() = default;

    virtual const std::string& name() const = 0;

    /// Queues what it can without waiting, and says how much that was.
    virtual std::size_t write(ByteSpan bytes) = 0;

    /// What has come in, waiting up to `patience` for the first byte. This is also how to sleep.
    virtual Bytes read(Duration patience) = 0;

    /// Bytes written that have not left yet.
    virtual std::size_t queued() = 0;
    virtual void discard_queued() = 0;

    /// Whether the input is asserted. Nothing if the port has no modem lines.
    virtual std::optional<bool> signal(Signal which) = 0;
};

struct PortSettings {
    int baud = 0;
    bool even_parity = false;
    bool rts_cts = false;

    bool operator==(const PortSettings&) const = default;
};

}  // namespace vfd
