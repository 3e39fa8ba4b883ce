#include "vfd/link/k61x/fetching.h"

#include "vfd/protocol/k61x/settings.h"
#include "vfd/protocol/packet.h"

namespace vfd::k61x {
namespace {

/// Firmware may be a byte or two late in loading its shift register.
constexpr int most_idle_bytes = 4;
/// Without a limit, an idle value that looks like a reply would be fetched for ever.
constexpr int most_earlier_replies = 4;

}  // namespace

std::optional<Reply> fetch_reply(Flow& flow, const SendOptions& options) {
    const auto fetch = [&] { return flow.fetch_reply(*flow.reply_fetcher(), options.packets); };
    // Tags come with the receive buffer.
    if (options.buffer == 0) {
        return Reply{Reply::Kind::Bare, fetch()};
    }
    for (int count = 0; count < most_idle_bytes; ++count) {
        const Byte byte = fetch();
        if (byte == checksum_tag || byte == port_tag) {
            return Reply{byte == port_tag ? Reply::Kind::Port : Reply::Kind::Checksum, fetch()};
        }
        if (options.packets && (byte == packet_accepted || byte == packet_rejected)) {
            return Reply{Reply::Kind::Bare, byte};
        }
    }
    return std::nullopt;
}

void discard_replies(Flow& flow, const SendOptions& options) {
    // Where a fetch sends a filler, the request's own bytes clock such a reply out. Fillers here
    // would also make good a zero that a command had lost, and hide the fault.
    if (flow.reply_fetcher()->filler()) {
        return;
    }
    for (int count = 0; count < most_earlier_replies && fetch_reply(flow, options); ++count) {
    }
}

bool repeats_acceptance(Flow& flow, const SendOptions& options) {
    for (int count = 0; count < most_earlier_replies; ++count) {
        const std::optional<Reply> reply = fetch_reply(flow, options);
        if (!reply || reply->value != packet_accepted) {
            return false;
        }
    }
    return true;
}

std::optional<Byte> fetch_answer(Flow& flow, const SendOptions& options, Reply::Kind kind,
                                 const std::function<void(const Reply&)>& report) {
    for (int count = 0; count <= most_earlier_replies; ++count) {
        const std::optional<Reply> reply = fetch_reply(flow, options);
        if (!reply) {
            break;
        }
        if (reply->kind == kind || options.buffer == 0) {
            return reply->value;
        }
        report(*reply);
    }
    return std::nullopt;
}

}  // namespace vfd::k61x
