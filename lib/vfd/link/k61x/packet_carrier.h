#pragma once

#include "vfd/link/transport.h"

namespace vfd {

/// A8 packets, one at a time. Packets have no numbers, so one is sent again only when it is
/// certain that the module did not use it.
class PacketTransport final : public Transport {
public:
    using Transport::Transport;

    void finish() override;
    std::uint64_t packets_sent() const override { return packets_sent_; }

private:
    enum class Fate { Applied, Discarded, Unknown };

    struct Answers {
        int accepted = 0;
        int rejected = 0;
        int others = 0;
    };

    /// Bytes, and the places where a packet may end.
    struct Batch {
        Bytes bytes;
        std::vector<std::size_t> cuts;
    };

    void carry(const Item& item) override;
    void carry_held() override;
    void carry_now(ByteSpan bytes) override;
    void start() override;
    std::optional<Byte> carry_request() override;
    void report(const Reply& reply) override;

    std::size_t next_packet_size(const Batch& batch, std::size_t from);
    void carry_whole_commands(ByteSpan data);
    void carry_long_command(const Item& item);
    bool carry_in_pieces(const Batch& batch);
    void abandon_graphic(std::size_t length);
    bool was_applied(ByteSpan data);
    Fate deliver(ByteSpan data);
    Fate transmit(ByteSpan data, Duration patience);
    bool hear(Answers& answers, Duration until);
    void follow_cursor(const Item& item);
    LinkError unanswered() const;
    LinkError rejected() const;

    Batch held_;
    std::uint64_t packet_offset_ = 0;
    std::uint64_t packets_sent_ = 0;
    bool sum_is_known_ = false;
    bool saw_oddity_ = false;  ///< Then the checksum is compared at the end, even if not asked for.
    std::optional<Byte> early_checksum_;
    Bytes cursor_command_;  ///< If it says where the next graphic write starts.
    bool pen_overwrites_ = true;
};

}  // namespace vfd
