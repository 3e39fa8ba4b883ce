#pragma once

#include <optional>

#include "vfd/base/bytes.h"
#include "vfd/protocol/model.h"

namespace vfd {

struct Guess {
    Model model;  ///< A large one of the family, which few commands are out of range for.
    bool packets = false;
};

/// What a stream that starts with `bytes` is for. Nothing if the bytes could be for either family.
std::optional<Guess> guess_model(ByteSpan bytes);

/// The guess for a stream that is known to be in packets.
Guess packet_guess();

/// True if most of `bytes` are good A8 packets.
bool looks_like_packets(ByteSpan bytes);

}  // namespace vfd
