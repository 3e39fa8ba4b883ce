#include "vfd/font/clusters.h"

#include <utf8proc.h>

#include <utility>

#include "vfd/font/characters.h"

namespace vfd {
namespace {

/// Whether `next` is a skin tone, or a picture that is joined to the one before it.
bool continues_emoji(char32_t before, char32_t next, utf8proc_int32_t& state) {
    const bool joined =
        !utf8proc_grapheme_break_stateful(static_cast<int>(before), static_cast<int>(next), &state);
    const utf8proc_property_t& property = *utf8proc_get_property(static_cast<int>(next));
    return joined && (property.category == UTF8PROC_CATEGORY_SK ||
                      property.boundclass == UTF8PROC_BOUNDCLASS_EXTENDED_PICTOGRAPHIC);
}

}  // namespace

std::vector<Cluster> clusters_of(std::u32string_view line) {
    std::vector<Cluster> clusters;
    char32_t before = '\n';
    utf8proc_int32_t break_state = 0;
    for (std::size_t index = 0; index < line.size(); ++index) {
        const char32_t character = line[index];
        const bool joined =
            continues_emoji(std::exchange(before, character), character, break_state);
        if (character == '\t' || (columns_of(character) > 0 && !joined)) {
            clusters.push_back({{character}, index});
        } else if (is_mark(character)) {
            if (clusters.empty() || clusters.back().characters == U"\t") {
                clusters.push_back({U" ", index});
            }
            clusters.back().characters += character;
        }
        if (!clusters.empty()) {
            clusters.back().end = index + 1;
        }
    }
    return clusters;
}

}  // namespace vfd
