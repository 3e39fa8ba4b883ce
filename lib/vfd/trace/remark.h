#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "vfd/protocol/decoder.h"

namespace vfd {

/// Something in a trace besides the commands.
struct Remark {
    enum class Kind {
        Packet,
        Reply,
        // Notes: what is wrong only on some modules, or what had to be assumed.
        SlowOverrun,
        WindowOrigin,
        OtherRate,
        UnknownPort,
        AfterImage,
        // Problems, which fail --strict.
        BadPacket,
        ResentPacket,
        BadChecksum,
        Overrun,
        LineError,
        Garbled,
        WindowCursor,
        MacroWritesEeprom,
        PortSettings,
        OutputProcessing,
        Utf8,
        TextOffScreen,
        TextInHiddenMemory,
        ShortImage,
    };

    Kind kind;
    std::uint64_t offset;  ///< Among the captured bytes to the module.
    std::string text;
    /// The firmware that the trace shows its module to have, if it does.
    std::optional<FirmwareBehaviour> behaviour;
    /// Where the bytes end that the port changed, or pushed out of their command.
    std::uint64_t spoils_until = 0;

    bool is_problem() const { return kind >= Kind::BadPacket; }
    bool is_note() const { return kind >= Kind::SlowOverrun && !is_problem(); }
};

using Remarks = std::vector<Remark>;

/// A problem or a note in words.
struct Finding {
    std::string_view kind;  ///< Its name in JSON.
    std::string_view message;
    std::string_view remedy;
};

/// It points into its argument.
Finding finding_of(const Remark& remark);

/// True for what a listing flags: faults, and the command that can ruin a module.
inline bool is_flagged(const Item& item) {
    return item.fault != Fault::None || item.has_effect(Effect::RewritesFlash);
}

/// Puts flagged items into words, without blaming the program for what its port did.
class ItemFindings {
public:
    /// Takes each remark, in the trace's order.
    void note(const Remark& remark) {
        spoiled_until_ = std::max(spoiled_until_, remark.spoils_until);
    }

    /// It points into `item`. An item in a macro's body counts its offset from `macro_offset`.
    Finding of(const Item& item, std::uint64_t macro_offset = 0) const;

private:
    std::uint64_t spoiled_until_ = 0;
};

}  // namespace vfd
