#include "vfd/font/font_catalog.h"

#include <fontconfig/fontconfig.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "vfd/font/shared_library.h"

namespace vfd {
namespace {

struct FontconfigApi {
    SharedLibrary library{"libfontconfig.so.1", "libfontconfig1"};
    VFD_IMPORT(FcCharSetHasChar);
    VFD_IMPORT(FcConfigBuildFonts);
    VFD_IMPORT(FcConfigDestroy);
    VFD_IMPORT(FcConfigParseAndLoadFromMemory);
    VFD_IMPORT(FcConfigSubstitute);
    VFD_IMPORT(FcDefaultSubstitute);
    VFD_IMPORT(FcFontSetDestroy);
    VFD_IMPORT(FcFontSort);
    VFD_IMPORT(FcInitLoadConfig);
    VFD_IMPORT(FcPatternAddString);
    VFD_IMPORT(FcPatternCreate);
    VFD_IMPORT(FcPatternDestroy);
    VFD_IMPORT(FcPatternGetBool);
    VFD_IMPORT(FcPatternGetCharSet);
    VFD_IMPORT(FcPatternGetDouble);
    VFD_IMPORT(FcPatternGetInteger);
    VFD_IMPORT(FcPatternGetString);
};

const FontconfigApi& fontconfig() {
    static const FontconfigApi api;
    return api;
}

/// Debian hides bitmap fonts from desktop programs. On a VFD they are the best.
constexpr const char* accept_bitmap_fonts =
    "<fontconfig><selectfont><acceptfont><pattern>"
    "<patelt name='scalable'><bool>false</bool></patelt>"
    "</pattern></acceptfont></selectfont></fontconfig>";

const FcChar8* as_fc_text(const char* text) {
    return reinterpret_cast<const FcChar8*>(text);
}

/// Every value of a property. `get` is the FcPatternGet function of its type.
template <class Value>
std::vector<Value> values_of(const FcPattern* pattern, const char* property,
                             FcResult (*get)(const FcPattern*, const char*, int, Value*)) {
    std::vector<Value> values;
    Value value{};
    while (get(pattern, property, static_cast<int>(values.size()), &value) == FcResultMatch) {
        values.push_back(value);
    }
    return values;
}

std::vector<std::string> texts_of(const FcPattern* pattern, const char* property) {
    std::vector<std::string> texts;
    for (const FcChar8* text : values_of(pattern, property, fontconfig().FcPatternGetString)) {
        texts.emplace_back(reinterpret_cast<const char*>(text));
    }
    return texts;
}

template <class Value>
Value first_of(const std::vector<Value>& values) {
    return values.empty() ? Value{} : values.front();
}

InstalledFont describe_font(const FcPattern* pattern) {
    const FontconfigApi& api = fontconfig();
    const auto number = [&](const char* property) {
        return first_of(values_of(pattern, property, api.FcPatternGetInteger));
    };
    const auto flag = [&](const char* property) {
        return first_of(values_of(pattern, property, api.FcPatternGetBool)) != FcFalse;
    };
    InstalledFont font{.location = {first_of(texts_of(pattern, FC_FILE)), number(FC_INDEX)},
                       .names = texts_of(pattern, FC_FAMILY)};
    font.family = first_of(font.names);
    for (const std::string& name : texts_of(pattern, FC_FULLNAME)) {
        font.names.push_back(name);
    }
    const std::string file = font.location.path.substr(font.location.path.rfind('/') + 1);
    font.names.insert(font.names.end(), {file, file.substr(0, file.find('.'))});
    if (!flag(FC_OUTLINE)) {
        for (const double size : values_of(pattern, FC_PIXEL_SIZE, api.FcPatternGetDouble)) {
            font.sizes.push_back(static_cast<int>(std::lround(size)));
        }
        font.is_colour_bitmap = flag(FC_COLOR);
    }
    font.is_plain = number(FC_SLANT) == FC_SLANT_ROMAN && number(FC_WEIGHT) >= FC_WEIGHT_BOOK &&
                    number(FC_WEIGHT) <= FC_WEIGHT_MEDIUM;
    return font;
}

}  // namespace

int InstalledFont::size_within(int rows) const {
    int best = 0;
    for (const int size : sizes) {
        best = size <= rows ? std::max(best, size) : best;
    }
    return best;
}

std::unique_ptr<FontFile> InstalledFont::open(FontSize size) const {
    return sizes.empty() ? open_outline_font(location, size) : open_font(location.path, size);
}

struct FontCatalog::Patterns {
    template <class Object>
    using Owned = std::unique_ptr<Object, void (*)(Object*)>;

    Owned<FcConfig> config{fontconfig().FcInitLoadConfig(), fontconfig().FcConfigDestroy};
    Owned<FcFontSet> sorted{nullptr, fontconfig().FcFontSetDestroy};
};

FontCatalog::FontCatalog(const std::string& preferred_family)
    : patterns_(std::make_unique<Patterns>()) {
    const FontconfigApi& api = fontconfig();
    FcConfig* config = patterns_->config.get();
    const Patterns::Owned<FcPattern> wanted(api.FcPatternCreate(), api.FcPatternDestroy);
    if (config == nullptr || !wanted) {
        return;
    }
    api.FcConfigParseAndLoadFromMemory(config, as_fc_text(accept_bitmap_fonts), FcTrue);
    api.FcConfigBuildFonts(config);
    api.FcPatternAddString(wanted.get(), FC_FAMILY, as_fc_text(preferred_family.c_str()));
    api.FcConfigSubstitute(config, wanted.get(), FcMatchPattern);
    api.FcDefaultSubstitute(wanted.get());
    FcResult result = FcResultMatch;
    patterns_->sorted.reset(api.FcFontSort(config, wanted.get(), FcFalse, nullptr, &result));
    if (const FcFontSet* sorted = patterns_->sorted.get()) {
        for (const FcPattern* pattern : std::span(sorted->fonts, sorted->nfont)) {
            fonts_.push_back(describe_font(pattern));
        }
    }
}

FontCatalog::~FontCatalog() = default;

bool FontCatalog::covers(const InstalledFont& font, std::u32string_view characters) const {
    const FcPattern* pattern = patterns_->sorted->fonts[&font - fonts_.data()];
    const FcCharSet* set =
        first_of(values_of(pattern, FC_CHARSET, fontconfig().FcPatternGetCharSet));
    return set != nullptr && std::all_of(characters.begin(), characters.end(), [&](char32_t each) {
               return fontconfig().FcCharSetHasChar(set, each) != FcFalse;
           });
}

}  // namespace vfd
