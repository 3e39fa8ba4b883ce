#include "vfd/image/formats/bmp_header.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstdlib>

namespace vfd {
namespace {

// The versions of the information header are told apart by their sizes.
constexpr std::uint32_t info_offset = 14;
constexpr std::uint32_t os2_first_size = 12;
constexpr std::uint32_t os2_second_size = 64;
constexpr std::uint32_t windows_size = 40;
constexpr std::uint32_t size_with_alpha_mask = 56;

/// The values of the compression field. OS/2 gave 3 and 4 other meanings.
enum class BmpMethod : std::uint32_t { Rgb, Rle8, Rle4, Masks, Jpeg, Png, MasksWithAlpha };

class BmpHeaderReader {
public:
    explicit BmpHeaderReader(Lookahead& file)
        : file_(&file), info_size_(file.little_endian(info_offset, 4)) {}

    BmpHeader read() {
        if (info_size_ < 16 && info_size_ != os2_first_size) {
            file_->refuse_as_damaged("its header makes no sense");
        }
        header_.pixels_offset = file_->little_endian(10, 4);
        read_size();
        read_coding();
        if (header_.coding == BmpHeader::Coding::HoldsFile) {
            header_.packed_size = field(20, 4);
            return header_;
        }
        if (header_.bits_per_pixel <= 8) {
            read_palette();
        } else {
            read_masks();
        }
        if (field(116, 4) != 0) {
            header_.profile_end = std::uint64_t{info_offset} + field(112, 4) + field(116, 4);
        }
        return header_;
    }

private:
    /// A field of the information header. Those that this version lacks are 0.
    std::uint32_t field(std::uint32_t offset, std::uint32_t size) {
        return offset + size <= info_size_ ? file_->little_endian(info_offset + offset, size) : 0;
    }

    BmpMethod method() { return static_cast<BmpMethod>(field(16, 4)); }

    void read_size() {
        if (info_size_ == os2_first_size) {
            header_.size = checked_picture_size(field(4, 2), field(6, 2), file_->name());
            header_.bits_per_pixel = static_cast<int>(field(10, 2));
            return;
        }
        const long long width = static_cast<std::int32_t>(field(4, 4));
        const long long height = static_cast<std::int32_t>(field(8, 4));
        header_.size = checked_picture_size(width, std::abs(height), file_->name());
        header_.top_down = height < 0;
        header_.bits_per_pixel = static_cast<int>(field(14, 2));
    }

    void read_coding() {
        const int bits = header_.bits_per_pixel;
        const bool has_masks =
            method() == BmpMethod::Masks || method() == BmpMethod::MasksWithAlpha;
        if (method() == BmpMethod::Masks && bits == 1) {
            file_->refuse_kind("Huffman-coded");
        }
        if (bits == 64) {
            file_->refuse_kind("64-bit");
        }
        const bool is_os2_rle24 =
            method() == BmpMethod::Jpeg && bits == 24 && info_size_ == os2_second_size;
        const bool is_plain_method = method() == BmpMethod::Rgb || (has_masks && bits > 8);
        const bool is_plain_depth = bits == 24 || (bits <= 32 && std::has_single_bit(0U + bits));
        if ((method() == BmpMethod::Rle8 && bits == 8) ||
            (method() == BmpMethod::Rle4 && bits == 4) || is_os2_rle24) {
            header_.coding = BmpHeader::Coding::RunLength;
        } else if (method() == BmpMethod::Jpeg || method() == BmpMethod::Png) {
            header_.coding = BmpHeader::Coding::HoldsFile;
        } else if (!is_plain_depth || !is_plain_method) {
            file_->refuse_as_damaged(fmt::format(
                "{} bits a pixel with compression {} makes no sense", bits, field(16, 4)));
        }
    }

    void read_palette() {
        const std::uint64_t start = std::uint64_t{info_offset} + info_size_;
        const std::uint64_t entry_size = info_size_ == os2_first_size ? 3 : 4;
        std::uint64_t entries = 1U << header_.bits_per_pixel;
        if (const std::uint64_t used = field(32, 4); used != 0) {
            entries = std::min(entries, used);
        }
        check_pixels_follow(start + entry_size);
        // OS/2 files do not say that their palette is short, but for where the pixels start.
        entries = std::min(entries, (header_.pixels_offset - start) / entry_size);
        for (std::uint64_t index = 0; index < entries; ++index) {
            const ByteSpan entry = file_->bytes(start + index * entry_size, 3);
            header_.palette.push_back({entry[2], entry[1], entry[0], 255});
        }
    }

    void read_masks() {
        check_pixels_follow(std::uint64_t{info_offset} + info_size_);
        if (method() != BmpMethod::Masks && method() != BmpMethod::MasksWithAlpha) {
            if (header_.bits_per_pixel == 16) {
                header_.masks = {0x7C00, 0x03E0, 0x001F, 0};
            } else {
                header_.masks = {0xFF0000, 0xFF00, 0xFF, 0};
            }
            // The fourth byte is officially spare, but programs keep alpha in it.
            header_.masks[3] = header_.bits_per_pixel == 32 ? 0xFF000000 : 0;
            return;
        }
        // Whether they are part of the header or follow it, the masks are in the same place.
        const bool has_alpha =
            method() == BmpMethod::MasksWithAlpha || info_size_ >= size_with_alpha_mask;
        for (std::uint32_t channel = 0; channel < (has_alpha ? 4 : 3); ++channel) {
            header_.masks[channel] =
                file_->little_endian(info_offset + windows_size + 4 * channel, 4);
        }
        if ((header_.masks[0] | header_.masks[1] | header_.masks[2]) == 0) {
            file_->refuse_as_damaged("its colour masks are empty");
        }
    }

    void check_pixels_follow(std::uint64_t offset) {
        if (header_.pixels_offset < offset) {
            file_->refuse_as_damaged("its pixels start inside its header");
        }
    }

    Lookahead* file_;
    std::uint32_t info_size_;
    BmpHeader header_;
};

}  // namespace

BmpHeader read_bmp_header(Lookahead& file) {
    return BmpHeaderReader(file).read();
}

}  // namespace vfd
