#pragma once

#include <map>
#include <optional>

#include "vfd/emulator/own_character.h"
#include "vfd/protocol/command.h"
#include "vfd/raster/bitmap.h"

namespace vfd::gu7000 {

/// The character generator: built-in and download characters, in their cells.
class Glyphs {
public:
    explicit Glyphs(const Model& model);

    /// False if `command` is not about characters.
    bool execute(const Command& command);

    /// A character with its spacing, 8 rows tall. `lowered` puts the blank row on top.
    Bitmap cell(Byte code, const Modes& modes, bool lowered) const;

    /// Nothing for a download character, whose dots we know, or a proportional one, whose width
    /// we do not.
    std::optional<CharacterStyle> own_style(Byte code, const Modes& modes, bool lowered) const;

    /// The cell that tabs and backspaces count in, with the magnification.
    Size step() const;
    Size magnification() const { return magnification_; }

private:
    void define(const Command& command);
    int fixed_width() const;

    std::size_t slots_;
    std::map<Byte, Bitmap> downloaded_;
    bool use_downloaded_ = false;
    int width_mode_ = 1;
    Size magnification_{1, 1};
};

}  // namespace vfd::gu7000
