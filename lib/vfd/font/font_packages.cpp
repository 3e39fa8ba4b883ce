#include "vfd/font/font_packages.h"

#include <utf8proc.h>

#include <array>
#include <vector>

#include "vfd/font/characters.h"
#include "vfd/font/legacy_encoding.h"

namespace vfd {
namespace {

bool is_hebrew_letter(char32_t character) {
    return character >= U'\u05D0' && character <= U'\u05EA';
}

bool is_armenian_georgian_or_thai(char32_t character) {
    return (character >= 0x0531 && character <= 0x0556) ||
           (character >= 0x0561 && character <= 0x0587) ||
           (character >= 0x0E01 && character <= 0x0E5B) ||
           (character >= 0x10D0 && character <= 0x10F6);
}

/// Japan's everyday characters, of which Chinese shares only some.
bool is_in_jis_x_0208(char32_t character) {
    static const auto codes_by_character = [] {
        std::vector<char32_t> codes;
        for (char32_t row = 0x21; row <= 0x7E; ++row) {
            for (char32_t column = 0x21; column <= 0x7E; ++column) {
                codes.push_back(row << 8 | column);
            }
        }
        return map_legacy_codes("JISX0208.1983", "0", codes);
    }();
    return codes_by_character.contains(character);
}

bool is_in_basic_plane(char32_t character) {
    return character <= 0xFFFF;
}

/// Emoji, music, and the styled letters of mathematics.
bool is_later_symbol(char32_t character) {
    return character >= 0x1D000 && character <= 0x1FBFF;
}

struct PackageRow {
    FontPackage package;
    bool (*has)(char32_t);
};

/// From the smallest.
constexpr std::array<PackageRow, 5> package_rows{{
    {{"xfonts-base", 6}, is_hebrew_letter},
    {{"fonts-misaki", 8}, is_in_jis_x_0208},
    {{"xfonts-base", 13}, is_armenian_georgian_or_thai},
    {{"xfonts-unifont", 16}, is_in_basic_plane},
    {{"fonts-unifont", 16}, is_later_symbol},
}};

}  // namespace

std::optional<FontPackage> package_for(char32_t character, int line_room) {
    if (is_private_use(character) ||
        utf8proc_category(static_cast<int>(character)) == UTF8PROC_CATEGORY_CN) {
        return std::nullopt;
    }
    std::optional<FontPackage> best;
    for (const PackageRow& row : package_rows) {
        if ((!best || row.package.rows <= line_room) && row.has(character)) {
            best = row.package;
        }
    }
    return best;
}

}  // namespace vfd
