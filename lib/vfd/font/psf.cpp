#include "vfd/font/psf.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <utility>

#include "vfd/base/error.h"
#include "vfd/base/utf8.h"

namespace vfd {
namespace {

constexpr std::string_view psf1_magic = "\x36\x04";
constexpr std::string_view psf2_magic = "\x72\xB5\x4A\x86";

/// A glyph for every character of Unicode.
constexpr std::uint32_t most_psf_glyphs = 0x110000;

// In the Unicode table, a glyph's characters are followed by any sequences that it also stands
// for, such as a letter and an accent. Version 2 has the bytes FEH and FFH for these two codes.
constexpr char32_t starts_sequence = 0xFFFE;
constexpr char32_t ends_glyph = 0xFFFF;

struct PsfHeader {
    int version = 1;
    std::uint32_t size = 0;
    std::uint32_t glyph_count = 0;
    std::uint32_t bytes_per_glyph = 0;
    std::uint32_t height = 0;
    std::uint32_t width = 0;
    bool has_table = false;
};

InputError damaged_psf(const std::string& name, std::string_view cause) {
    return InputError(fmt::format("{}: damaged PSF font: {}", name, cause),
                      "copy or download it again");
}

PsfHeader read_psf1_header(ByteSpan file) {
    constexpr std::uint32_t has_512_glyphs = 0x01;
    constexpr std::uint32_t has_table_or_sequences = 0x06;
    const std::uint32_t mode = read_unsigned(file, 2, 1, false);
    const std::uint32_t height = read_unsigned(file, 3, 1, false);
    return {.version = 1,
            .size = 4,
            .glyph_count = (mode & has_512_glyphs) != 0 ? 512U : 256U,
            .bytes_per_glyph = height,
            .height = height,
            .width = 8,
            .has_table = (mode & has_table_or_sequences) != 0};
}

PsfHeader read_psf2_header(ByteSpan file) {
    const auto field = [&](int offset) { return read_unsigned(file, offset, 4, false); };
    return {.version = 2,
            .size = field(8),
            .glyph_count = field(16),
            .bytes_per_glyph = field(20),
            .height = field(24),
            .width = field(28),
            .has_table = (field(12) & 1) != 0};
}

PsfHeader read_psf_header(ByteSpan file, const std::string& name) {
    const bool is_version_1 = as_text(file).starts_with(psf1_magic);
    const std::size_t least_size = is_version_1 ? 4 : 32;
    const PsfHeader header = is_version_1 ? read_psf1_header(file) : read_psf2_header(file);
    if (file.size() < least_size) {
        throw damaged_psf(name, "it is cut short");
    }
    if (std::min(header.width, header.height) < 1 ||
        std::max(header.width, header.height) > largest_glyph_side) {
        throw InputError(fmt::format("{}: its glyphs are {}x{} dots, outside 1 to {} a side", name,
                                     header.width, header.height, largest_glyph_side));
    }
    if (header.size < least_size || header.glyph_count < 1 ||
        header.glyph_count > most_psf_glyphs ||
        header.bytes_per_glyph < (header.width + 7) / 8 * header.height) {
        throw damaged_psf(name, "the sizes in its header do not agree");
    }
    if (header.size + std::uint64_t{header.glyph_count} * header.bytes_per_glyph > file.size()) {
        throw damaged_psf(name, "it is cut short");
    }
    return header;
}

char32_t take_table_code(std::string_view& table, int version, const std::string& name) {
    if (table.size() < (version == 1 ? 2U : 1U)) {
        throw damaged_psf(name, "its Unicode table is cut short");
    }
    if (version == 1) {
        const char32_t code = read_unsigned(as_bytes(table), 0, 2, false);
        table.remove_prefix(2);
        return code;
    }
    if (const char first = table.front(); first == '\xFE' || first == '\xFF') {
        table.remove_prefix(1);
        return first == '\xFE' ? starts_sequence : ends_glyph;
    }
    const auto code = take_utf8(table);
    if (!code) {
        throw damaged_psf(name, "its Unicode table is not valid UTF-8");
    }
    return *code;
}

BitmapFont::Index read_unicode_table(std::string_view table, const PsfHeader& header,
                                     const std::string& name) {
    constexpr std::size_t longest_composing_sequence = 4;
    BitmapFont::Index index;
    for (std::size_t glyph = 0; glyph < header.glyph_count; ++glyph) {
        char32_t code = 0;
        const auto next_is_character = [&] {
            code = take_table_code(table, header.version, name);
            return code != starts_sequence && code != ends_glyph;
        };
        // As on the console, a later glyph for the same character wins.
        while (next_is_character()) {
            index[code] = glyph;
        }
        while (code == starts_sequence) {
            std::u32string sequence;
            while (next_is_character()) {
                sequence += code;
            }
            // Text is composed before its glyphs are looked up.
            if (sequence.size() <= longest_composing_sequence && composed(sequence).size() == 1) {
                index.emplace(composed(sequence).front(), glyph);
            }
        }
    }
    return index;
}

BitmapFont::Index ascii_index(std::size_t glyph_count) {
    BitmapFont::Index index;
    for (char32_t character = ' '; character <= '~' && character < glyph_count; ++character) {
        index[character] = character;
    }
    return index;
}

/// The format has no baseline. It is taken from the first of these that the font draws.
int find_psf_ascent(std::span<const PackedGlyph> glyphs, const BitmapFont::Index& index) {
    for (const char32_t character : std::u32string_view(U"HAx0")) {
        if (const auto found = index.find(character); found != index.end()) {
            if (const Rect ink = glyphs[found->second].dots().lit_bounds(); !ink.empty()) {
                return ink.bottom();
            }
        }
    }
    return glyphs.front().box.height;
}

}  // namespace

bool is_psf(ByteSpan file) {
    return as_text(file).starts_with(psf1_magic) || as_text(file).starts_with(psf2_magic);
}

BitmapFont read_psf(ByteSpan file, const std::string& name) {
    const PsfHeader header = read_psf_header(file, name);
    const Size cell{static_cast<int>(header.width), static_cast<int>(header.height)};
    ByteSpan rest = file.subspan(header.size);
    std::vector<PackedGlyph> glyphs(header.glyph_count,
                                    {.box = Rect::at({}, cell), .advance = cell.width});
    for (PackedGlyph& glyph : glyphs) {
        append(glyph.rows, rest.first(glyph.bytes_per_row() * cell.height));
        rest = rest.subspan(header.bytes_per_glyph);
    }
    BitmapFont::Index index = header.has_table ? read_unicode_table(as_text(rest), header, name)
                                               : ascii_index(glyphs.size());
    const int ascent = find_psf_ascent(glyphs, index);
    for (PackedGlyph& glyph : glyphs) {
        glyph.box.y = -ascent;
    }
    return {std::move(glyphs), std::move(index), ascent, cell.height - ascent};
}

}  // namespace vfd
