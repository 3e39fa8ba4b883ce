#include "vfd/raster/sketch.h"

#include <algorithm>
#include <array>

namespace vfd {
namespace {

/// Either writes at most three bytes a column from `out`, and gives the end.
char* write_half_blocks(char* out, const Bitmap& bitmap, int top) {
    constexpr std::array<char, 4> last_byte{0, '\x80', '\x84', '\x88'};  // Of ▀, ▄ and █.
    const auto upper = bitmap.row(top);
    const auto lower = top + 1 < bitmap.height() ? bitmap.row(top + 1) : upper.first(0);
    for (std::size_t x = 0; x < upper.size(); ++x) {
        const int dots = upper[x] | (lower.empty() ? 0 : lower[x] << 1);
        out[0] = dots == 0 ? ' ' : '\xE2';
        out[1] = '\x96';
        out[2] = last_byte[dots];
        out += dots == 0 ? 1 : 3;
    }
    return out;
}

char* write_braille(char* out, const Bitmap& bitmap, int top) {
    constexpr std::array<std::array<int, 2>, 4> bit{{{0, 3}, {1, 4}, {2, 5}, {6, 7}}};
    const int rows = std::min(4, bitmap.height() - top);
    for (int x = 0; x < bitmap.width(); x += 2) {
        int dots = 0;
        for (int y = 0; y < rows; ++y) {
            const auto row = bitmap.row(top + y);
            dots |= row[x] << bit[y][0] | (x + 1 < bitmap.width() ? row[x + 1] << bit[y][1] : 0);
        }
        *out++ = '\xE2';
        *out++ = static_cast<char>(0xA0 | dots >> 6);
        *out++ = static_cast<char>(0x80 | (dots & 0x3F));
    }
    return out;
}

}  // namespace

void append_sketch(std::string& to, const Bitmap& bitmap, SketchStyle style,
                   std::string_view before, std::string_view after) {
    const bool braille = style == SketchStyle::Braille;
    const int rows = braille ? 4 : 2;
    const std::size_t start = to.size();
    const std::size_t longest = before.size() + 3 * bitmap.width() + after.size() + 1;
    to.resize(start + longest * ((bitmap.height() + rows - 1) / rows));
    char* out = to.data() + start;
    for (int top = 0; top < bitmap.height(); top += rows) {
        out = std::copy(before.begin(), before.end(), out);
        out = braille ? write_braille(out, bitmap, top) : write_half_blocks(out, bitmap, top);
        out = std::copy(after.begin(), after.end(), out);
        *out++ = '\n';
    }
    to.resize(out - to.data());
}

}  // namespace vfd
