#include "vfd/raster/sketch.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <span>

namespace vfd {
namespace {

constexpr std::uint64_t in_each_byte = 0x0101010101010101;

/// The text for eight dots. All of it is copied, as a copy of a fixed size takes no call.
struct Characters {
    std::array<char, 15> text{};
    std::uint8_t size = 0;

    constexpr void add(std::string_view more) {
        for (const char byte : more) {
            text[size++] = byte;
        }
    }

    char* put(char* out) const {
        std::memcpy(out, this, sizeof *this);
        return out + size;
    }
};

/// For four columns of two dots. The left column is in the low bits.
constexpr auto half_blocks = [] {
    constexpr std::array<std::string_view, 4> blocks{" ", "▄", "▀", "█"};
    std::array<Characters, 256> table{};
    for (int dots = 0; dots < 256; ++dots) {
        for (int column = 0; column < 4; ++column) {
            table[dots].add(blocks[dots >> 2 * column & 3]);
        }
    }
    return table;
}();

/// For two columns of four dots, likewise.
constexpr auto braille_cells = [] {
    constexpr std::array braille_bits{0x40, 0x04, 0x02, 0x01, 0x80, 0x20, 0x10, 0x08};
    std::array<Characters, 256> table{};
    for (int dots = 0; dots < 256; ++dots) {
        int cell = 0;
        for (int dot = 0; dot < 8; ++dot) {
            cell |= (dots >> dot & 1) * braille_bits[dot];
        }
        table[dots] = {
            {'\xE2', static_cast<char>(0xA0 | cell >> 6), static_cast<char>(0x80 | (cell & 0x3F))},
            3};
    }
    return table;
}();

/// For each byte of a row, the tile that has it as its bottom row.
constexpr auto bottom_rows = [] {
    std::array<std::uint64_t, 256> table{};
    for (unsigned byte = 0; byte < 256; ++byte) {
        for (int column = 0; column < 8; ++column) {
            table[byte] |= std::uint64_t{byte >> (7 - column) & 1} << 8 * column;
        }
    }
    return table;
}();

// These write the line from row `top` of some tiles, and give the end of `width` dots of it.

char* put_half_blocks(char* out, std::span<const std::uint64_t> tiles, int top, int width) {
    for (const std::uint64_t tile : tiles) {
        std::uint64_t dots = tile >> (6 - top) & 0x03 * in_each_byte;
        dots |= dots >> 6;
        dots |= dots >> 12;
        out = half_blocks[dots & 0xFF].put(out);
        out = half_blocks[dots >> 32 & 0xFF].put(out);
    }
    const auto trailing_spaces = 8 * std::ssize(tiles) - width;
    return out - trailing_spaces;
}

char* put_braille(char* out, std::span<const std::uint64_t> tiles, int top, int width) {
    char* const end = out + std::ptrdiff_t{3} * ((width + 1) / 2);
    for (const std::uint64_t tile : tiles) {
        std::uint64_t dots = tile >> (4 - top) & 0x0F * in_each_byte;
        dots |= dots >> 4;
        for (int pair = 0; pair < 4; ++pair) {
            out = braille_cells[dots >> 16 * pair & 0xFF].put(out);
        }
    }
    return end;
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

}  // namespace

void Sketch::clear(Size size) {
    size_ = size;
    tiles_across_ = (size.width + 7) / 8;
    tiles_.assign(static_cast<std::size_t>((size.height + 7) / 8) * tiles_across_, 0);
}

void Sketch::assign(const Bitmap& bitmap) {
    assign(pack_rows(bitmap), {.bytes_per_line = (bitmap.width() + 7) / 8, .columns = false});
    size_ = bitmap.size();
}

void Sketch::assign(ByteSpan bytes, const Packing& packing) {
    const int parts = packing.bytes_per_line;
    const int lines = bytes.empty() ? 0 : static_cast<int>(bytes.size()) / parts;
    clear(lines == 0 ? Size{} : packing.columns ? Size{lines, 8 * parts} : Size{8 * parts, lines});
    const int line_step = packing.line_by_line ? parts : 1;
    const int part_step = packing.line_by_line ? 1 : lines;
    for (int part = 0; part < parts; ++part) {
        const auto byte_of = [&](int line) { return bytes[line * line_step + part * part_step]; };
        if (packing.columns) {
            for (int left = 0; left < lines; left += 8) {
                Tile tile = 0;
                for (int x = std::min(left + 8, lines) - 1; x >= left; --x) {
                    tile = tile << 8 | byte_of(x);
                }
                tile_at(left, 8 * part) = tile;
            }
        } else {
            for (int y = 0; y < lines; ++y) {
                tile_at(8 * part, y) |= bottom_rows[byte_of(y)] << (7 - y % 8);
            }
        }
    }
}

void Sketch::append_to(TextBuffer& to, SketchStyle style, std::string_view before,
                       std::string_view after) const {
    const bool is_braille = style == SketchStyle::Braille;
    const std::size_t longest_line =
        before.size() + 2 * sizeof(Characters) * tiles_across_ + after.size() + 1;
    // Members would be read afresh after each character, as a char might overwrite them.
    const Size size = size_;
    const std::span all(tiles_);
    const std::size_t across = tiles_across_;
    to.append_up_to(longest_line * ((size.height + 1) / 2), [&](char* out) {
        for (int y = 0; y < size.height; y += is_braille ? 4 : 2) {
            const auto tiles = all.subspan(y / 8 * across, across);
            out = put_few(out, before);
            out = is_braille ? put_braille(out, tiles, y % 8, size.width)
                             : put_half_blocks(out, tiles, y % 8, size.width);
            out = put_few(out, after);
            *out++ = '\n';
        }
        return out;
    });
}

}  // namespace vfd
