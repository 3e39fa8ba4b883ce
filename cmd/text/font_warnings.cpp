#include "text/font_warnings.h"

#include <fmt/format.h>

#include <cstdint>
#include <map>
#include <vector>

#include "vfd/base/utf8.h"
#include "vfd/font/builtin_font.h"
#include "vfd/font/characters.h"
#include "vfd/font/font_packages.h"

namespace vfd::cmd {
namespace {

std::string where_to_find(char32_t character, int line_room) {
    const auto package = package_for(character, line_room);
    if (!package) {
        return "--fallback-font may name a font that has it";
    }
    if (package->rows <= line_room) {
        return fmt::format("the Debian package {} has it at this size", package->name);
    }
    const Face face =
        package->rows <= BuiltinFont(Face::Small).metrics().line_pitch ? Face::Small : Face::Tall;
    return fmt::format(
        "the Debian package {} has it for a line of {} dots, as --font {} gives, but this one has "
        "{}",
        package->name, package->rows, face_names[static_cast<int>(face)], line_room);
}

}  // namespace

void FontWarnings::report(const Shortfalls& shortfalls) {
    if (const auto& font = fallbacks_->too_tall()) {
        warn_once(fmt::format("{} is {} dots tall, which is taller than the box", font->name,
                              font->height),
                  "that fallback font is not used");
    }
    report_missing(shortfalls.missing);
    if (shortfalls.has_unjoined_arabic) {
        warn_once("the font has no joined forms of Arabic letters, so they stand apart",
                  "the Debian package xfonts-unifont has them, for --font Unifont");
    }
    if (shortfalls.passes_line) {
        warn_once("some letters are taller than the font's line",
                  "they may be cut off, or touch the next line");
    }
}

void FontWarnings::report_missing(const std::set<char32_t>& missing) {
    constexpr std::size_t most_listed = 8;
    std::map<std::string, std::vector<std::string>> lists_by_remedy;
    for (const char32_t character : missing) {
        const bool is_left_out = is_mark(character);
        const std::string remedy =
            fmt::format("{}; {}", is_left_out ? "it is left out" : "a box stands in",
                        where_to_find(character, fallbacks_->line_room()));
        if (std::vector<std::string>& list = lists_by_remedy[remedy]; list.size() < most_listed) {
            list.push_back(fmt::format("{}{} (U+{:04X})", is_left_out ? "◌" : "",
                                       to_utf8({&character, 1}), std::uint32_t{character}));
        }
    }
    for (const auto& [remedy, list] : lists_by_remedy) {
        warn_once(fmt::format("no glyph for {}", fmt::join(list, " ")), remedy);
    }
}

void FontWarnings::warn_once(const std::string& cause, const std::string& remedy) {
    if (given_.insert(remedy).second) {
        console_->warn(fmt::format("{}; {}", cause, remedy));
    }
}

}  // namespace vfd::cmd
