#include "vfd/trace/guess.h"

#include <algorithm>
#include <array>

#include "vfd/protocol/decoder.h"
#include "vfd/protocol/packet.h"

namespace vfd {
namespace {

constexpr std::string_view large_a8 = "GU240x64D-K612A8";
constexpr std::array<std::string_view, 2> large_gu7000s{"GU256X64D-7000BX", "GU256X64D-7903B"};

/// Text and one-byte commands mean something to both families, so only longer ones count.
int evidence_in(const Item& item) {
    const CommandSpec* spec = item.command.spec;
    if (item.fault == Fault::Unknown || spec == nullptr) {
        return item.plain == Bytes{0} ? 0 : -1;
    }
    const int code = static_cast<int>(spec->code.size());
    if (item.fault == Fault::Lacking || (item.fault != Fault::None && code < 2)) {
        return -1;
    }
    if (item.fault != Fault::None || item.plain.size() == 1) {
        return code / 2;
    }
    // No screen is this tall, but three random bytes in four are.
    if (spec->operands.size() >= 2 &&
        (spec->operands[1].name == "y" || spec->operands[1].name == "top") &&
        item.command.args[1] > tallest_screen) {
        return -2;
    }
    // The K61x's graphic area starts with the byte that most GU-7000 commands do.
    const bool is_doubtful = spec->payload_size != nullptr && code == 1;
    return is_doubtful ? 0 : std::max(code, 2);
}

int evidence_for(const Model& model, ByteSpan bytes) {
    int evidence = 0;
    Decoder(model).feed_all(bytes, [&](const Item& item) { evidence += evidence_in(item); });
    return evidence;
}

}  // namespace

bool looks_like_packets(ByteSpan bytes) {
    PacketReader reader;
    std::size_t framed = 0;
    for (const Byte byte : bytes) {
        framed += reader.push(byte) == PacketReader::Event::Accepted
                      ? reader.data().size() + packet_overhead
                      : 0;
    }
    return framed > 0 && 2 * framed >= bytes.size() - std::count(bytes.begin(), bytes.end(), 0) / 2;
}

Guess packet_guess() {
    return {find_model(large_a8), true};
}

std::optional<Guess> guess_model(ByteSpan bytes) {
    const Model k61x = find_model(large_a8);
    if (looks_like_packets(bytes)) {
        return packet_guess();
    }
    Model gu7000 = find_model(large_gu7000s[0]);
    if (Model other = find_model(large_gu7000s[1]);
        evidence_for(other, bytes) > evidence_for(gu7000, bytes)) {
        gu7000 = std::move(other);
    }
    const int for_k61x = evidence_for(k61x, bytes);
    const int for_gu7000 = evidence_for(gu7000, bytes);
    const auto [worse, better] = std::minmax(for_k61x, for_gu7000);
    if (better < 2 || better - worse < std::max(2, better / 2)) {
        return std::nullopt;
    }
    return Guess{for_k61x > for_gu7000 ? k61x : gu7000};
}

}  // namespace vfd
