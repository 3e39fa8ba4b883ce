#include "vfd/trace/checks/utf8_check.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <iterator>

#include "vfd/base/utf8.h"

namespace vfd {
namespace {

struct UnicodeRange {
    char32_t first;
    char32_t last;

    bool contains(char32_t character) const { return character >= first && character <= last; }
};

constexpr UnicodeRange cyrillic_letters{0x400, 0x45F};
constexpr UnicodeRange half_width_kana{0xFF61, 0xFF9F};
constexpr UnicodeRange box_drawing{0x2500, 0x257F};

/// Codes that are UTF-8 by chance mostly spell something outside these.
constexpr auto common_characters = std::to_array<UnicodeRange>({
    {0x00, 0x7F},
    {0xA0, 0x17F},   // Latin
    {0x386, 0x3CE},  // Greek
    cyrillic_letters,
    {0x5D0, 0x5EA},      // Hebrew
    {0x621, 0x64A},      // Arabic
    {0x2010, 0x27BF},    // Punctuation, arrows, blocks and symbols
    {0x3000, 0x9FFF},    // Kana and ideographs
    {0xAC00, 0xD7A3},    // Hangul
    {0xFE00, 0xFFEF},    // Full and half widths, and the byte-order mark
    {0x1F300, 0x1FAFF},  // Emoji
});

bool is_common(char32_t character) {
    return std::ranges::any_of(common_characters,
                               [&](UnicodeRange range) { return range.contains(character); });
}

bool is_upper_code(Byte code) {
    return code > 0x7F;
}

/// True for Russian, katakana or a frame, whose codes often pair up as UTF-8's do.
bool makes_sense(std::u32string_view shown) {
    const auto is_all = [&](UnicodeRange range) {
        return std::ranges::all_of(
            shown, [&](char32_t each) { return each < 0x80 || range.contains(each); });
    };
    const bool has_letters = std::ranges::any_of(
        shown, [](char32_t each) { return (each | 0x20) >= 'a' && (each | 0x20) <= 'z'; });
    return is_all(cyrillic_letters) || is_all(half_width_kana) ||
           (is_all(box_drawing) && !has_letters);
}

}  // namespace

void Utf8Check::take(const Item& item, const Modes& modes, Remarks& out) {
    constexpr std::size_t longest_text = 256;
    const Payload payload =
        item.command.spec != nullptr ? item.command.spec->payload : Payload::None;
    if (payload == Payload::Glyphs && item.runs) {
        for (int code = item.command.args[0]; code <= item.command.args[1]; ++code) {
            defined_.set(code);
        }
    }
    const bool is_text = payload == Payload::Characters || payload == Payload::Text ||
                         payload == Payload::TerminatedText;
    if (!is_text || (text_.empty() && std::ranges::none_of(item.command.data, is_upper_code))) {
        return;
    }
    if (text_.empty()) {
        offset_ = item.offset;
        modes_ = modes;
    }
    std::ranges::copy_if(item.command.data, std::back_inserter(text_),
                         [](Byte code) { return code >= ' '; });
    if (payload != Payload::Characters || text_.size() > 2 * longest_text) {
        flush(out);
    } else if (text_.size() > longest_text) {
        pause(out);
    }
}

void Utf8Check::pause(Remarks& out) {
    if (!from_utf8(as_text(text_)).ends_with(U'\uFFFD')) {
        end_text(out);
    }
}

bool Utf8Check::is_utf8() {
    if (!std::ranges::all_of(from_utf8(as_text(text_)), is_common) ||
        std::ranges::any_of(text_,
                            [&](Byte code) { return is_upper_code(code) && defined_[code]; })) {
        return false;
    }
    const std::u32string shown = from_utf8(speller_.shown(text_, modes_));
    return modes_.two_byte ? shown.find(U'\uFFFD') != std::u32string::npos : !makes_sense(shown);
}

void Utf8Check::flush(Remarks& out) {
    if (is_utf8()) {
        const std::u32string meant = from_utf8(as_text(text_));
        const std::size_t known = named_.size();
        std::ranges::copy_if(meant, std::inserter(named_, named_.end()),
                             [](char32_t each) { return each > 0x7F; });
        if (named_.size() > known) {
            out.push_back(
                {Remark::Kind::Utf8, offset_,
                 fmt::format("\"{}\" was sent as UTF-8, but the module {}", to_utf8(meant),
                             model_->has(Feature::UpperCharacters)
                                 ? fmt::format("has a code table, and shows \"{}\"",
                                               speller_.shown(text_, modes_))
                                 : "has only ASCII")});
        }
    }
    text_.clear();
}

}  // namespace vfd
