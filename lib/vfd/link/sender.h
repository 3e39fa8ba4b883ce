#pragma once

#include <memory>

#include "vfd/bus/serial/serial.h"
#include "vfd/emulator/peripherals.h"
#include "vfd/link/speed_advisor.h"
#include "vfd/link/time_trial.h"
#include "vfd/link/transport.h"

namespace vfd {

/// Carries one stream to a module. Failures throw Disconnected, Damaged or another LinkError.
class Sender {
public:
    /// `model` and `bus` must outlive it.
    Sender(const Model& model, Bus& bus, const SendOptions& options, SendHooks hooks = {});
    Sender(const Sender&) = delete;
    Sender& operator=(const Sender&) = delete;

    /// Makes the checks that come before the first byte. Sending does so by itself.
    void start() { transport_->start(); }

    /// Call it first, for a stream that writes EEPROM. A module that woke in the middle of that
    /// would store nothing, or the wrong thing.
    void await_start_up() { transport_->await_start_up(); }

    /// False if it was interrupted between two of them.
    bool send(std::span<const Item> items);
    bool send_raw(ByteSpan bytes);

    /// Sends and verifies what is held back, as the input has nothing more for now.
    void flush() { transport_->flush(); }

    /// The same, but in packet mode it compares the checksum too, which a power cut spoils.
    void compare_checksum() { transport_->compare_checksum(); }

    /// Prints replies for this long.
    void listen(Duration time) { transport_->report_replies(transport_->flow().now() + time); }

    /// Undoes the modes of a stream that will not reach its own end.
    void put_to_rest();

    /// Returns once all is delivered, as far as the options can tell.
    void finish();

    /// When the module should have dealt with all that has gone so far.
    Duration done_at() const { return transport_->flow().done_at(); }

    std::uint64_t stream_bytes() const { return stream_bytes_; }
    std::uint64_t bytes_written() const {
        return earlier_bytes_ + transport_->flow().bytes_written();
    }
    std::uint64_t packets() const { return earlier_packets_ + transport_->packets_sent(); }

private:
    bool interrupted() const { return hooks_.interrupted && hooks_.interrupted(); }

    void send_item(const Item& item);
    void end_trial();
    void change_pace(Pace pace, Duration pause);

    const Model* model_;
    Bus* bus_;
    SendOptions options_;
    SendHooks hooks_;
    std::unique_ptr<Transport> transport_;
    std::uint64_t stream_bytes_ = 0;
    Pace usual_pace_;
    std::optional<TimeTrial> trial_;
    SpeedAdvisor advisor_;
    /// From the transports that a change of pace has replaced.
    std::uint64_t earlier_bytes_ = 0;
    std::uint64_t earlier_packets_ = 0;
};

/// How a module must be set, to be sent to in this way.
ModuleSettings module_settings_for(const Model& model, const SerialSettings& serial,
                                   const SendOptions& options);

/// Throws UsageError for options that `model` cannot serve, or that contradict each other.
void check_send_options(const Model& model, const SendOptions& options);

}  // namespace vfd
