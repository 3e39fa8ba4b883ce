#include "vfd/link/k61x/verified_carrier.h"

#include "vfd/protocol/encode.h"
#include "vfd/protocol/k61x/commands.h"

namespace vfd {

void StreamTransport::start() {
    if (options().verify) {
        if (!learn_checksum(options().timeout)) {
            throw silence("the checksum request", offset());
        }
        learn_escapes();
    }
}

void StreamTransport::carry(const Item& item) {
    if (!options().verify) {
        line().send(item.wire);
    } else if (sum().counts_escapes()) {
        carry_escaped(item);
    } else {
        // Here even an escaped zero adds nothing. But a command that lost a byte takes the
        // request after it for its own, and the silence tells.
        carry_now(item.wire);
        if (item.wire.size() > 1 && !item.has_effect(Effect::ReadsPort)) {
            verify();
        }
    }
}

/// A sum cannot see a lost 00H, so hex mode stays on and zeros go as escapes.
void StreamTransport::carry_escaped(const Item& item) {
    using k61x::Op;
    const Op op = item.runs ? item.command.op<Op>() : Op::Filler;
    Bytes wire;
    for (const Byte& byte : op == Op::HexMode ? ByteSpan() : item.plain) {
        byte == 0 ? append(wire, as_bytes("`00")) : append_doubled(wire, {&byte, 1});
    }
    if (op == Op::HexMode || op == Op::RunMacro) {
        append_plain(wire, k61x::command(Op::HexMode, {k61x::hex_on}));
    }
    if (op == Op::HexMode || op == Op::Reset) {
        stream_has_hex_on_ = op == Op::Reset || item.command.args[0] == k61x::hex_on;
    }
    carry_now(wire);
}

void StreamTransport::carry_now(ByteSpan bytes) {
    line().send(bytes);
    if (options().verify) {
        sum().add(bytes);
    }
}

std::optional<Byte> StreamTransport::carry_request() {
    line().send(RunningSum::request());
    return std::nullopt;
}

void StreamTransport::finish() {
    flush();
    if (!stream_has_hex_on_) {
        carry_now(plain_bytes(k61x::command(k61x::Op::HexMode, {k61x::hex_off})));
        verify();
    }
}

}  // namespace vfd
