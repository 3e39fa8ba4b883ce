#include "vfd/plan/techniques.h"

#include <fmt/core.h>

#include <array>
#include <vector>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"

namespace vfd {
namespace {

bool is_any_model(const Model& /*model*/) {
    return true;
}

template <Family family>
bool in_family(const Model& model) {
    return model.family == family;
}

template <Feature feature>
bool with_feature(const Model& model) {
    return model.has(feature);
}

constexpr ModelGroup both_families{"all", is_any_model};
constexpr ModelGroup k61x_models{"K61x", in_family<Family::K61x>};
constexpr ModelGroup a8_models{"K61x A8", with_feature<Feature::Extended>};
constexpr ModelGroup gu7000_models{"GU-7000", in_family<Family::Gu7000>};
constexpr ModelGroup b_models{"GU-7000 B", with_feature<Feature::DotUnit>};

// clang-format off
constexpr auto technique_rows = std::to_array<TechniqueRow>({
    {Technique::OwnCharacters, "own-characters", Trust::Trusted, both_families,
     "send text as the module's own characters"},
    {Technique::Shapes, "shapes", Trust::Trusted, k61x_models,
     "draw with areas, outlines and lines"},
    {Technique::MiniFont, "mini-font", Trust::Doubtful, k61x_models,
     "use the module's mini font, whose widths are a guess"},
    {Technique::Latin1, "latin-1", Trust::Doubtful, k61x_models,
     "use the module's characters beyond ASCII"},
    {Technique::LargeFont, "large-font", Trust::Trusted, k61x_models,
     "use the module's 10x14 font for 5x7 text at scale 2"},
    {Technique::TallFont, "tall-font", Trust::OptIn, a8_models,
     "use the module's 7x15 font; lock the EEPROM first"},
    {Technique::ScrollText, "scroll-text", Trust::OptIn, a8_models,
     "let the module scroll a marquee; lock the EEPROM first"},
    {Technique::BinaryMode, "binary-mode", Trust::OptIn, k61x_models,
     "turn hex mode off to send 60H bytes; lock the EEPROM first"},
    {Technique::Tiles, "tiles", Trust::Doubtful, gu7000_models,
     "keep small patterns that recur as download characters"},
    {Technique::ViewScroll, "view-scroll", Trust::Trusted, gu7000_models,
     "move the view when the whole screen shifts sideways"},
    {Technique::LineScroll, "line-scroll", Trust::Trusted, gu7000_models,
     "scroll the whole screen up by lines"},
    {Technique::LargeSpaces, "large-spaces", Trust::Trusted, gu7000_models,
     "fill plain areas with magnified spaces"},
    {Technique::WindowClear, "window-clear", Trust::Trusted, gu7000_models,
     "clear large areas through user window 4"},
    {Technique::SlideText, "slide-text", Trust::OptIn, gu7000_models,
     "let the module scroll a marquee; it stutters without a busy line"},
    {Technique::DotUnits, "dot-units", Trust::Trusted, b_models,
     "draw images and text at any row, and copy memory"},
    {Technique::StoredPieces, "stored-pieces", Trust::Trusted, b_models,
     "keep pieces that recur in hidden memory"},
    {Technique::CopyLeftUp, "copy-left-up", Trust::Doubtful, b_models,
     "copy an area left or up over itself in one step"},
    {Technique::CopyRightDown, "copy-right-down", Trust::OptIn, b_models,
     "copy an area right or down over itself in one step; it may smear"},
    {Technique::FewestBytes, "fewest-bytes", Trust::OptIn, both_families,
     "plan for the fewest bytes, not for the least time"},
});
// clang-format on

}  // namespace

std::span<const TechniqueRow> technique_table() {
    return technique_rows;
}

Technique find_technique(std::string_view name) {
    std::vector<std::string_view> names;
    for (const TechniqueRow& row : technique_rows) {
        if (equal_ignoring_case(row.name, name)) {
            return row.id;
        }
        names.push_back(row.name);
    }
    const auto nearest = nearest_name(name, names);
    throw UsageError(fmt::format("there is no technique '{}'", name),
                     nearest ? fmt::format("did you mean {}?", *nearest)
                             : fmt::format("choose from {}", list_of(names)));
}

Techniques::Techniques() {
    for (const TechniqueRow& row : technique_rows) {
        if (row.trust != Trust::OptIn) {
            use(row.id);
        }
    }
}

Techniques& Techniques::use(Technique technique) {
    allowed_.set(static_cast<std::size_t>(technique));
    return *this;
}

Techniques& Techniques::avoid(Technique technique) {
    allowed_.reset(static_cast<std::size_t>(technique));
    return *this;
}

Techniques& Techniques::avoid_doubtful() {
    for (const TechniqueRow& row : technique_rows) {
        if (row.trust == Trust::Doubtful) {
            avoid(row.id);
        }
    }
    return *this;
}

Techniques Techniques::on(const Model& model) const {
    Techniques possible = *this;
    for (const TechniqueRow& row : technique_rows) {
        if (!row.models.includes(model)) {
            possible.avoid(row.id);
        }
    }
    return possible;
}

}  // namespace vfd
