#pragma once

#include <optional>
#include <string_view>

#include "vfd/capture/capture_reader.h"

// Finding out why bytes make no sense. A cause is named in two ways: undoing it gives commands, or
// the bytes are neither commands nor text, and are much like what a wrongly set UART receives.

namespace vfd {

enum class Garbling {
    ReversedBits,
    ComplementedBits,
    SwappedPairs,
    InvertedLine,
    ReadTooFast,
    ReadTooSlowly,
    WrongRateOrInverted,  ///< A UART's doing, but the bytes do not show which.
};

/// What spoiled the stream that starts with `bytes`. Nothing if it makes sense to either family,
/// or if nothing points to a cause. A clocked bus has no rate or idle level to get wrong.
std::optional<Garbling> find_garbling(ByteSpan bytes, bool is_clocked = false);

/// The cause and the remedy, in one line.
std::string_view describe(Garbling garbling);

/// Watches the start of a capture as it arrives. It gives at most one finding.
class GarblingWatch {
public:
    explicit GarblingWatch(bool is_clocked) : is_clocked_(is_clocked) {}

    std::optional<Garbling> feed(const Chunk& chunk);
    /// For a pause in a live capture.
    std::optional<Garbling> pause();
    std::optional<Garbling> finish();

private:
    Bytes bytes_;
    std::size_t examined_ = 0;
    std::size_t line_errors_ = 0;
    bool is_clocked_;
    bool has_found_ = false;
};

}  // namespace vfd
