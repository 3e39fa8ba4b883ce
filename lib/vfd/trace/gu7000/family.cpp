#include "vfd/trace/gu7000/family.h"

#include <fmt/core.h>

#include "vfd/protocol/encode.h"
#include "vfd/protocol/gu7000/commands.h"
#include "vfd/protocol/gu7000/replies.h"
#include "vfd/protocol/interface.h"
#include "vfd/trace/gu7000/checks.h"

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

/// These modules have no packets, and only a GU-D replies.
class PlainReplies final : public ReplyTracker {
public:
    explicit PlainReplies(Setup setup) : setup_(std::move(setup)) {}

    void sent(ByteSpan bytes, std::uint64_t /*offset*/) override { setup_.data(bytes); }

    void received(Byte byte, std::uint64_t offset) override {
        if (!setup_.model->has(Feature::Replies)) {
            setup_.remark({Remark::Kind::Reply, offset,
                           fmt::format("{:02X}H, though this model never replies", byte)});
        } else if (byte != no_reply_byte || reader_.is_inside_reply()) {
            for (const Reply& reply : reader_.push(byte)) {
                setup_.remark({Remark::Kind::Reply, offset, reply.line});
            }
        }
    }

    void decoded(const Item& item) override {
        if (item.runs) {
            reader_.expect_reply_to(item.command);
        }
    }

private:
    Setup setup_;
    ReplyReader reader_;
};

}  // namespace

const TraceFamily& family_traces() {
    static const TraceFamily family{
        .largest_models = {"GU256X64D-7000BX", "GU256X64D-7903B", "GU256X64C-D903M"},
        .typical_stream = typical_stream(),
        .make_reply_tracker = [](ReplyTracker::Setup setup) -> std::unique_ptr<ReplyTracker> {
            return std::make_unique<PlainReplies>(std::move(setup));
        },
        .make_checks = [](const Model& model, std::optional<int> /*macro*/)
            -> std::unique_ptr<FamilyChecks> { return std::make_unique<Checks>(model); }};
    return family;
}

}  // namespace vfd::gu7000
