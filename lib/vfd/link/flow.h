#pragma once

#include "vfd/base/error.h"
#include "vfd/bus/bus.h"
#include "vfd/link/k61x/reply_reader.h"
#include "vfd/link/options.h"
#include "vfd/link/pacer.h"

namespace vfd {

/// Gets bytes onto the wire no faster than the module takes them, by pacing or by a handshake,
/// and gathers its replies. No call waits for ever: failures throw LinkError.
class Flow {
public:
    /// All the references must outlive it.
    Flow(const Model& model, Bus& port, const Clock& clock, const SendOptions& options,
         const SendHooks& hooks);

    /// Bytes that the module will interpret.
    void send(ByteSpan bytes);

    /// Framing that the module takes at once, around `data_size` bytes that need room.
    void send_frame(ByteSpan frame, int data_size);
    /// Data that has reached the module inside a frame.
    void count_as_arrived(ByteSpan data);

    /// Waits until all has left and, without a handshake, until the module is done with it.
    void drain();

    /// The next reply, if one comes by `deadline`.
    std::optional<Reply> next_reply(Duration deadline);
    ReplyReader& replies() { return replies_; }

    Duration now() const { return clock_->now(); }
    /// When the last byte will have left.
    Duration sent_at() const { return std::max(now(), wire_free_); }
    /// When the module should have dealt with it.
    Duration done_at() const { return std::max(sent_at(), pacer_.idle_at()); }

    std::uint64_t bytes_written() const { return bytes_written_; }
    const Emulator& forecast() const { return pacer_.forecast(); }

    /// An error about this port.
    LinkError error(std::string_view cause, std::string remedy) const;

private:
    void send_paced(ByteSpan bytes);
    void send_by_handshake(ByteSpan bytes, bool interpreted);
    std::size_t await_permission();
    void await_ready();
    void write(ByteSpan bytes);
    void listen(Duration until);
    void sleep_until(Duration time);
    template <class Done>
    void await(Done done, std::string_view what_is_stuck);

    const Model* model_;
    Bus* port_;
    const Clock* clock_;
    const SendOptions* options_;
    const SendHooks* hooks_;
    Duration byte_time_;
    Pacer pacer_;
    ReplyReader replies_;
    Duration wire_free_{};           ///< At the latest, without a handshake.
    Duration wire_free_earliest_{};  ///< At the earliest.
    std::size_t burst_left_ = 0;
    std::uint64_t bytes_written_ = 0;
};

}  // namespace vfd
