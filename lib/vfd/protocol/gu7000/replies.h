#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "vfd/protocol/command.h"

// What a GU-D sends back. No other model of the family sends anything.

namespace vfd::gu7000 {

/// A reply is a head that repeats part of the request, and then data of a known size.
struct ReplyForm {
    Bytes head;
    std::size_t data_size = 0;
};

/// Nothing if the module does not answer `request`.
std::optional<ReplyForm> reply_to(const Command& request);

struct Reply {
    enum class Kind {
        Answer,
        KeyPress,
        Notice,  ///< A release, or that set-up mode has begun.
        Stray,   ///< A byte that is no part of a reply.
    };

    Kind kind;
    std::string line;  ///< Such as "key 3 0x02" or "port 0x0F".
};

/// Cuts the module's bytes into replies, and finds its place again after a lost one.
class ReplyReader {
public:
    /// Takes each command that the module runs, since a reply's size depends on its request.
    void expect_reply_to(const Command& command);
    bool awaits_answer() const { return !requests_.empty(); }

    /// What `byte` completes.
    std::vector<Reply> push(Byte byte);
    bool is_inside_reply() const { return !held_.empty(); }

private:
    bool may_be_reply_to(const Command& request) const;
    /// The request that has the same reply as the touch report which is held, if one is.
    std::optional<Command> touch_report() const;
    void add_touches(const Command& like, unsigned value, std::vector<Reply>& replies);

    std::deque<Command> requests_;
    Bytes held_;
    unsigned touched_ = 0;  ///< Switch 1 is bit 0.
};

}  // namespace vfd::gu7000
