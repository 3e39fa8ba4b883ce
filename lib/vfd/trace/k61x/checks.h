#pragma once

#include <array>
#include <optional>
#include <set>
#include <utility>

#include "vfd/protocol/k61x/commands.h"
#include "vfd/trace/trace_family.h"

namespace vfd::k61x {

/// Finds text that falls off the screen, and macros that write EEPROM.
///
/// An emulator would be a hundred times slower than a listing, so this follows the cursor alone,
/// and gives up on it after anything but the plain moves, until it is next set.
class Checks final : public FamilyChecks {
public:
    /// `model` must outlive it.
    Checks(const Model& model, std::optional<int> macro);

    void check(const Item& item, const Modes& modes, Remarks& out) override;

private:
    struct FontSizes {
        int font = -1;
        int height = 0;
        int line_pitch = 0;
        std::array<int, 256> widths{};  ///< 0 until a code is met.
    };

    const FontSizes& sizes(const Modes& modes);
    int width_of(Byte code, const Modes& modes);
    void move(const Item& item, const Modes& modes);
    void check_text(const Item& item, const Modes& modes, Remarks& out);

    const Model* model_;
    std::optional<int> macro_;  ///< The one whose body this is.
    std::optional<Point> cursor_;
    FontSizes sizes_;
    std::set<std::pair<int, bool>> named_;  ///< Each row, and whether it was for the right edge.
};

}  // namespace vfd::k61x
