#pragma once

#include <array>

#include "vfd/base/bytes.h"
#include "vfd/raster/geometry.h"

namespace vfd {

/// The settings that change how later bytes are read, timed or spelled, at their power-up
/// values. Each family uses its own part.
struct Modes {
    // K61x
    bool hex = true;
    Byte write_mode = 0;
    int font = 1;  ///< As numbered by the extended font command.

    // GU-7000
    int code_table = 0;
    int international_set = 0;
    bool two_byte = false;
    int two_byte_set = 0;
    int window = 0;
    std::array<Rect, 5> user_windows{};  ///< Empty when not defined. Entry 0 is not used.
    bool set_up = false;
    int key_reports = 0;  ///< As the stream has set it. A module may start with a stored value.

    bool operator==(const Modes&) const = default;
};

}  // namespace vfd
