#pragma once

#include <map>
#include <vector>

#include "vfd/link/flow.h"
#include "vfd/link/k61x/reply_reader.h"

namespace vfd::k61x {

/// All that a module sends back: it waits for what was asked for, and prints the rest.
class Replies {
public:
    /// All the references must outlive it.
    Replies(const Model& model, Flow& flow, const SendOptions& options, const SendHooks& hooks);
    Replies(const Replies&) = delete;
    Replies& operator=(const Replies&) = delete;

    /// The next reply, if one comes by `deadline`.
    std::optional<Reply> next(Duration deadline);

    /// The same for a reply that was requested, which some buses must fetch.
    std::optional<Reply> next_requested(Duration deadline);

    /// Call it before sending a request. A tagged answer is then kept, however early it comes.
    void expect(Reply::Kind kind);
    bool has_expected(Reply::Kind kind) const { return expected_.at(kind).has_value(); }
    /// The answer, or nothing if the module is silent for `max_wait`. An untagged byte that is not
    /// `likely` may be a key, so it waits a little for a better one.
    std::optional<Byte> await_expected(Reply::Kind kind, const std::vector<Byte>& likely,
                                       Duration max_wait);

    /// Deals with a reply that the caller does not want.
    void report(const Reply& reply);
    void report_until(Duration deadline);
    /// The same for those that have been read already.
    void report_waiting();
    /// See describe_port.
    void print_port(Byte value, bool unasked) const;

    /// After two untagged answers in a row, 43H and 49H are taken for values like any other.
    void learn_tagging();

    bool has_received() const { return reader_.has_received(); }
    /// True if, in packet mode, a byte came that answered nothing.
    bool has_stray_reply() const { return has_stray_reply_; }

    /// The error for a request, at `offset` in the stream, that got no answer.
    Damaged no_reply(std::string_view about, std::uint64_t offset) const;
    /// "that its TXD is wired", for remedies.
    std::string wiring_check() const;
    /// An error about this connection.
    Damaged damage_error(std::string_view cause, std::string_view check) const;

private:
    void print(const std::string& text) const;

    const Model* model_;
    Flow* flow_;
    const SendOptions* options_;
    const SendHooks* hooks_;
    ReplyReader reader_;
    /// The open requests, with their answers if those came early.
    std::map<Reply::Kind, std::optional<Byte>> expected_;
    int untagged_answers_ = 0;  ///< In a row.
    bool has_stray_reply_ = false;
};

}  // namespace vfd::k61x
