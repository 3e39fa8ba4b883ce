#pragma once

#include <deque>
#include <optional>

#include "vfd/base/bytes.h"
#include "vfd/base/duration.h"

namespace vfd::k61x {

struct Reply {
    enum class Kind {
        Checksum,  ///< Tagged as such.
        Port,      ///< Tagged as such.
        Bare,      ///< A packet's answer, an untagged value or noise: only the asker can tell.
    };

    Kind kind;
    Byte value;
};

/// Sorts a K61x module's bytes into replies, without being told whether it tags them.
class ReplyReader {
public:
    /// An empty `bytes` says that nothing more had come by `now`.
    void feed(ByteSpan bytes, Duration now);

    std::optional<Reply> take();

    /// Once a reply has shown that there are no tags, 43H and 49H are values like any other.
    void expect_no_tags() { may_have_tags_ = false; }

    bool may_have_tags() const { return may_have_tags_; }

    /// True if any byte has ever come.
    bool has_received() const { return has_received_; }

    /// True while the next byte is a tag's value.
    bool in_pair() const { return tag_.has_value(); }

private:
    std::deque<Reply> replies_;
    std::optional<Byte> tag_;
    Duration tag_time_{};
    bool may_have_tags_ = true;
    bool has_received_ = false;
};

}  // namespace vfd::k61x
