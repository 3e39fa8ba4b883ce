#include "vfd/image/formats/jpeg_huffman.h"

namespace vfd {
namespace {

/// A symbol is a run of zero coefficients, and the size of the value after it.
Stride stride_of(Byte symbol, int code_bits) {
    constexpr Byte sixteen_zeros = 0xF0;
    const int value_bits = symbol & 0x0F;
    const bool ends_block = value_bits == 0 && symbol != sixteen_zeros;
    return {.bits = static_cast<std::uint8_t>(code_bits + value_bits),
            .coefficients =
                static_cast<std::uint8_t>(ends_block ? coefficients_a_block : (symbol >> 4) + 1),
            .value_bits = static_cast<std::uint8_t>(value_bits)};
}

}  // namespace

StrideTable::StrideTable(HuffmanTable table, Codes a_stride) : table_(table) {
    for (unsigned window = 0; window < strides_.size(); ++window) {
        strides_[window] =
            a_stride == Codes::One ? over_one_code(window, window_bits) : over_all_codes(window);
    }
}

/// The code that starts a window of `width` bits, if all of it is there.
Stride StrideTable::over_one_code(unsigned window, int width) const {
    // The codes of each length are numbered on from the shorter ones.
    unsigned first_code = 0;
    std::size_t first_symbol = 0;
    for (int length = 1; length <= width; ++length) {
        const unsigned count = table_.counts[length - 1];
        if (const unsigned index = (window >> (width - length)) - first_code; index < count) {
            return stride_of(table_.symbols[first_symbol + index], length);
        }
        first_code = (first_code + count) << 1;
        first_symbol += count;
    }
    return {};
}

Stride StrideTable::over_all_codes(unsigned window) const {
    Stride all;
    while (all.bits < window_bits && all.coefficients < coefficients_a_block) {
        const int left = window_bits - all.bits;
        const Stride one = over_one_code(window & ((1U << left) - 1), left);
        if (one.bits == 0) {
            break;
        }
        all.bits += one.bits;
        all.coefficients_before_last_code = all.coefficients;
        all.coefficients += one.coefficients;
    }
    return all;
}

}  // namespace vfd
