#include "vfd/protocol/packet.h"

#include <fmt/core.h>

#include <numeric>

#include "vfd/base/error.h"

namespace vfd {

void require_packets(const Model& model) {
    if (!model.has(Feature::Packets)) {
        throw UsageError(
            fmt::format("--packets needs A8 firmware, and the {} has no packet mode", model.name));
    }
}

Byte sum_of(ByteSpan bytes) {
    return static_cast<Byte>(std::accumulate(bytes.begin(), bytes.end(), 0U));
}

Bytes frame_packet(ByteSpan data) {
    Bytes frame{packet_start, static_cast<Byte>(data.size())};
    append(frame, data);
    frame.push_back(sum_of(data));
    frame.push_back(packet_end);
    return frame;
}

// Assumed (packet-framing): bytes outside a packet are ignored until 02H, a packet cut short
// never times out, and a length outside 1 to 32 is rejected at once.
PacketReader::Event PacketReader::push(Byte byte) {
    switch (stage_) {
        case Stage::Start:
            if (byte != packet_start) {
                return Event::Stray;
            }
            data_.clear();
            stage_ = Stage::Length;
            break;
        case Stage::Length:
            if (byte == 0 || byte > most_packet_data) {
                stage_ = Stage::Start;
                return Event::BadLength;
            }
            length_ = byte;
            stage_ = Stage::Data;
            break;
        case Stage::Data:
            data_.push_back(byte);
            stage_ = data_.size() == length_ ? Stage::Sum : Stage::Data;
            break;
        case Stage::Sum:
            sum_ = byte;
            stage_ = Stage::End;
            break;
        case Stage::End:
            stage_ = Stage::Start;
            if (byte != packet_end) {
                return Event::BadEnd;
            }
            return sum_ == sum_of(data_) ? Event::Accepted : Event::BadSum;
    }
    return Event::None;
}

}  // namespace vfd
