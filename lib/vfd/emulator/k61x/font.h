#pragma once

#include <optional>

#include "vfd/emulator/own_character.h"
#include "vfd/font/builtin_font.h"
#include "vfd/protocol/command_set.h"

namespace vfd::k61x {

/// The font that the modes select, with its spacing.
class SelectedFont {
public:
    SelectedFont(const Model& model, const Modes& modes);

    /// A character with the blank columns after it.
    Bitmap cell(Byte code) const;

    /// Nothing if the font is trimmed to the ink, as the module's widths are then not ours.
    std::optional<OwnCharacter> own_character_at(Byte code, Point at) const;

    int height() const { return font_.metrics().height; }
    int line_pitch() const { return font_.metrics().line_pitch; }
    /// How far a tab or backspace moves.
    int advance() const { return cell('0').width(); }
    bool proportional() const { return trims_ || is_mini_; }

private:
    int operand_;
    Charset charset_;
    BuiltinFont font_;
    bool is_mini_;
    bool trims_;
    int gap_;
    std::optional<int> fixed_width_;
};

}  // namespace vfd::k61x
