#include "vfd/raster/packing.h"

namespace vfd {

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
    const int bytes_per_row = (bitmap.width() + 7) / 8;
    Bytes bytes(static_cast<std::size_t>(bitmap.height()) * bytes_per_row);
    for (int y = 0; y < bitmap.height(); ++y) {
        const auto row = bitmap.row(y);
        for (int x = 0; x < bitmap.width(); ++x) {
            bytes[y * bytes_per_row + x / 8] |= static_cast<Byte>(row[x] << (7 - x % 8));
        }
    }
    return bytes;
}

}  // namespace vfd
