#include "vfd/trace/gu7000/family.h"

#include <fmt/core.h>

#include "vfd/protocol/encode.h"
#include "vfd/protocol/gu7000/commands.h"

namespace vfd::gu7000 {
namespace {

Bytes typical_stream() {
    Bytes stream;
    for (const Command& each :
         {command(Op::Reset), command(Op::Clear), command(Op::Window, {0}),
          command(Op::Mixture, {0}), command(Op::Reverse, {0}),
          command(Op::WriteMode, {write_mode::overwrite}), command(Op::Cursor, {0, 0}),
          command(Op::FontWidth, {1}), command(Op::Magnify, {1, 1}), command(Op::Brightness, {8}),
          command(Op::InternationalSet, {0}), command(Op::CodeTable, {0}),
          command(Op::Cursor, {0, 1}), command(Op::Image, {2, 1}, {0, 0})}) {
        append_plain(stream, each);
    }
    return stream;
}

/// These modules have no packets, and never reply.
class NoReplies final : public ReplyTracker {
public:
    explicit NoReplies(Setup setup) : setup_(std::move(setup)) {}

    void sent(ByteSpan bytes, std::uint64_t /*offset*/) override { setup_.data(bytes); }

    void received(Byte byte, std::uint64_t offset) override {
        setup_.remark({Remark::Kind::Reply, offset,
                       fmt::format("{:02X}H, though this model never replies", byte)});
    }

private:
    Setup setup_;
};

/// The datasheets do not settle whether a position in a user window counts from the corner of
/// memory or of the window. Either way, one that falls outside the window is ignored.
void check_cursor(const Item& item, const Modes& modes, const Model& model,
                  std::vector<Remark>& out) {
    if (item.command.op<Op>() != Op::Cursor || modes.window == 0) {
        return;
    }
    const Rect window = window_rect(model, modes);
    const Point to{item.command.args[0], item.command.args[1] * band_height};
    const bool from_memory = window.contains(to);
    const bool from_window = window.contains(Point{window.x + to.x, window.y + to.y});
    if (from_memory != from_window) {
        out.push_back(
            {Remark::Kind::WindowCursor, item.offset,
             fmt::format("cursor {} {} is inside window {} only if it counts from the "
                         "corner of {}, which the datasheets leave open; otherwise the "
                         "module ignores it",
                         to.x, to.y, modes.window, from_memory ? "memory" : "the window")});
    }
}

Timing without_allowances(const Model& model) {
    Timing timing = model.timing;
    timing.settle = timing.move = timing.reset = Duration::zero();
    return timing;
}

}  // namespace

const TraceFamily& family_traces() {
    static const TraceFamily family{
        .largest_models = {"GU256X64D-7000BX", "GU256X64D-7903B"},
        .typical_stream = typical_stream(),
        .make_reply_tracker = [](ReplyTracker::Setup setup) -> std::unique_ptr<ReplyTracker> {
            return std::make_unique<NoReplies>(std::move(setup));
        },
        .check = check_cursor,
        .stated_timing = without_allowances};
    return family;
}

}  // namespace vfd::gu7000
