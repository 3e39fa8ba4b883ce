#pragma once

#include <functional>
#include <optional>
#include <string>

#include "vfd/base/bytes.h"
#include "vfd/base/duration.h"
#include "vfd/base/error.h"

namespace vfd {

/// The device has gone. Opening it again may succeed later.
struct Disconnected : LinkError {
    using LinkError::LinkError;
};

/// The port is absent or busy, which waiting may mend.
struct PortUnavailable : LinkError {
    using LinkError::LinkError;
};

inline PortUnavailable busy_port(const std::string& path) {
    return PortUnavailable(path + ": the port is busy: another program has it locked",
                           "--wait waits for it to be free");
}

/// What a bus promises about when bytes arrive.
struct BusTiming {
    Duration shortest_byte{};  ///< Two bytes never arrive closer together than this.
    Duration longest_byte{};
    /// How long a write may be held back. Bytes written this far apart may arrive back to back.
    Duration write_delay{};
    /// How long a byte from the module may take to reach us, after its time on the wire.
    Duration reply_delay{};
    /// The busy line rises up to this long after a byte.
    Duration busy_rise = 20us;
    /// True where the host gives the clock. Then write() returns once the bytes have left, which
    /// may take longer than `longest_byte`, and a byte needs room in the module from its first bit.
    bool is_synchronous = false;
    /// True if no write is held back any longer once Bus::queued() is zero.
    bool shows_handover = false;
};

/// The module's busy output, as the host sees it.
class BusyLine {
public:
    virtual ~BusyLine() = default;

    /// For messages, such as "CTS".
    virtual std::string line_name() const = 0;
    virtual bool is_busy() = 0;
    /// How out of date a reading may be.
    virtual Duration staleness() const = 0;
    /// True if the driver has been asked to hold bytes back while the line is busy. It may do so
    /// for any length of time, or late, or not at all.
    virtual bool is_flow_control() const = 0;
    /// What to try when it stays busy.
    virtual std::string remedy_if_stuck() const = 0;
};

/// The way to a module's replies on a bus where it cannot speak until the host clocks it.
class ReplyFetcher {
public:
    virtual ~ReplyFetcher() = default;

    /// The next byte that the module has for us. If it has none, the value means nothing.
    virtual Byte fetch() = 0;
    /// The byte that the module receives during each fetch, if it receives one.
    virtual std::optional<Byte> filler() const = 0;
    /// Whether /IRQ has fallen since the last call. Nothing if it is not wired.
    virtual std::optional<bool> take_interrupt() = 0;
};

class SerialBus;

using Tick = std::function<void()>;

/// Moves bytes to and from a module. Failures throw Disconnected or another LinkError.
class Bus {
public:
    virtual ~Bus() = default;

    virtual const std::string& name() const = 0;
    /// What the module must be set to, for messages: "19200 baud".
    virtual std::string describe_settings() const = 0;
    virtual BusTiming timing() const = 0;
    /// The clock that read() waits on.
    virtual Duration now() const = 0;

    /// Takes what it can without waiting for the module, and says how much that was.
    virtual std::size_t write(ByteSpan bytes) = 0;
    /// For when nothing has moved for too long. Throws if the bus knows why.
    virtual void explain_stall() const {}

    /// What has come in, waiting up to `patience` for the first byte. This is also how to sleep.
    virtual Bytes read(Duration patience) = 0;

    /// Bytes that the system still holds. An adapter may hold more.
    virtual std::size_t queued() = 0;
    /// True if the adapter has nothing left to send either, as far as its driver can tell.
    virtual bool is_transmitter_empty() = 0;
    /// Gives up on all that has not left, so that closing need not wait for it.
    virtual void discard_queued() = 0;

    /// Null if none is in use.
    virtual BusyLine* busy_line() = 0;

    /// Resets the module, which blanks it, and returns once it listens again. False if no reset
    /// line is wired. That may take seconds, so `tick` is called often, unless it is empty.
    virtual bool pulse_reset(const Tick& /*tick*/) { return false; }
    /// True if a stray clock edge spoils every later byte, until the module is reset.
    virtual bool can_lose_step() const { return false; }

    /// The module's pin that carries its replies, for messages. Nothing if the bus has none.
    virtual std::optional<std::string> reply_pin() const { return "TXD"; }
    /// Null unless replies must be fetched. Then read() never gives any.
    virtual ReplyFetcher* reply_fetcher() { return nullptr; }

    /// Null unless this is asynchronous serial.
    virtual const SerialBus* as_serial() const { return nullptr; }

    /// Becomes readable when the module replies or the device goes, if there is such a thing.
    virtual std::optional<int> descriptor() const { return std::nullopt; }
};

}  // namespace vfd
