#include "vfd/image/formats/bmp.h"

#include <algorithm>
#include <bit>

#include "vfd/image/formats/bmp_header.h"
#include "vfd/image/formats/jpeg.h"
#include "vfd/image/formats/png.h"

namespace vfd {
namespace {

/// The bits of `value` under `mask`, stretched to 0 to 255.
Byte masked_level(std::uint32_t value, std::uint32_t mask) {
    if (mask == 0) {
        return 0;
    }
    const int shift = std::countr_zero(mask);
    const std::uint64_t most = mask >> shift;
    const std::uint64_t level = (value & mask) >> shift;
    return static_cast<Byte>(most == 255 ? level : (level * 255 + most / 2) / most);
}

/// Rows are counted in the file's order throughout.
class BmpDecoder {
public:
    BmpDecoder(Lookahead& file, BmpHeader header)
        : file_(&file), header_(std::move(header)), channels_(header_.masks[3] != 0 ? 4 : 3) {}

    Picture decode() {
        const std::uint64_t end =
            header_.coding == BmpHeader::Coding::RunLength ? decode_runs() : decode_rows();
        // The last row's padding and a colour profile hold no picture, so they may be missing.
        const std::uint64_t length = std::max(end, header_.profile_end);
        file_->take(std::min<std::uint64_t>(length, file_->at_least(length).size()));
        if (channels_ == 4) {
            make_opaque_if_alpha_is_unused(pixels_, channels_);
        }
        return Picture::from(header_.size, channels_, std::move(pixels_));
    }

private:
    std::uint64_t bytes_for(int pixels) const {
        return (static_cast<std::uint64_t>(pixels) * header_.bits_per_pixel + 7) / 8;
    }

    std::uint64_t padded_row_size() const { return (bytes_for(header_.size.width) + 3) / 4 * 4; }

    void allocate() {
        pixels_.resize(static_cast<std::size_t>(header_.size.width) * header_.size.height *
                       channels_);
    }

    /// The colour of pixel `index` in `packed`.
    Rgba colour_at(ByteSpan packed, int index) const {
        const int bits = header_.bits_per_pixel;
        if (bits > 8) {
            const std::uint32_t value = read_unsigned(packed, index * bits / 8, bits / 8, false);
            Rgba colour{};
            std::transform(header_.masks.begin(), header_.masks.end(), colour.begin(),
                           [&](std::uint32_t mask) { return masked_level(value, mask); });
            return colour;
        }
        const int shift = 8 - bits - index * bits % 8;
        const std::size_t entry = packed[index * bits / 8] >> shift & ((1 << bits) - 1);
        if (entry >= header_.palette.size()) {
            file_->refuse_as_damaged("a pixel's colour is not in the palette");
        }
        return header_.palette[entry];
    }

    void put(Point at, Rgba colour) {
        const std::size_t y = header_.top_down ? at.y : header_.size.height - 1 - at.y;
        std::copy_n(colour.begin(), channels_,
                    &pixels_[(y * header_.size.width + at.x) * channels_]);
    }

    /// Gives the offset at which the rows end.
    std::uint64_t decode_rows() {
        const Size size = header_.size;
        const std::uint64_t stride = padded_row_size();
        const ByteSpan rows =
            file_->bytes(header_.pixels_offset, stride * (size.height - 1) + bytes_for(size.width));
        allocate();
        for (int y = 0; y < size.height; ++y) {
            const ByteSpan row = rows.subspan(static_cast<std::size_t>(y * stride));
            for (int x = 0; x < size.width; ++x) {
                put({x, y}, colour_at(row, x));
            }
        }
        return header_.pixels_offset + stride * size.height;
    }

    /// Gives the offset at which the runs end.
    std::uint64_t decode_runs() {
        enum Escape { EndOfRow, EndOfPicture, Move };
        allocate();
        paint_background();
        Point cursor;
        std::uint64_t at = header_.pixels_offset;
        // Some programs stop after the last row, without the mark for the end.
        while (!is_past_last_pixel(cursor) || file_->at_least(at + 1).size() > at) {
            const int count = file_->byte(at);
            const int second = file_->byte(at + 1);
            if (count > 0) {
                const ByteSpan pattern = file_->bytes(at + 1, bytes_for(1));
                paint_run(cursor, count, pattern, header_.bits_per_pixel == 4 ? 2 : 1);
                at += 1 + pattern.size();
            } else if (second == EndOfPicture) {
                return at + 2;
            } else if (second == EndOfRow) {
                cursor = {0, std::min(cursor.y + 1, header_.size.height)};
                at += 2;
            } else if (second == Move) {
                cursor = {std::min(cursor.x + file_->byte(at + 2), header_.size.width),
                          std::min(cursor.y + file_->byte(at + 3), header_.size.height)};
                at += 4;
            } else {
                paint_run(cursor, second, file_->bytes(at + 2, bytes_for(second)), second);
                at += 2 + (bytes_for(second) + 1) / 2 * 2;
            }
        }
        return at;
    }

    bool is_past_last_pixel(Point cursor) const {
        return cursor.y + (cursor.x >= header_.size.width ? 1 : 0) >= header_.size.height;
    }

    /// Pixels that the runs leave out have the palette's first colour.
    void paint_background() {
        for (int y = 0; y < header_.size.height && !header_.palette.empty(); ++y) {
            for (int x = 0; x < header_.size.width; ++x) {
                put({x, y}, header_.palette.front());
            }
        }
    }

    /// Paints `count` pixels, going round the first `period` of `packed`.
    void paint_run(Point& cursor, int count, ByteSpan packed, int period) {
        // Some programs code a row's padding too.
        if (cursor.y >= header_.size.height || bytes_for(cursor.x + count) > padded_row_size()) {
            file_->refuse_as_damaged("a run of pixels goes outside the picture");
        }
        for (int i = 0; i < count; ++i, ++cursor.x) {
            if (cursor.x < header_.size.width) {
                put(cursor, colour_at(packed, i % period));
            }
        }
    }

    Lookahead* file_;
    BmpHeader header_;
    int channels_;
    Bytes pixels_;
};

PictureFile read_file_inside_bmp(Lookahead& file, const BmpHeader& header) {
    const ByteSpan inner = file.take(header.pixels_offset + header.packed_size)
                               .last(static_cast<std::size_t>(header.packed_size));
    MemorySource source(inner, file.name());
    PeekSource input(source);
    Lookahead inner_file(input, "BMP");
    if (is_png(inner)) {
        return read_png(inner_file);
    }
    if (!is_jpeg(inner)) {
        file.refuse_as_damaged("the PNG or JPEG that it should hold is missing");
    }
    return read_jpeg(inner_file);
}

}  // namespace

bool is_bmp(ByteSpan start) {
    // The header's size is under 256, which tells it from text that starts with these letters.
    return as_text(start).starts_with("BM") && read_unsigned(start, 15, 3, false) == 0;
}

PictureFile read_bmp(Lookahead& file) {
    BmpHeader header = read_bmp_header(file);
    if (header.coding == BmpHeader::Coding::HoldsFile) {
        return read_file_inside_bmp(file, header);
    }
    return PictureFile::still(BmpDecoder(file, std::move(header)).decode());
}

}  // namespace vfd
