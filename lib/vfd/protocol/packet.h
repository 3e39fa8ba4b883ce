#pragma once

#include <cstddef>

#include "vfd/base/bytes.h"
#include "vfd/protocol/model.h"

// A8 packet mode: 02 length data sum 03.

namespace vfd {

inline constexpr Byte packet_start = 0x02;
inline constexpr Byte packet_end = 0x03;
inline constexpr Byte packet_accepted = 0x50;
inline constexpr Byte packet_rejected = 0x45;
inline constexpr std::size_t most_packet_data = 32;
inline constexpr std::size_t packet_overhead = 4;

/// Throws UsageError unless `model` has packet mode.
void require_packets(const Model& model);

/// The low eight bits of the sum.
Byte sum_of(ByteSpan bytes);

Bytes frame_packet(ByteSpan data);

/// Reads packets as the module does.
class PacketReader {
public:
    enum class Event { None, Stray, Accepted, BadLength, BadSum, BadEnd };

    Event push(Byte byte);

    /// The current packet's data so far. After an event, that packet's.
    const Bytes& data() const { return data_; }

    bool inside_packet() const { return stage_ != Stage::Start; }

    /// True if the next byte decides the packet's outcome.
    bool awaits_end() const { return stage_ == Stage::End; }

private:
    enum class Stage { Start, Length, Data, Sum, End };

    Stage stage_ = Stage::Start;
    std::size_t length_ = 0;
    Byte sum_ = 0;
    Bytes data_;
};

}  // namespace vfd
