#include "vfd/trace/k61x/family.h"

#include <algorithm>

#include "vfd/protocol/encode.h"
#include "vfd/protocol/k61x/commands.h"
#include "vfd/protocol/k61x/macros.h"
#include "vfd/trace/k61x/checks.h"
#include "vfd/trace/k61x/packet_tracker.h"
#include "vfd/trace/k61x/reply_explainer.h"

namespace vfd::k61x {
namespace {

Bytes typical_stream() {
    Bytes stream;
    for (const Command& each :
         {command(Op::Reset), command(Op::HexMode, {hex_off}), command(Op::HexMode, {hex_on}),
          command(Op::WriteMode, {write_mode::column_bytes}),
          command(Op::ClearArea, {0, 0, 127, 31}), command(Op::Cursor, {0, 0}),
          command(Op::Graphic, {}, {0, 0}), command(Op::Cursor, {0, 8}),
          command(Op::Graphic, {}, {0xFF}), command(Op::Cursor, {0, 7})}) {
        append_plain(stream, each);
    }
    return stream;
}

class PacketsAndReplies final : public ReplyTracker {
public:
    explicit PacketsAndReplies(Setup setup) : setup_(std::move(setup)), replies_(*setup_.model) {
        if (setup_.packets) {
            packets_.emplace(setup_);
        }
    }

    void sent(ByteSpan bytes, std::uint64_t offset) override {
        if (!packets_) {
            setup_.data(bytes);
            return;
        }
        for (const Byte byte : bytes) {
            packets_->push(byte, offset++);
        }
    }

    void received(Byte byte, std::uint64_t offset) override {
        const bool is_answer = byte == packet_accepted || byte == packet_rejected;
        if (packets_ && is_answer && !replies_.awaits_value()) {
            packets_->answered(byte == packet_accepted, offset);
        } else if (const auto reply = replies_.received(byte, offset)) {
            setup_.remark(*reply);
        }
    }

    void decoded(const Item& item) override { replies_.sent(item); }

    void finish() override {
        if (packets_) {
            packets_->finish();
        }
    }

private:
    Setup setup_;
    ReplyExplainer replies_;
    std::optional<PacketTracker> packets_;
};

bool is_mostly_packets(ByteSpan bytes) {
    PacketReader reader;
    std::size_t framed = 0;
    for (const Byte byte : bytes) {
        if (reader.push(byte) == PacketReader::Event::Accepted) {
            framed += reader.data().size() + packet_overhead;
        }
    }
    // Senders put zeros between packets as fillers, so those count only half against.
    const std::size_t zeros = std::count(bytes.begin(), bytes.end(), 0);
    return framed > 0 && 2 * framed >= bytes.size() - zeros / 2;
}

}  // namespace

const TraceFamily& family_traces() {
    static const TraceFamily family{
        .largest_models = {"GU240x64D-K612A8"},
        .typical_stream = typical_stream(),
        .may_have_even_parity = true,
        .make_reply_tracker = [](ReplyTracker::Setup setup) -> std::unique_ptr<ReplyTracker> {
            return std::make_unique<PacketsAndReplies>(std::move(setup));
        },
        .make_checks = [](const Model& model, std::optional<int> macro)
            -> std::unique_ptr<FamilyChecks> { return std::make_unique<Checks>(model, macro); },
        .looks_like_packets = is_mostly_packets,
        .macro_decoder = macro_decoder,
        .is_plain_macro =
            [](ByteSpan body, std::size_t stored, const Model& model) {
                return is_plain_macro_body(body, model) && stored <= certain_macro_space;
            }};
    return family;
}

}  // namespace vfd::k61x
