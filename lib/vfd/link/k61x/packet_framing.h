#pragma once

#include "vfd/link/k61x/framing.h"
#include "vfd/link/k61x/packet_exchange.h"

namespace vfd::k61x {

/// Cuts a stream into A8 packets. Packets have no numbers, so one is sent again only when it is
/// certain that the module did not use it.
class PacketFraming final : public Framing {
public:
    /// All the references must outlive it.
    PacketFraming(const Model& model, Flow& flow, Replies& replies, const SendOptions& options)
        : Framing(model, flow, replies),
          options_(&options),
          exchange_(flow, replies, options.timeout) {}

    void start() override;
    void send(const Item& item) override;
    void send_held() override;
    void send_now(ByteSpan bytes) override;
    bool finish() override;
    std::uint64_t packets_sent() const override { return exchange_.packets_sent(); }

private:
    /// Bytes, and the places where a packet may end.
    struct Batch {
        Bytes bytes;
        std::vector<std::size_t> cuts;
    };

    void send_request() override;

    void confirm_packet_mode();
    std::size_t next_packet_size(const Batch& batch, std::size_t from);
    void send_whole_commands(ByteSpan data);
    void send_long_command(const Item& item);
    bool send_in_pieces(const Batch& batch);
    void abandon_graphic(std::size_t length);
    bool was_applied(ByteSpan data);
    PacketOutcome deliver(ByteSpan data);
    void follow_cursor(const Item& item);
    Damaged unanswered() const;
    Damaged rejected() const;

    const SendOptions* options_;
    PacketExchange exchange_;
    Batch held_;
    std::uint64_t packet_offset_ = 0;
    /// Something happened that could hide a fault, so the checksum is compared at the end.
    bool needs_final_check_ = false;
    Bytes cursor_command_;         ///< If it says where the next graphic write starts.
    bool pen_overwrites_ = false;  ///< Only once this stream has said so.
};

}  // namespace vfd::k61x
