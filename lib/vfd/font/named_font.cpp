#include "vfd/font/named_font.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <set>
#include <tuple>
#include <vector>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/font/builtin_font.h"
#include "vfd/font/font_catalog.h"

namespace vfd {
namespace {

/// Names match whatever their case and spaces, as in fontconfig.
std::string folded_name(std::string_view name) {
    std::string folded = lower_case(name);
    std::erase(folded, ' ');
    return folded;
}

bool is_called(const InstalledFont& font, const std::string& folded) {
    return std::any_of(font.names.begin(), font.names.end(),
                       [&](const std::string& name) { return folded_name(name) == folded; });
}

/// The least is the best: a bitmap size that fits, then an outline, then the smallest of the rest.
std::tuple<bool, int> rank_for(const InstalledFont& font, int rows) {
    const int smallest =
        font.sizes.empty() ? 0 : *std::min_element(font.sizes.begin(), font.sizes.end());
    const int fitting = font.size_within(rows);
    return {!font.is_plain, fitting > 0 ? -fitting : smallest};
}

UsageError no_font_called(std::string_view option, const std::string& name,
                          const FontCatalog& catalog) {
    constexpr std::size_t most_listed = 4;
    std::set<std::string_view> all;
    std::vector<std::string_view> alike;
    for (const InstalledFont& font : catalog.fonts()) {
        if (all.insert(font.family).second && alike.size() < most_listed &&
            contains(folded_name(font.family), folded_name(name))) {
            alike.emplace_back(font.family);
        }
    }
    const std::vector<std::string_view> families(all.begin(), all.end());
    if (const auto nearest = alike.empty() ? nearest_name(name, families) : std::nullopt) {
        alike.push_back(*nearest);
    }
    return UsageError(fmt::format("{}: there is no font '{}'", option, name),
                      alike.empty() ? fmt::format("choose {}, or give an installed font's name or "
                                                  "the path of a font file",
                                                  list_of(face_names))
                                    : fmt::format("did you mean {}?", list_of(alike)));
}

}  // namespace

std::unique_ptr<FontFile> open_named_font(std::string_view option, const std::string& name,
                                          FontSize size) {
    if (contains(name, "/") || ::access(name.c_str(), F_OK) == 0) {
        return open_font(name, size);
    }
    const std::string folded = folded_name(name);
    const bool is_generic = folded == "monospace" || folded == "serif" || folded == "sans-serif";
    const FontCatalog catalog(is_generic ? folded : "sans-serif");
    const int rows = size.em.value_or(size.line_room);
    const InstalledFont* best = nullptr;
    for (const InstalledFont& font : catalog.fonts()) {
        if (is_generic) {
            return font.open(size);
        }
        if (is_called(font, folded) &&
            (best == nullptr || rank_for(font, rows) < rank_for(*best, rows))) {
            best = &font;
        }
    }
    if (best != nullptr) {
        return best->open(size);
    }
    if (contains(name, ".")) {
        return open_font(name, size);  // Which says that there is no such file.
    }
    throw no_font_called(option, name, catalog);
}

}  // namespace vfd
