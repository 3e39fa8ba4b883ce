#include "vfd/font/bidi.h"

#include <fribidi.h>
#include <utf8proc.h>

#include <algorithm>
#include <new>

#include "vfd/font/shared_library.h"

namespace vfd {
namespace {

struct FriBidiApi {
    SharedLibrary library{"libfribidi.so.0", "libfribidi0"};
    VFD_IMPORT(fribidi_get_bidi_types);
    VFD_IMPORT(fribidi_get_bracket_types);
    VFD_IMPORT(fribidi_get_joining_types);
    VFD_IMPORT(fribidi_get_mirror_char);
    VFD_IMPORT(fribidi_get_par_embedding_levels_ex);
    VFD_IMPORT(fribidi_join_arabic);
    VFD_IMPORT(fribidi_shape_arabic);
};

const FriBidiApi& fribidi() {
    static const FriBidiApi api;
    return api;
}

}  // namespace

bool is_right_to_left(char32_t character) {
    switch (utf8proc_get_property(static_cast<int>(character))->bidi_class) {
        case UTF8PROC_BIDI_CLASS_R:
        case UTF8PROC_BIDI_CLASS_AL:
        case UTF8PROC_BIDI_CLASS_RLE:
        case UTF8PROC_BIDI_CLASS_RLO:
        case UTF8PROC_BIDI_CLASS_RLI:
            return true;
        default:
            return false;
    }
}

Directions directions_of(std::u32string_view line) {
    if (std::none_of(line.begin(), line.end(), is_right_to_left)) {
        return {.levels = std::vector<int>(line.size())};
    }
    const std::vector<FriBidiChar> text(line.begin(), line.end());
    const auto length = static_cast<FriBidiStrIndex>(text.size());
    std::vector<FriBidiCharType> types(text.size());
    std::vector<FriBidiBracketType> brackets(text.size());
    std::vector<FriBidiLevel> levels(text.size());
    FriBidiParType direction = FRIBIDI_PAR_ON;
    fribidi().fribidi_get_bidi_types(text.data(), length, types.data());
    fribidi().fribidi_get_bracket_types(text.data(), length, types.data(), brackets.data());
    if (fribidi().fribidi_get_par_embedding_levels_ex(types.data(), brackets.data(), length,
                                                      &direction, levels.data()) == 0) {
        throw std::bad_alloc();
    }
    return {direction == FRIBIDI_PAR_RTL, {levels.begin(), levels.end()}};
}

char32_t mirrored(char32_t character) {
    FriBidiChar mirror = character;
    fribidi().fribidi_get_mirror_char(character, &mirror);
    return mirror;
}

std::u32string with_joined_arabic(std::u32string_view text) {
    std::vector<FriBidiChar> forms(text.begin(), text.end());
    const auto length = static_cast<FriBidiStrIndex>(forms.size());
    const std::vector<FriBidiLevel> levels(forms.size(), 1);
    std::vector<FriBidiCharType> types(forms.size());
    std::vector<FriBidiArabicProp> joins(forms.size());
    fribidi().fribidi_get_bidi_types(forms.data(), length, types.data());
    fribidi().fribidi_get_joining_types(forms.data(), length, joins.data());
    fribidi().fribidi_join_arabic(types.data(), length, levels.data(), joins.data());
    fribidi().fribidi_shape_arabic(FRIBIDI_FLAGS_ARABIC, levels.data(), length, joins.data(),
                                   forms.data());
    return {forms.begin(), forms.end()};
}

}  // namespace vfd
