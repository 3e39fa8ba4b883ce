#pragma once

#include <optional>

#include "vfd/base/bytes.h"
#include "vfd/capture/parser.h"
#include "vfd/protocol/model.h"

namespace vfd {

/// Any control code but the cursor steps (BS, HT, LF, home and CR), which make up half of a clock's
/// or a counter's stream.
constexpr bool is_odd_control(Byte byte) {
    return is_command_code(byte) && byte != '\b' && byte != '\v';
}

/// How well some bytes read as commands for one model.
struct Reading {
    /// Points for each command that chance would hardly make, less one or two for each fault.
    int evidence = 0;
    int faults = 0;  ///< But for a command that the end of the bytes cuts short.
    /// One-byte commands other than cursor steps, and codes above 7FH while no code table is
    /// chosen. Garbage is full of both.
    int odd_bytes = 0;
    int long_commands = 0;  ///< Those with no fault and a code of four bytes or more.
};

Reading reading_of(ByteSpan bytes, const Model& model);

struct Guess {
    Model model;  ///< A large one of the family, which few commands are out of range for.
    bool packets = false;
};

/// What a stream that starts with `bytes` is for. Nothing if the bytes could be for either family.
std::optional<Guess> guess_model(ByteSpan bytes);

/// The guess for a stream that is known to be in packets.
Guess packet_guess();

/// True if most of `bytes` are good packets.
bool looks_like_packets(ByteSpan bytes);

}  // namespace vfd
