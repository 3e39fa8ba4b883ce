#include "vfd/font/fallback_fonts.h"

#include <algorithm>
#include <tuple>

#include "vfd/base/error.h"
#include "vfd/font/builtin_font.h"
#include "vfd/font/characters.h"
#include "vfd/font/freetype_font.h"
#include "vfd/font/named_font.h"
#include "vfd/font/run_shaper.h"

namespace vfd {
namespace {

/// With one bit a dot, an outline's strokes run together below this em.
int least_legible_em(char32_t character) {
    return columns_of(character) == 2 || is_arabic(character) ? 12 : 10;
}

/// A font of one size is magnified by as much as the line has room for.
int scale_for(const Font& font, int line_room) {
    return std::max(1, line_room / font.metrics().line_pitch);
}

}  // namespace

FallbackFonts::FallbackFonts(const std::vector<std::string>& names, const FontMetrics& line,
                             int box_height)
    : line_room_(std::max(line.height, std::min(line.line_pitch, box_height))),
      box_height_(box_height) {
    for (const std::string& name : names) {
        named_.push_back({name});
    }
}

void FallbackFonts::open_named() {
    for (Named& named : named_) {
        open(named);
    }
}

void FallbackFonts::open(Named& named) const {
    if (const auto face = find_face(named.name)) {
        named.font = std::make_unique<BuiltinFont>(*face);
    } else {
        named.font = open_named_font("--fallback-font", named.name,
                                     {.line_room = line_room_, .fits_all_scripts = true});
    }
    named.scale = scale_for(*named.font, line_room_);
}

std::optional<ScaledFont> FallbackFonts::find_fallback(std::u32string_view cluster) {
    for (Named& named : named_) {
        if (!named.font) {
            open(named);
        }
        if (!has_all(*named.font, cluster)) {
            continue;
        }
        const ScaledFont found{named.font.get(), named.scale};
        if (found.metrics().height <= std::max(line_room_, box_height_)) {
            return found;
        }
        too_tall_ = {named.name, found.metrics().height};
    }
    return std::nullopt;
}

std::optional<ScaledFont> FallbackFonts::find_installed(std::u32string_view cluster) {
    if (is_private_use(cluster.front())) {
        return std::nullopt;  // Each font has icons of its own there.
    }
    if (!catalog_) {
        catalog_ = std::make_unique<FontCatalog>();
    }
    std::vector<const InstalledFont*> candidates;
    for (const InstalledFont& font : catalog_->fonts()) {
        if (!font.is_colour_bitmap && catalog_->covers(font, cluster) &&
            fixed_size_of(font) <= line_room_) {
            candidates.push_back(&font);
        }
    }
    const auto rank = [&](const InstalledFont* font) {
        const int size = fixed_size_of(*font);
        // A family's variants have longer names. Unifont Sample draws a ring in each mark.
        return std::tuple(!font->is_plain, size > 0 && needs_font_tables(cluster.front()), -size,
                          size > 0 ? font->family.size() : 0, font->sizes.empty());
    };
    std::stable_sort(
        candidates.begin(), candidates.end(),
        [&](const InstalledFont* a, const InstalledFont* b) { return rank(a) < rank(b); });
    for (const InstalledFont* font : candidates) {
        if (const auto found = try_installed(*font, cluster)) {
            return found;
        }
    }
    return std::nullopt;
}

/// The size that it was made for, within the line if it has several. 0 if it takes any.
int FallbackFonts::fixed_size_of(const InstalledFont& font) {
    if (!font.sizes.empty()) {
        const int fitting = font.size_within(line_room_);
        return fitting > 0 ? fitting : font.sizes.front();
    }
    const auto [entry, is_new] = fixed_sizes_.try_emplace(&font);
    if (is_new) {
        entry->second = FreeTypeFont::design_size_of(font.location).value_or(0);
    }
    return entry->second;
}

/// Nothing if it is not legible on the line. A damaged font is no fault of the user's text.
std::optional<ScaledFont> FallbackFonts::try_installed(const InstalledFont& font,
                                                       std::u32string_view cluster) {
    const int fixed_size = fixed_size_of(font);
    const int least_em = fixed_size > 0 ? 0 : least_legible_em(cluster.front());
    if (line_room_ < least_em) {
        return std::nullopt;
    }
    const auto [entry, is_new] = opened_.try_emplace(&font);
    try {
        if (is_new) {
            entry->second =
                font.open({.em = fixed_size > 0 ? std::optional(fixed_size) : std::nullopt,
                           .line_room = line_room_,
                           .fits_all_scripts = true});
        }
        const FontFile* file = entry->second.get();
        if (file != nullptr && file->metrics().height <= line_room_ && file->em() >= least_em &&
            has_all(*file, cluster) && (!is_arabic(cluster.front()) || joins_arabic(*file))) {
            return ScaledFont{file, scale_for(*file, line_room_)};
        }
    } catch (const InputError&) {
        // The next font may do.
    }
    return std::nullopt;
}

}  // namespace vfd
