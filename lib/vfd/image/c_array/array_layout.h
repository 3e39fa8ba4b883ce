#pragma once

#include <array>
#include <string_view>

#include "vfd/base/bytes.h"
#include "vfd/raster/bitmap.h"

namespace vfd {

/// The ways in which libraries pack a one-bit picture into bytes.
enum class ArrayLayout {
    RowsMsb,     ///< Row by row, the leftmost dot in bit 7: Adafruit GFX.
    RowsLsb,     ///< The same with the leftmost dot in bit 0: XBM and U8g2.
    ColumnsMsb,  ///< Column by column, the top dot in bit 7: Noritake's libraries.
    ColumnsLsb,  ///< The same with the top dot in bit 0.
    PagesLsb,    ///< Bands of 8 rows, a byte a column, the top dot in bit 0: SSD1306 and KS0108.
    PagesMsb,    ///< The same with the top dot in bit 7.
};

inline constexpr std::array all_array_layouts{ArrayLayout::RowsMsb,    ArrayLayout::RowsLsb,
                                              ArrayLayout::ColumnsMsb, ArrayLayout::ColumnsLsb,
                                              ArrayLayout::PagesLsb,   ArrayLayout::PagesMsb};

/// As --layout spells it.
std::string_view name_of(ArrayLayout layout);

std::size_t packed_size(Size size, ArrayLayout layout);

/// `bytes` has the packed size. A set bit is lit.
Bitmap unpack_array(ByteSpan bytes, Size size, ArrayLayout layout);

/// How many bits it takes to describe `dots`, each from its neighbours that came before. A
/// picture takes fewer than the same bytes in a wrong layout do, even if it is dithered.
double description_length(const Bitmap& dots);

}  // namespace vfd
