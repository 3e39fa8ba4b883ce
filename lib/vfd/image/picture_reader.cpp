#include "vfd/image/picture_reader.h"

#include <fmt/core.h>

#include <array>

#include "vfd/base/error.h"
#include "vfd/image/pnm.h"
#include "vfd/image/stb_reader.h"
#include "vfd/image/xbm.h"

namespace vfd {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t largest_picture_file = std::size_t{512} << 20;
constexpr std::size_t largest_xbm_file = std::size_t{64} << 20;
constexpr std::size_t signature_room = 1024;

struct ForeignFormat {
    std::string_view name;
    std::size_t offset;  ///< Of its signature; npos for anywhere near the start.
    std::string_view signature;
    std::string_view converter;
};

constexpr std::size_t anywhere = std::string_view::npos;
constexpr std::string_view imagemagick = "convert FILE png:-";
constexpr std::string_view ffmpeg = "ffmpeg -i FILE -vf scale=256:-1 -f image2pipe -c:v pgm -";

constexpr std::array<ForeignFormat, 18> foreign_formats{{
    {"WebP", 8, "WEBP", "dwebp FILE -o -"},
    {"AVIF", 4, "ftypavi", imagemagick},
    {"HEIC", 4, "ftyphei", imagemagick},
    {"HEIF", 4, "ftypmif", imagemagick},
    {"MP4 video", 4, "ftyp", ffmpeg},
    {"AVI video", 8, "AVI ", ffmpeg},
    {"Matroska or WebM video", 0, "\x1A\x45\xDF\xA3", ffmpeg},
    {"TIFF", 0, "II*\0"sv, imagemagick},
    {"TIFF", 0, "MM\0*"sv, imagemagick},
    {"JPEG XL", 0, "\xFF\x0A", imagemagick},
    {"ICO", 0, "\0\0\1\0"sv, imagemagick},
    {"Photoshop", 0, "8BPS", imagemagick},
    {"UTF-16 PNM", 0, "\xFF\xFEP\0"sv, "iconv -f utf-16 FILE"},
    {"PAM", 0, "P7\n", imagemagick},
    {"XPM", 0, "/* XPM", imagemagick},
    {"PDF", 0, "%PDF", "pdftoppm -singlefile -gray FILE"},
    {"gzip", 0, "\x1F\x8B", "zcat FILE"},
    {"SVG", anywhere, "<svg", "rsvg-convert FILE"},
}};

[[noreturn]] void refuse_format(std::string_view start, std::string_view file) {
    for (const ForeignFormat& format : foreign_formats) {
        const std::size_t found =
            start.find(format.signature, format.offset == anywhere ? 0 : format.offset);
        if (found != anywhere && (format.offset == anywhere || found == format.offset)) {
            throw InputError(fmt::format("{}: {} files cannot be read", file, format.name),
                             fmt::format("convert it on the way: {} | vfd-img", format.converter));
        }
    }
    throw InputError(fmt::format("{}: {}", file,
                                 start.empty() ? "it is empty" : "not a picture in a known format"),
                     "PNG, JPEG, GIF, BMP, TGA, PBM, PGM, PPM and XBM can be read");
}

}  // namespace

Size checked_picture_size(long long width, long long height, std::string_view file) {
    if (width < 1 || height < 1) {
        throw InputError(fmt::format("{}: damaged: its size is {}x{}", file, width, height));
    }
    if (std::max(width, height) > longest_picture_side || width * height > most_picture_pixels) {
        throw InputError(fmt::format("{}: {}x{} pixels is too large", file, width, height),
                         fmt::format("the limits are {} pixels a side and {} megapixels",
                                     longest_picture_side, most_picture_pixels / 1'000'000));
    }
    return {static_cast<int>(width), static_cast<int>(height)};
}

PictureReader::PictureReader(ByteSource& source) : input_(source) {
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    if (as_text(input_.peek(3)).starts_with(byte_order_mark)) {
        input_.skip(byte_order_mark.size());
    }
    is_stream_ = is_pnm(input_.peek(3));
    if (is_stream_) {
        next_ = [this]() -> std::optional<Picture> {
            return find_next_pnm(input_, Duration::max()) ? std::optional(read_pnm(input_))
                                                          : std::nullopt;
        };
        return;
    }
    const ByteSpan start = input_.peek(signature_room);
    std::function<Picture()> read;
    if (is_stb_format(start)) {
        const auto file =
            std::make_shared<StbReader>(input_.read_all(largest_picture_file), input_.name());
        frames_left_ = file->frame_count();
        read = [file] { return file->next(); };
    } else if (is_xbm(start)) {
        frames_left_ = 1;
        read = [this] { return read_xbm(input_.read_all(largest_xbm_file), input_.name()); };
    } else {
        refuse_format(as_text(start).substr(0, signature_room), input_.name());
    }
    next_ = [this, read] { return frames_left_-- > 0 ? std::optional(read()) : std::nullopt; };
}

bool PictureReader::goes_on(Duration patience) {
    return is_stream_ ? find_next_pnm(input_, patience) || !input_.ended() : frames_left_ > 0;
}

bool PictureReader::has_next_at_hand() {
    return is_stream_ ? find_next_pnm(input_, Duration::zero()) : frames_left_ > 0;
}

}  // namespace vfd
