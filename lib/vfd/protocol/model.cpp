#include "vfd/protocol/model.h"

#include <fmt/core.h>

#include <vector>

#include "vfd/base/error.h"
#include "vfd/base/names.h"
#include "vfd/protocol/command_set.h"

namespace vfd {
namespace {

const Model& listed_model(std::string_view name) {
    std::vector<std::string_view> names;
    for (const Model& model : all_models()) {
        if (equal_ignoring_case(model.name, name)) {
            return model;
        }
        names.emplace_back(model.name);
    }
    for (const std::string_view other : {"k612c5", "7806a"}) {
        if (lower_case(name).find(other) != std::string::npos) {
            throw UsageError(fmt::format("{} uses another command set", name),
                             "only the K61x (A4, A8) and GU-7000 command sets are supported");
        }
    }
    const auto nearest = nearest_name(name, names);
    throw UsageError(fmt::format("unknown model '{}'", name),
                     (nearest ? fmt::format("did you mean {}?\n", *nearest) : "") +
                         "--list-models shows them all; for another glass, give MODEL:WxH");
}

Model with_glass(Model model, std::string_view geometry) {
    const auto glass = parse_rect(geometry);
    const CommandSet& commands = command_set(model);
    if (!glass || glass->origin() != Point{} || glass->width > commands.widest_screen ||
        glass->height > tallest_screen || glass->height % band_height != 0) {
        throw UsageError(
            fmt::format("'{}' is not a geometry for a {} module", geometry, name_of(model.family)),
            fmt::format("give WxH, at most {}x{}, with a height that divides by 8",
                        commands.widest_screen, tallest_screen));
    }
    if (glass->size() != model.screen) {
        model.name += fmt::format(":{}x{}", glass->width, glass->height);
        model.evidence = Evidence::Inferred;
        model.screen = glass->size();
        model.memory_width = glass->width;
        model.quirks.lowers_bottom_line = false;
    }
    return model;
}

}  // namespace

std::string_view name_of(Family family) {
    return family == Family::K61x ? "K61x" : "GU-7000";
}

Model find_model(std::string_view name) {
    const std::size_t colon = name.find(':');
    const Model& model = listed_model(name.substr(0, colon));
    return colon == std::string_view::npos ? model : with_glass(model, name.substr(colon + 1));
}

}  // namespace vfd
