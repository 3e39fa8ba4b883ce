#include "vfd/raster/sketch.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>

namespace vfd {
namespace {

/// A picture as columns of bytes, each with its top dot in bit 7.
struct ColumnBytes {
    const Byte* bytes;
    Size size;
    std::ptrdiff_t column_step;
    std::ptrdiff_t band_step;
};

/// Either writes at most three bytes a column from `out`, and one more, and gives the end.
char* write_half_blocks(char* out, ColumnBytes picture, int top) {
    static constexpr std::array<std::array<char, 4>, 4> blocks{
        // Space, ▄, ▀ and █, with their sizes.
        {{' ', 0, 0, 1},
         {'\xE2', '\x96', '\x84', 3},
         {'\xE2', '\x96', '\x80', 3},
         {'\xE2', '\x96', '\x88', 3}}};
    const Byte* band = picture.bytes + top / 8 * picture.band_step;
    const int shift = 6 - top % 8;
    for (int x = 0; x < picture.size.width; ++x) {
        const int dots = band[x * picture.column_step] >> shift & 3;
        std::memcpy(out, blocks[dots].data(), blocks[dots].size());
        out += blocks[dots][3];
    }
    return out;
}

char* write_braille(char* out, ColumnBytes picture, int top) {
    // For four dots of a column, the bits that they have on the left and the right of a cell.
    static constexpr auto bits = [] {
        std::array<std::array<Byte, 16>, 2> table{};
        for (int dots = 0; dots < 16; ++dots) {
            const int upper = (dots >> 3 & 1) | (dots >> 1 & 2) | (dots << 1 & 4);
            table[0][dots] = static_cast<Byte>(upper | (dots & 1) << 6);
            table[1][dots] = static_cast<Byte>(upper << 3 | (dots & 1) << 7);
        }
        return table;
    }();
    const Byte* band = picture.bytes + top / 8 * picture.band_step;
    const auto column = [&](int x) {
        return x < picture.size.width ? band[x * picture.column_step] >> (4 - top % 8) & 0x0F : 0;
    };
    for (int x = 0; x < picture.size.width; x += 2) {
        const int dots = bits[0][column(x)] | bits[1][column(x + 1)];
        *out++ = '\xE2';
        *out++ = static_cast<char>(0xA0 | dots >> 6);
        *out++ = static_cast<char>(0x80 | (dots & 0x3F));
    }
    return out;
}

/// Copying a few characters takes less time than calling a function that does.
inline char* put_few(char* out, std::string_view text) {
    if (text.size() < 3 || text.size() > 6) {
        return std::copy(text.begin(), text.end(), out);
    }
    std::memcpy(out, text.data(), 3);
    std::memcpy(out + text.size() - 3, text.data() + text.size() - 3, 3);
    return out + text.size();
}

void append_columns(TextBuffer& to, ColumnBytes picture, SketchStyle style, std::string_view before,
                    std::string_view after) {
    const bool braille = style == SketchStyle::Braille;
    const int rows = braille ? 4 : 2;
    const std::size_t longest = before.size() + 3 * picture.size.width + after.size() + 1;
    to.append_up_to(longest * ((picture.size.height + rows - 1) / rows), [&](char* out) {
        for (int top = 0; top < picture.size.height; top += rows) {
            out = put_few(out, before);
            out = braille ? write_braille(out, picture, top) : write_half_blocks(out, picture, top);
            out = put_few(out, after);
            *out++ = '\n';
        }
        return out;
    });
}

/// For each byte, its eight dots as bytes of 0 or 1.
constexpr auto dots_of_byte = [] {
    std::array<std::array<Byte, 8>, 256> table{};
    for (int byte = 0; byte < 256; ++byte) {
        for (int dot = 0; dot < 8; ++dot) {
            table[byte][dot] = static_cast<Byte>(byte >> (7 - dot) & 1);
        }
    }
    return table;
}();

/// Adds a byte of row `y` to the eight column bytes at `columns`, all at once.
void add_row_byte(Byte* columns, Byte byte, int y) {
    std::uint64_t eight = 0;
    std::uint64_t dots = 0;
    std::memcpy(&eight, columns, sizeof eight);
    std::memcpy(&dots, dots_of_byte[byte].data(), sizeof dots);
    eight |= dots << (7 - y % 8);
    std::memcpy(columns, &eight, sizeof eight);
}

}  // namespace

void append_sketch(TextBuffer& to, const Bitmap& bitmap, SketchStyle style, std::string_view before,
                   std::string_view after) {
    Bytes bands(static_cast<std::size_t>((bitmap.height() + 7) / 8) * bitmap.width());
    for (int y = 0; y < bitmap.height(); ++y) {
        for (int x = 0; x < bitmap.width(); ++x) {
            bands[y / 8 * bitmap.width() + x] |= static_cast<Byte>(bitmap.row(y)[x] << (7 - y % 8));
        }
    }
    append_columns(to, {bands.data(), bitmap.size(), 1, bitmap.width()}, style, before, after);
}

void append_sketch(TextBuffer& to, ByteSpan bytes, Packing packing, int widest_in_blocks,
                   std::string_view before, std::string_view after) {
    const int lines = static_cast<int>(bytes.size()) / packing.bytes_per_line;
    if (lines == 0) {
        return;
    }
    const int length = packing.bytes_per_line * 8;
    const Size size = packing.columns ? Size{lines, length} : Size{length, lines};
    const SketchStyle style =
        size.width > widest_in_blocks ? SketchStyle::Braille : SketchStyle::HalfBlocks;
    const int line_step = packing.line_by_line ? packing.bytes_per_line : 1;
    const int byte_step = packing.line_by_line ? 1 : lines;
    if (packing.columns) {
        append_columns(to, {bytes.data(), size, line_step, byte_step}, style, before, after);
        return;
    }
    Bytes bands(static_cast<std::size_t>((lines + 7) / 8) * length);
    for (int y = 0; y < lines; ++y) {
        for (int part = 0; part < packing.bytes_per_line; ++part) {
            add_row_byte(&bands[y / 8 * length + 8 * part], bytes[y * line_step + part * byte_step],
                         y);
        }
    }
    append_columns(to, {bands.data(), size, 1, size.width}, style, before, after);
}

}  // namespace vfd
