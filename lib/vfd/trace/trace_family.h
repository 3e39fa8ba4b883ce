#pragma once

#include <array>
#include <functional>
#include <memory>
#include <vector>

#include "vfd/trace/sink.h"

// The seam behind which everything about one family's traces lies.

namespace vfd {

/// Follows what passes between host and module besides commands: packets and replies.
class ReplyTracker {
public:
    struct Setup {
        const Model* model = nullptr;
        bool packets = false;
        bool has_replies = false;
        std::function<void(const Remark&)> remark;
        /// Takes the bytes that the module reads as commands.
        std::function<void(ByteSpan)> data;
        /// True while that data so far ends inside a command.
        std::function<bool()> inside_command;
    };

    virtual ~ReplyTracker() = default;

    /// `offset` counts the captured bytes to the module.
    virtual void sent(ByteSpan bytes, std::uint64_t offset) = 0;
    virtual void received(Byte byte, std::uint64_t offset) = 0;
    /// Tells it what the data turned out to be, so that it knows which replies are due.
    virtual void decoded(const Item& /*item*/) {}
    virtual void finish() {}
};

/// Finds what is wrong or unwise about commands that are valid.
class FamilyChecks {
public:
    virtual ~FamilyChecks() = default;

    /// Takes each item that runs. `modes` are those after it.
    virtual void check(const Item& item, const Modes& modes, Remarks& out) = 0;
    /// True if ASCII characters and cursor steps would mean nothing to it.
    virtual bool is_idle(const Modes& /*modes*/) const { return false; }
    virtual void finish(Remarks& /*out*/) {}
};

struct TraceFamily {
    /// Between them these have every command, and glass that few operands are out of range for.
    std::vector<std::string_view> largest_models;
    /// The commands that drivers send most, to see what a bad line makes of them.
    Bytes typical_stream;
    bool may_have_even_parity = false;

    std::unique_ptr<ReplyTracker> (*make_reply_tracker)(ReplyTracker::Setup setup) = nullptr;
    /// For a stream, or for the body of `macro`.
    std::unique_ptr<FamilyChecks> (*make_checks)(const Model& model,
                                                 std::optional<int> macro) = nullptr;

    // These are null for a family that has no packets, or no macros.
    bool (*looks_like_packets)(ByteSpan bytes) = nullptr;
    Decoder (*macro_decoder)(const Model& model) = nullptr;
    /// True if a script's plain macro block gives exactly `body`, with `stored` bytes in all.
    bool (*is_plain_macro)(ByteSpan body, std::size_t stored, const Model& model) = nullptr;

    Model largest_model() const { return find_model(largest_models.front()); }
};

const TraceFamily& trace_family(Family family);

inline const TraceFamily& trace_family(const Model& model) {
    return trace_family(model.family);
}

/// Where on an I2C bus `model` may be, or any module if there is no model.
std::vector<int> i2c_addresses(const std::optional<Model>& model);

}  // namespace vfd
