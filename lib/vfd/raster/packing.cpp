#include "vfd/raster/packing.h"

namespace vfd {
namespace {

template <class Dot>
Bytes pack_lines(int lines, int length, Dot dot) {
    const int bytes_per_line = (length + 7) / 8;
    Bytes bytes(static_cast<std::size_t>(lines) * bytes_per_line);
    for (int line = 0; line < lines; ++line) {
        for (int along = 0; along < length; ++along) {
            if (dot(line, along)) {
                bytes[line * bytes_per_line + along / 8] |= static_cast<Byte>(0x80 >> (along % 8));
            }
        }
    }
    return bytes;
}

}  // namespace

Bitmap unpack(ByteSpan bytes, Packing packing) {
    const int lines = static_cast<int>(bytes.size()) / packing.bytes_per_line;
    const int length = packing.bytes_per_line * 8;
    Bitmap bitmap(packing.columns ? Size{lines, length} : Size{length, lines});
    for (int line = 0; line < lines; ++line) {
        for (int along = 0; along < length; ++along) {
            const int index = packing.line_by_line ? line * packing.bytes_per_line + along / 8
                                                   : along / 8 * lines + line;
            const bool lit = (bytes[index] & (0x80 >> (along % 8))) != 0;
            bitmap.set(packing.columns ? line : along, packing.columns ? along : line, lit);
        }
    }
    return bitmap;
}

Bytes pack_rows(const Bitmap& bitmap) {
    return pack_lines(bitmap.height(), bitmap.width(),
                      [&](int y, int x) { return bitmap.get(x, y); });
}

Bytes pack_columns(const Bitmap& bitmap) {
    return pack_lines(bitmap.width(), bitmap.height(),
                      [&](int x, int y) { return bitmap.get(x, y); });
}

}  // namespace vfd
