#include "vfd/image/formats/foreign_formats.h"

#include <fmt/core.h>

#include <array>

#include "vfd/base/error.h"

namespace vfd {
namespace {

using namespace std::string_view_literals;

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

}  // namespace

void refuse_foreign_format(ByteSpan start, std::string_view file) {
    for (const ForeignFormat& format : foreign_formats) {
        const std::size_t found =
            as_text(start).find(format.signature, format.offset == anywhere ? 0 : format.offset);
        if (found != anywhere && (format.offset == anywhere || found == format.offset)) {
            throw InputError(fmt::format("{}: {} files cannot be read", file, format.name),
                             fmt::format("convert it on the way: {} | vfd-img", format.converter));
        }
    }
}

}  // namespace vfd
