#include "vfd/trace/k61x/reply_explainer.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "vfd/protocol/k61x/commands.h"
#include "vfd/protocol/k61x/settings.h"
#include "vfd/protocol/packet.h"

namespace vfd::k61x {

void ReplyExplainer::sent(const Item& item) {
    constexpr std::size_t most_unanswered = 64;
    const Effect effect = item.runs ? item.command.spec->effect : Effect::None;
    if (effect == Effect::ReadsChecksum || effect == Effect::ReadsPort) {
        requests_.push_back({effect, raw_, decoded_, start_is_known_});
        if (requests_.size() > most_unanswered) {
            requests_.pop_front();
        }
    }
    raw_ += sum_of(item.wire);
    decoded_ += sum_of(item.plain);
    if (effect == Effect::ReadsChecksum || effect == Effect::ClearsChecksum) {
        raw_ = decoded_ = 0;
        start_is_known_ = true;
    }
}

std::optional<ReplyExplainer::Request> ReplyExplainer::take_request(Effect effect) {
    const auto found =
        std::find_if(requests_.begin(), requests_.end(),
                     [&](const Request& request) { return request.effect == effect; });
    if (found == requests_.end()) {
        return std::nullopt;
    }
    const Request request = *found;
    requests_.erase(requests_.begin(), found + 1);
    return request;
}

std::optional<Remark> ReplyExplainer::received(Byte byte, std::uint64_t offset) {
    if (!tag_ && model_->receive_buffer > 0 && (byte == checksum_tag || byte == port_tag)) {
        tag_ = byte;
        return std::nullopt;
    }
    const std::optional<Byte> tag = std::exchange(tag_, std::nullopt);
    const bool checksum_is_due =
        !requests_.empty() && requests_.front().effect == Effect::ReadsChecksum;
    if (tag == checksum_tag || (!tag && checksum_is_due)) {
        return checksum(byte, offset);
    }
    return Remark{Remark::Kind::Reply, offset,
                  describe_port(byte, !take_request(Effect::ReadsPort), *model_)};
}

Remark ReplyExplainer::checksum(Byte value, std::uint64_t offset) {
    const auto request = take_request(Effect::ReadsChecksum);
    const std::string heading = fmt::format("checksum 0x{:02X}", value);
    if (!request) {
        return {Remark::Kind::Reply, offset, heading + ", with no request in the capture"};
    }
    const Byte own = sum_of(command(Op::Checksum).spec->code);
    const std::array<std::pair<int, std::string_view>, 4> readings{
        {{request->raw + own, ""},
         {request->raw, " without the request"},
         {request->decoded + own, " of the decoded bytes"},
         {request->decoded, " of the decoded bytes without the request"}}};
    for (const auto& [sum, how] : readings) {
        if (static_cast<Byte>(sum) == value) {
            return {Remark::Kind::Reply, offset,
                    fmt::format("{} matches the computed sum{}", heading, how)};
        }
    }
    return {
        request->start_is_known ? Remark::Kind::BadChecksum : Remark::Kind::Reply, offset,
        fmt::format("{} differs from the computed sum 0x{:02X}{}", heading,
                    static_cast<Byte>(readings[0].first),
                    request->start_is_known ? "" : ", which lacks bytes from before the capture")};
}

}  // namespace vfd::k61x
