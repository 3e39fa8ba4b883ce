#pragma once

#include <optional>

#include "vfd/link/figures.h"
#include "vfd/link/sender.h"
#include "vfd/serve/server_io.h"
#include "vfd/serve/step_check.h"

namespace vfd {

/// The server's end of the link, which may come and go. Failures throw LinkError.
class ServerLink {
public:
    /// `model` and `io` must outlive it.
    ServerLink(const Model& model, const SendOptions& options, SendHooks hooks, ServerIo& io);

    bool is_open() const { return bus_ != nullptr; }
    void open() { bus_ = &io_->open_bus(); }
    void close();
    const std::string& name() const { return bus_->name(); }

    /// Returns once the whole commands in `bytes` are delivered.
    void send(ByteSpan bytes);
    /// Returns once they are on their way. Gives the time from which more can be sent without
    /// having to queue behind them.
    Duration start_sending(ByteSpan bytes);
    /// Like send(), for a module that may be inside a command, and so cannot be asked for a
    /// checksum.
    void send_unverified(ByteSpan bytes);
    /// Under --packets, whose answers say nothing of a power cut, this throws Damaged after one.
    void compare_checksum();
    /// True if the module's checksum has just been read. That clears it, as a power cut does, so
    /// the next reading could not tell of one.
    bool has_cleared_checksum() const { return has_cleared_checksum_; }
    /// Sends bytes that stay in the checksum until its next reading.
    void mark_checksum(ByteSpan bytes);
    /// Passes on the replies that have come.
    void listen() { sender().listen(Duration::zero()); }

    /// For another sender to use. What was known of the module's checksum and buffer is dropped.
    Bus& lend_bus();

    /// See Bus::pulse_reset.
    bool pulse_reset() { return lend_bus().pulse_reset(hooks_.tick); }
    bool can_check_step() const { return bus_->can_lose_step() && bus_->busy_line() != nullptr; }
    /// Only if can_check_step().
    bool is_in_step(const StepCheck& check);

    /// True if keys are only heard by calling listen() often.
    bool must_ask_for_keys() const { return bus_->reply_fetcher() != nullptr; }

    /// How long a byte of dots takes, on the wire or in the slowest module.
    Duration byte_time() const;
    /// The same, with all that checksums, packets and a busy line have lately added.
    Duration measured_byte_time() const { return recent_time_ / recent_bytes_; }
    LinkFigures figures() const { return figures_of(*bus_, options_); }

private:
    Sender& sender();
    void measure(std::int64_t bytes, Duration time);
    void put(Sender& sender, ByteSpan bytes) const;

    const Model* model_;
    SendOptions options_;
    SendHooks hooks_;
    ServerIo* io_;
    Bus* bus_ = nullptr;
    std::optional<Sender> sender_;
    bool has_cleared_checksum_ = false;
    Duration recent_time_{};
    std::int64_t recent_bytes_ = 1;
};

}  // namespace vfd
