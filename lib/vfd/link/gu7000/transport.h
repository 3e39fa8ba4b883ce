#pragma once

#include "vfd/link/transport.h"
#include "vfd/protocol/gu7000/replies.h"

namespace vfd::gu7000 {

/// For a GU-D, which answers questions, reports its touch switches and writes flash.
class Transport final : public vfd::Transport {
public:
    /// All the references must outlive it.
    Transport(const Model& model, Bus& bus, const SendOptions& options, const SendHooks& hooks);

    void await_start_up() override { flow().sleep_until(start_up_ends_); }
    void send(const Item& item) override;
    void send_raw(ByteSpan bytes) override;
    void finish() override;
    void report_replies(Duration deadline) override;

private:
    const Decoder& decoder() const { return flow().expected_module().decoder(); }
    void keep_keys_reported();
    void await_answer(const Item& request);
    void await_flash(const Item& item);
    void fetch_replies();
    void hear(Byte byte);
    void warn(std::string_view problem) const;

    const SendOptions* options_;
    const SendHooks* hooks_;
    bool has_busy_line_;
    Duration start_up_ends_;
    ReplyReader reader_;
    bool is_listening_ = false;
    bool is_discarding_ = false;
    bool has_warned_of_flash_ = false;
};

}  // namespace vfd::gu7000
