#include "text/font_warnings.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <vector>

#include "vfd/base/utf8.h"
#include "vfd/font/builtin_font.h"
#include "vfd/font/characters.h"
#include "vfd/font/font_packages.h"

namespace vfd::cmd {
namespace {

constexpr std::size_t most_listed = 8;

std::string with_code(char32_t character) {
    return fmt::format("{}{} (U+{:04X})", is_mark(character) ? "◌" : "", to_utf8({&character, 1}),
                       std::uint32_t{character});
}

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
    report_lost_accents(shortfalls.without_accent);
    if (shortfalls.unformed) {
        warn_once(
            fmt::format(
                "the font cannot join the letters of the script of {}, so words may be misspelt",
                with_code(*shortfalls.unformed)),
            "give --font or --fallback-font one that can, as from the Debian package "
            "fonts-noto-core");
    }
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
    std::map<std::string, std::vector<std::string>> lists_by_remedy;
    for (const char32_t character : missing) {
        const std::string remedy =
            fmt::format("{}; {}", is_mark(character) ? "it is left out" : "a box stands in",
                        where_to_find(character, fallbacks_->line_room()));
        lists_by_remedy[remedy].push_back(with_code(character));
    }
    for (auto& [remedy, list] : lists_by_remedy) {
        if (const std::size_t count = list.size(); count > most_listed) {
            list.resize(most_listed);
            list.push_back(fmt::format("and {} more", count - most_listed));
        }
        warn_once(fmt::format("no glyph for {}", fmt::join(list, " ")), remedy);
    }
}

void FontWarnings::report_lost_accents(const std::set<char32_t>& letters) {
    if (letters.empty()) {
        return;
    }
    std::u32string list(letters.begin(), letters.end());
    list.resize(std::min(list.size(), most_listed));
    warn_once(fmt::format("the accents or strokes of '{}' are left out", to_utf8(list)),
              "give --font or --fallback-font one that has them, such as Unifont from the Debian "
              "package xfonts-unifont");
}

void FontWarnings::warn_once(const std::string& cause, const std::string& remedy) {
    if (given_.insert(remedy).second) {
        console_->warn(fmt::format("{}; {}", cause, remedy));
    }
}

}  // namespace vfd::cmd
