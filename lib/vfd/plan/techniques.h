#pragma once

#include <bitset>
#include <span>
#include <string_view>

#include "vfd/protocol/model.h"

// The ways of saving time and bytes that users can turn on and off by name.

namespace vfd {

/// The rows of the table in techniques.cpp, in order.
enum class Technique {
    OwnCharacters,
    Shapes,
    MiniFont,
    Latin1,
    LargeFont,
    TallFont,
    ScrollText,
    BinaryMode,
    Tiles,
    ViewScroll,
    LineScroll,
    LargeSpaces,
    WindowClear,
    SlideText,
    DotUnits,
    StoredPieces,
    CopyLeftUp,
    CopyRightDown,
    FewestBytes,
};

enum class Trust {
    Trusted,   ///< On unless it is avoided by name.
    Doubtful,  ///< On, but --conservative avoids it, as it leans on a guess about firmware.
    OptIn,     ///< Off, as it is wrong, uneven, unsafe or slow on some plausible module or line.
};

/// The models that have the commands for a technique.
struct ModelGroup {
    std::string_view name;
    bool (*includes)(const Model&);
};

struct TechniqueRow {
    Technique id;
    std::string_view name;
    Trust trust;
    ModelGroup models;
    std::string_view summary;
};

std::span<const TechniqueRow> technique_table();

/// Any letter case will do. Throws UsageError.
Technique find_technique(std::string_view name);

/// The techniques that the planner may use. It starts with all that are not opt-in.
class Techniques {
public:
    Techniques();

    bool has(Technique technique) const { return allowed_[static_cast<std::size_t>(technique)]; }

    Techniques& use(Technique technique);
    Techniques& avoid(Technique technique);
    Techniques& avoid_doubtful();

    /// Without those that `model` lacks the commands for.
    Techniques on(const Model& model) const;

private:
    std::bitset<32> allowed_;
};

}  // namespace vfd
