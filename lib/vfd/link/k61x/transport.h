#pragma once

#include "vfd/link/k61x/framing.h"
#include "vfd/link/k61x/verifier.h"
#include "vfd/link/transport.h"

namespace vfd::k61x {

/// Hands each item to a Framing, waits for the replies that items ask for, and has a Verifier
/// check the result if that is wanted.
class Transport final : public vfd::Transport {
public:
    /// All the references must outlive it.
    Transport(const Model& model, Bus& bus, const SendOptions& options, const SendHooks& hooks);

    void start() override;
    void await_start_up() override;
    void send(const Item& item) override;
    void send_raw(ByteSpan bytes) override;
    void flush() override;
    void compare_checksum() override;
    void finish() override;
    void report_replies(Duration deadline) override;
    void report_waiting_replies() override { replies_.report_waiting(); }
    void drop_stream_modes() override { framing_->drop_stream_modes(); }
    std::uint64_t packets_sent() const override { return framing_->packets_sent(); }

private:
    void read_checksum(const Item& request);
    Byte read_port(const Item& request);
    void require_replies(std::string_view needed_by) const;
    void poll_keys(ReplyFetcher& fetcher);

    const SendOptions* options_;
    const SendHooks* hooks_;
    Replies replies_;
    std::unique_ptr<Framing> framing_;
    Verifier verifier_;
    Duration start_up_ends_;
    bool has_started_ = false;
    std::optional<Byte> last_port_;  ///< As poll_keys() found it.
    Duration next_key_poll_{};
};

}  // namespace vfd::k61x
