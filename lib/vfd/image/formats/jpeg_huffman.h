#pragma once

#include <endian.h>

#include <array>
#include <cstdint>
#include <cstring>
#include <optional>

#include "vfd/base/bytes.h"

// The Huffman coding of a JPEG's scan, as in ITU-T T.81, annexes C and F.

namespace vfd {

/// Reads a scan's bits up to the next marker, and gives zeros from there on.
class ScanBits {
public:
    explicit ScanBits(ByteSpan data) : rest_(data) { fill(); }

    /// From 1 to 16 bits.
    unsigned peek(int count) const { return static_cast<unsigned>(held_ >> (64 - count)); }

    /// From 1 to 32 bits.
    unsigned take(int count) {
        // Filling first lets the processor do so while it is still looking up `count`.
        fill();
        const unsigned taken = peek(count);
        held_ <<= count;
        held_count_ -= count;
        return taken;
    }

    bool has_passed_marker() const { return zeros_added_ > held_count_; }

    /// The data from that marker on, if no whole byte is left before it.
    std::optional<ByteSpan> from_marker() {
        fill();
        return held_count_ - zeros_added_ < 8 ? std::optional(rest_) : std::nullopt;
    }

private:
    static bool has_ff_byte(std::uint64_t eight) {
        constexpr std::uint64_t in_each_byte = 0x0101010101010101;
        return ((~eight - in_each_byte) & eight & 0x80 * in_each_byte) != 0;
    }

    /// To at least 56 bits. An FFH of data has 00H after it, and any other starts a marker.
    void fill() {
        if (std::uint64_t next = 0; rest_.size() >= sizeof next) {
            const int room = (63 - held_count_) & ~7;
            std::memcpy(&next, rest_.data(), sizeof next);
            next = be64toh(next) & ~(~std::uint64_t{0} >> room);
            if (!has_ff_byte(next)) {
                held_ |= next >> held_count_;
                held_count_ += room;
                rest_ = rest_.subspan(room >> 3);
                return;
            }
        }
        for (; held_count_ < 56; held_count_ += 8) {
            if (rest_.size() < 2 || (rest_[0] == 0xFF && rest_[1] != 0)) {
                zeros_added_ += 8;
            } else {
                held_ |= std::uint64_t{rest_[0]} << (56 - held_count_);
                rest_ = rest_.subspan(rest_[0] == 0xFF ? 2 : 1);
            }
        }
    }

    ByteSpan rest_;
    std::uint64_t held_ = 0;  ///< The next bit is its highest.
    int held_count_ = 0;
    int zeros_added_ = 0;
};

/// As a DHT segment gives it. libjpeg has checked it.
struct HuffmanTable {
    ByteSpan counts;  ///< Of the codes of each length from 1 to 16.
    ByteSpan symbols;
};

inline constexpr int coefficients_a_block = 64;

/// A move over one or more codes, and the bits of the value after each.
struct alignas(4) Stride {
    std::uint8_t bits = 0;  ///< 0 if there is no such code.
    std::uint8_t coefficients = 0;
    std::uint8_t coefficients_before_last_code = 0;
    std::uint8_t value_bits = 0;  ///< If it is over one code.

    /// Takes a stride over one code, and gives its value. That is negative if its first bit is 0.
    int take_value(ScanBits& from) const {
        const int all_ones = (1 << value_bits) - 1;
        const int value = static_cast<int>(from.take(bits)) & all_ones;
        return value > all_ones / 2 ? value : value - all_ones;
    }
};

/// A Huffman table, made ready for looking up.
class StrideTable {
public:
    enum class Codes { One, Several };

    /// The table's bytes must outlive it.
    StrideTable(HuffmanTable table, Codes a_stride);

    /// The next stride, which stays within a block that has had `done` coefficients.
    Stride next(const ScanBits& bits, int done) const {
        const Stride several = strides_[bits.peek(window_bits)];
        const bool fits = done + several.coefficients_before_last_code < coefficients_a_block;
        return several.bits != 0 && fits ? several
                                         : over_one_code(bits.peek(longest_code), longest_code);
    }

private:
    static constexpr int longest_code = 16;
    /// A wider window would not fit the processor's nearest cache.
    static constexpr int window_bits = 11;

    Stride over_one_code(unsigned window, int width) const;
    Stride over_all_codes(unsigned window) const;

    HuffmanTable table_;
    std::array<Stride, 1 << window_bits> strides_;
};

}  // namespace vfd
