#pragma once

#include <array>
#include <string_view>

#include "vfd/font/font.h"

namespace vfd {

/// In the order of the K61x font numbers.
enum class Face { Mini, Small, Large, Tall };

inline constexpr std::array<std::string_view, 4> face_names{"mini", "5x7", "10x14", "7x15"};

std::optional<Face> find_face(std::string_view name);

/// One of the project's fonts. They have the cells of the modules' own fonts, and stand in for
/// them in previews.
class BuiltinFont final : public Font {
public:
    explicit BuiltinFont(Face face) : face_(face) {}

    FontMetrics metrics() const override;
    std::optional<Glyph> glyph(char32_t character) const override;
    bool is_builtin() const override { return true; }

    /// The character's dots, or a box if it is unknown.
    Bitmap stand_in(char32_t character) const;

private:
    Face face_;
};

/// The outline that stands for a character that no font has.
Bitmap hollow_box(Size size);

/// Without its blank columns on either side. A blank glyph keeps `blank_width` columns.
Bitmap trim_columns(const Bitmap& glyph, int blank_width);

}  // namespace vfd
