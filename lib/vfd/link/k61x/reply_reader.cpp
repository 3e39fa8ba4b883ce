#include "vfd/link/k61x/reply_reader.h"

#include <utility>

#include "vfd/protocol/k61x/settings.h"

namespace vfd::k61x {

void ReplyReader::feed(ByteSpan bytes, Duration now) {
    // A value follows its tag at once. One that stays alone this long was a value itself.
    constexpr Duration pair_gap = 250ms;
    if (bytes.empty() && tag_ && now - tag_time_ > pair_gap) {
        replies_.push_back({Reply::Kind::Bare, *std::exchange(tag_, std::nullopt)});
    }
    has_received_ = has_received_ || !bytes.empty();
    for (const Byte byte : bytes) {
        if (const auto tag = std::exchange(tag_, std::nullopt)) {
            replies_.push_back(
                {*tag == checksum_tag ? Reply::Kind::Checksum : Reply::Kind::Port, byte});
        } else if (may_have_tags_ && (byte == checksum_tag || byte == port_tag)) {
            tag_ = byte;
            tag_time_ = now;
        } else {
            replies_.push_back({Reply::Kind::Bare, byte});
        }
    }
}

std::optional<Reply> ReplyReader::take() {
    if (replies_.empty()) {
        return std::nullopt;
    }
    const Reply reply = replies_.front();
    replies_.pop_front();
    return reply;
}

}  // namespace vfd::k61x
