#include "vfd/font/run_shaper.h"

#include <hb-ft.h>
#include <hb-ot.h>
#include <hb.h>

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <string>
#include <utility>

#include "vfd/font/bidi.h"
#include "vfd/font/characters.h"
#include "vfd/font/overlay.h"
#include "vfd/font/shared_library.h"

namespace vfd {
namespace {

struct HarfBuzzApi {
    SharedLibrary library{"libharfbuzz.so.0", "libharfbuzz0b"};
    VFD_IMPORT(hb_buffer_add_codepoints);
    VFD_IMPORT(hb_buffer_create);
    VFD_IMPORT(hb_buffer_destroy);
    VFD_IMPORT(hb_buffer_get_glyph_infos);
    VFD_IMPORT(hb_buffer_get_glyph_positions);
    VFD_IMPORT(hb_buffer_guess_segment_properties);
    VFD_IMPORT(hb_buffer_set_direction);
    VFD_IMPORT(hb_buffer_set_flags);
    VFD_IMPORT(hb_face_builder_create);
    VFD_IMPORT(hb_face_destroy);
    VFD_IMPORT(hb_font_create);
    VFD_IMPORT(hb_font_destroy);
    VFD_IMPORT(hb_font_funcs_create);
    VFD_IMPORT(hb_font_funcs_destroy);
    VFD_IMPORT(hb_font_funcs_set_nominal_glyph_func);
    VFD_IMPORT(hb_font_get_face);
    VFD_IMPORT(hb_font_set_funcs);
    VFD_IMPORT(hb_ft_font_create);
    VFD_IMPORT(hb_ft_font_set_load_flags);
    VFD_IMPORT(hb_ot_layout_table_find_script);
    VFD_IMPORT(hb_ot_tags_from_script_and_language);
    VFD_IMPORT(hb_shape);
    VFD_IMPORT(hb_unicode_funcs_get_default);
    VFD_IMPORT(hb_unicode_script);
};

const HarfBuzzApi& harfbuzz() {
    static const HarfBuzzApi api;
    return api;
}

/// To HarfBuzz, each glyph of a bitmap font has the number of its character. It would take
/// private-use characters for the shifted Thai marks of old fonts.
hb_bool_t find_bitmap_glyph(hb_font_t* /*shaper*/, void* font, hb_codepoint_t character,
                            hb_codepoint_t* glyph, void* /*user_data*/) {
    const bool has_it =
        !is_private_use(character) && static_cast<const Font*>(font)->glyph(character);
    *glyph = has_it ? character : 0;
    return has_it ? 1 : 0;
}

hb_font_t* create_shaper(const Font& font) {
    const HarfBuzzApi& api = harfbuzz();
    if (const Outlines* outlines = font.outlines()) {
        hb_font_t* shaper = api.hb_ft_font_create(outlines->face(), nullptr);
        api.hb_ft_font_set_load_flags(shaper, FT_LOAD_TARGET_MONO);
        return shaper;
    }
    hb_face_t* no_tables = api.hb_face_builder_create();
    hb_font_t* shaper = api.hb_font_create(no_tables);
    hb_font_funcs_t* functions = api.hb_font_funcs_create();
    api.hb_font_funcs_set_nominal_glyph_func(functions, find_bitmap_glyph, nullptr, nullptr);
    api.hb_font_set_funcs(shaper, functions, const_cast<Font*>(&font), nullptr);
    api.hb_font_funcs_destroy(functions);
    api.hb_face_destroy(no_tables);
    return shaper;
}

hb_script_t script_of(char32_t character) {
    return harfbuzz().hb_unicode_script(harfbuzz().hb_unicode_funcs_get_default(), character);
}

bool has_table_for(hb_font_t* shaper, hb_tag_t table, hb_script_t script) {
    const HarfBuzzApi& api = harfbuzz();
    std::array<hb_tag_t, HB_OT_MAX_TAGS_PER_SCRIPT> tags{};
    unsigned count = tags.size();
    api.hb_ot_tags_from_script_and_language(script, HB_LANGUAGE_INVALID, &count, tags.data(),
                                            nullptr, nullptr);
    return std::any_of(tags.begin(), tags.begin() + count, [&](hb_tag_t tag) {
        return api.hb_ot_layout_table_find_script(api.hb_font_get_face(shaper), table, tag,
                                                  nullptr) != 0;
    });
}

/// With no more of the line than can bear on how its ends join.
TextRun with_near_context(const TextRun& run) {
    constexpr std::size_t context = 5;
    const std::size_t start = run.first - std::min(run.first, context);
    return {run.line.substr(start, run.end + context - start), run.first - start, run.end - start,
            run.is_right_to_left};
}

int nearest_dot(hb_position_t sixty_fourths) {
    return (sixty_fourths + 32) >> 6;
}

struct PlacedGlyph {
    hb_glyph_info_t info;
    hb_glyph_position_t position;
};

/// From left to right.
std::vector<PlacedGlyph> place_glyphs(hb_font_t* shaper, const TextRun& run) {
    const HarfBuzzApi& api = harfbuzz();
    const std::unique_ptr<hb_buffer_t, void (*)(hb_buffer_t*)> owner(api.hb_buffer_create(),
                                                                     api.hb_buffer_destroy);
    hb_buffer_t* buffer = owner.get();
    const std::vector<hb_codepoint_t> text(run.line.begin(), run.line.end());
    api.hb_buffer_add_codepoints(buffer, text.data(), static_cast<int>(text.size()),
                                 static_cast<unsigned>(run.first),
                                 static_cast<int>(run.end - run.first));
    api.hb_buffer_set_direction(buffer, run.is_right_to_left ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
    api.hb_buffer_set_flags(buffer, HB_BUFFER_FLAG_REMOVE_DEFAULT_IGNORABLES);
    api.hb_buffer_guess_segment_properties(buffer);
    api.hb_shape(shaper, buffer, nullptr, 0);

    unsigned count = 0;
    const hb_glyph_info_t* infos = api.hb_buffer_get_glyph_infos(buffer, &count);
    const hb_glyph_position_t* positions = api.hb_buffer_get_glyph_positions(buffer, nullptr);
    std::vector<PlacedGlyph> placed;
    for (unsigned index = 0; index < count; ++index) {
        if (infos[index].codepoint != 0) {
            placed.push_back({infos[index], positions[index]});
        }
    }
    return placed;
}

Glyph draw_outlines(const Outlines& outlines, std::span<const PlacedGlyph> cluster,
                    Hinting hinting) {
    Glyph whole;
    for (const auto& [info, position] : cluster) {
        overlay(whole, outlines.glyph_at(info.codepoint, hinting),
                {whole.advance + nearest_dot(position.x_offset), -nearest_dot(position.y_offset)});
        whole.advance += nearest_dot(position.x_advance);
    }
    return whole;
}

/// A bitmap font does not say where its marks go, so each is centred on the letter that it follows.
Glyph draw_bitmaps(const Font& font, std::span<const PlacedGlyph> cluster, bool is_right_to_left) {
    std::vector<Glyph> letters;
    for (std::size_t step = 0; step < cluster.size(); ++step) {
        const char32_t character =
            cluster[is_right_to_left ? cluster.size() - 1 - step : step].info.codepoint;
        Glyph glyph = font.glyph(character).value();
        if (is_mark(character) && !letters.empty()) {
            overlay_mark(letters.back(), glyph);
        } else {
            letters.push_back(std::move(glyph));
        }
    }
    if (is_right_to_left) {
        std::reverse(letters.begin(), letters.end());
    }
    Glyph whole;
    for (const Glyph& letter : letters) {
        append_closely(whole, letter);
    }
    return whole;
}

/// HarfBuzz could do this too, but its version 6 makes wrong ligatures that swallow letters.
std::vector<Glyph> draw_presentation_forms(const Font& font, const TextRun& run) {
    const std::u32string forms = with_joined_arabic(run.line);
    std::vector<Glyph> glyphs;
    const auto add = [&](char32_t character) {
        std::optional<Glyph> glyph = font.glyph(character);
        if (glyph && is_mark(character) && !glyphs.empty()) {
            overlay_mark(glyphs.back(), *glyph);
        } else if (glyph) {
            glyphs.push_back(std::move(*glyph));
        }
        return glyph.has_value();
    };
    for (std::size_t index = run.first; index < run.end; ++index) {
        if (is_invisible(forms[index]) || add(forms[index])) {
            continue;
        }
        // The font lacks that form, so the letters stand as they were written.
        if (index > 0 && forms[index - 1] != run.line[index - 1] &&
            is_invisible(forms[index - 1])) {
            add(run.line[index - 1]);
        }
        add(run.line[index]);
    }
    return glyphs;
}

}  // namespace

RunShaper::RunShaper(const Font& font)
    : font_(&font), shaper_(create_shaper(font), harfbuzz().hb_font_destroy) {}

std::vector<Glyph> RunShaper::shape(const TextRun& in_line) const {
    const TextRun run = with_near_context(in_line);
    const bool in_arabic = is_arabic(run.line[run.first]);
    if (in_arabic && !has_table_for(shaper_.get(), HB_OT_TAG_GSUB, HB_SCRIPT_ARABIC)) {
        return draw_presentation_forms(*font_, run);
    }
    const std::vector<PlacedGlyph> placed = place_glyphs(shaper_.get(), run);
    const Outlines* outlines = font_->outlines();
    // Fonts rarely hint the dots that tell Arabic letters apart, which then vanish at small sizes.
    const Hinting hinting = in_arabic ? Hinting::Automatic : Hinting::Native;
    std::vector<Glyph> glyphs;
    for (auto first = placed.begin(); first != placed.end();) {
        const auto end = std::find_if(first, placed.end(), [&](const PlacedGlyph& glyph) {
            return glyph.info.cluster != first->info.cluster;
        });
        glyphs.push_back(outlines != nullptr
                             ? draw_outlines(*outlines, {first, end}, hinting)
                             : draw_bitmaps(*font_, {first, end}, run.is_right_to_left));
        first = end;
    }
    if (run.is_right_to_left) {
        std::reverse(glyphs.begin(), glyphs.end());
    }
    return glyphs;
}

bool RunShaper::has_tables_for(char32_t letter) const {
    return has_table_for(shaper_.get(), HB_OT_TAG_GSUB, script_of(letter)) ||
           has_table_for(shaper_.get(), HB_OT_TAG_GPOS, script_of(letter));
}

bool can_share_run(char32_t a, char32_t b) {
    return (is_arabic(a) && is_arabic(b)) || script_of(a) == script_of(b);
}

bool joins_arabic(const Font& font) {
    constexpr char32_t initial_beh = 0xFE91;
    return font.outlines() != nullptr || font.glyph(initial_beh).has_value();
}

}  // namespace vfd
