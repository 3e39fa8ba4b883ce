#pragma once

#include "vfd/link/flow.h"
#include "vfd/link/k61x/reply_reader.h"

// Replies on a bus that has a ReplyFetcher. A module with nothing to say gives some byte all the
// same, so these are only for when a reply is due.

namespace vfd::k61x {

/// The next reply. Nothing if only bytes come that cannot be one.
std::optional<Reply> fetch_reply(Flow& flow, const SendOptions& options);

/// Empties the module of replies that nobody took: those to an earlier sender, to a macro, or to
/// data that a fault turned into a request.
void discard_replies(Flow& flow, const SendOptions& options);

/// Call it just after a packet was accepted. True if the module goes on saying so.
bool repeats_acceptance(Flow& flow, const SendOptions& options);

/// The answer to a request of this kind. Replies that come before it go to `report`.
std::optional<Byte> fetch_answer(Flow& flow, const SendOptions& options, Reply::Kind kind,
                                 const std::function<void(const Reply&)>& report);

}  // namespace vfd::k61x
