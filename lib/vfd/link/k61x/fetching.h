#pragma once

#include "vfd/link/flow.h"
#include "vfd/link/k61x/reply_reader.h"

// Replies on a bus that has a ReplyFetcher. A module with nothing to say gives some byte all the
// same, so these are only for when it owes a reply.

namespace vfd::k61x {

/// The next reply. Nothing if only bytes come that cannot be one.
std::optional<Reply> fetch_reply(Flow& flow, const SendOptions& options);

/// Empties the module of replies that an earlier sender asked for and never took.
void discard_replies(Flow& flow, const SendOptions& options);

/// The answer to a request of this kind. Replies that come before it go to `report`.
std::optional<Byte> fetch_answer(Flow& flow, const SendOptions& options, Reply::Kind kind,
                                 const std::function<void(const Reply&)>& report);

}  // namespace vfd::k61x
