#pragma once

#include <optional>
#include <string>

#include "vfd/protocol/decoder.h"

namespace vfd {

/// Something in a trace besides the commands.
struct Remark {
    enum class Kind {
        Packet,
        Reply,
        // The rest are problems.
        BadPacket,
        ResentPacket,
        BadChecksum,
        Overrun,
        LineError,
        Garbled,
        WindowCursor,
        MacroWritesEeprom,
    };

    Kind kind;
    std::uint64_t offset;  ///< Among the captured bytes to the module.
    std::string text;

    bool is_problem() const { return kind >= Kind::BadPacket; }
};

/// Takes a trace as it is understood.
class TraceSink {
public:
    virtual ~TraceSink() = default;

    /// A command, a run of characters or a fault. `modes` are those that it is read in.
    virtual void item(const Item& item, const Modes& modes,
                      const std::optional<Duration>& time) = 0;
    virtual void remark(const Remark& /*remark*/, std::optional<Duration> /*time*/) {}
};

/// True for what a listing flags: faults, and the command that can ruin a module.
inline bool is_flagged(const Item& item) {
    return item.fault != Fault::None || item.has_effect(Effect::RewritesFlash);
}

inline std::string problem_of(const Item& item) {
    return item.has_effect(Effect::RewritesFlash)
               ? "enters flash-rewrite mode, which can ruin the firmware"
               : item.problem;
}

}  // namespace vfd
