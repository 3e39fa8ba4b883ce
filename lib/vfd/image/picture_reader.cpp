#include "vfd/image/picture_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <new>
#include <utility>

#include "vfd/image/formats/bmp.h"
#include "vfd/image/formats/foreign_formats.h"
#include "vfd/image/formats/gif.h"
#include "vfd/image/formats/png.h"
#include "vfd/image/formats/pnm.h"
#include "vfd/image/formats/tga.h"

namespace vfd {
namespace {

constexpr std::size_t largest_source_file = std::size_t{64} << 20;

/// How much of a file tells what it is, when its first few bytes do not.
constexpr std::size_t signature_room = 1024;

/// Padding, or the headers that a camera's HTTP stream puts between its pictures.
bool is_filler(Byte byte) {
    return byte == 0 || is_pnm_space(byte) || (byte >= ' ' && byte <= '~');
}

template <PictureFile (*Read)(Lookahead&)>
PictureFile without_options(Lookahead& file, const JpegOptions& /*jpeg*/) {
    return Read(file);
}

}  // namespace

struct PictureReader::Format {
    std::string_view name;
    bool (*matches)(ByteSpan start);
    /// Null for PNM, which is read as it comes.
    PictureFile (*read)(Lookahead& file, const JpegOptions& jpeg);
};

PictureReader::PictureReader(ByteSource& source, ArrayOptions arrays, JpegOptions jpeg)
    : input_(source), arrays_(std::move(arrays)), jpeg_(std::move(jpeg)) {}

/// Null if no picture file starts here.
const PictureReader::Format* PictureReader::format_ahead() {
    static constexpr Format pnm{"PNM", is_pnm, nullptr};
    static constexpr std::array<Format, 5> formats{
        {{"PNG", is_png, without_options<read_png>},
         {"JPEG", is_jpeg, read_jpeg},
         {"GIF", is_gif, without_options<read_gif>},
         {"BMP", is_bmp, without_options<read_bmp>},
         {"TGA", looks_like_tga, without_options<read_tga>}}};
    constexpr std::size_t longest_signature = 18;
    // A whole PNM image can be shorter than that, and a live source would keep us waiting.
    if (pnm.matches(input_.peek(3))) {
        return &pnm;
    }
    const ByteSpan start = input_.peek(longest_signature);
    const auto* found = std::find_if(formats.begin(), formats.end(),
                                     [&](const Format& format) { return format.matches(start); });
    // Having no signature, a TGA could be imagined in any padding.
    if (found == formats.end() || (found->matches == looks_like_tga && filler_skipped_ > 0)) {
        return nullptr;
    }
    return found;
}

void PictureReader::open(const Format& format) {
    is_stream_ = last_format_ != nullptr || format.read == nullptr;
    last_format_ = &format;
    filler_skipped_ = 0;
    if (format.read == nullptr) {
        file_ = PictureFile::still(read_pnm(input_));
    } else {
        Lookahead file(input_, format.name);
        file_ = format.read(file, jpeg_);
    }
}

void PictureReader::open_first_file() {
    constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
    if (as_text(input_.peek(3)).starts_with(byte_order_mark)) {
        input_.skip(byte_order_mark.size());
    }
    if (const Format* format = format_ahead()) {
        if (format->read != nullptr) {
            input_.refuse_if_larger(largest_picture_file);
        }
        open(*format);
        return;
    }
    const ByteSpan ahead = input_.peek(signature_room);
    const ByteSpan start = ahead.first(std::min(ahead.size(), signature_room));
    if (start.empty()) {
        throw InputError(fmt::format("{}: it is empty", input_.name()));
    }
    refuse_foreign_format(start, input_.name());
    if (may_be_c_source(start)) {
        file_ = read_array_pictures(input_.read_all(largest_source_file), input_.name(), arrays_);
    }
    if (file_.frame_count == 0) {
        throw InputError(fmt::format("{}: not a picture in a known format", input_.name()),
                         "PNG, JPEG, GIF, BMP, TGA, PBM, PGM, PPM, XBM and C arrays can be read, "
                         "and numbers with --chart");
    }
}

/// Skips what may lie between files. True if something else starts within `patience`.
bool PictureReader::find_next_file(Duration patience) {
    const bool after_pnm = last_format_ != nullptr && last_format_->read == nullptr;
    const bool after_tga = last_format_ != nullptr && last_format_->matches == looks_like_tga;
    while (!has_ended_ && (patience == Duration::max() || input_.wait(patience))) {
        if (input_.peek(1).empty()) {
            has_ended_ = true;
            break;
        }
        const Byte byte = input_.peek(1).front();
        // Looking for a signature at the end of a line would wait for a live source's next file.
        const bool is_space = is_pnm_space(byte) && !after_tga;
        if (!is_space && (after_pnm || format_ahead() != nullptr)) {
            return true;
        }
        // ffmpeg can write more frames after a GIF's end, which must not be dropped in silence.
        if (!is_space && as_text(input_.peek(2)).starts_with("!\xF9")) {
            return true;
        }
        if (is_space || (is_filler(byte) && filler_skipped_ < signature_room)) {
            input_.skip(1);
            ++filler_skipped_;
        } else if (is_stream_) {
            return true;
        } else {
            // Cameras and editors keep data of their own after a picture.
            has_ended_ = true;
        }
    }
    return false;
}

void PictureReader::open_next_file() {
    const Format* format = format_ahead();
    if (format == nullptr) {
        throw damaged_picture(input_.name(), last_format_->name,
                              input_.peek(3).size() < 3
                                  ? "it is cut short"
                                  : "what follows an image is not another image");
    }
    open(*format);
}

/// A program that is still writing it into a pipe would otherwise die of SIGPIPE.
void PictureReader::skip_trailer() {
    for (std::uint64_t skipped = 0; !input_.peek(1).empty();) {
        skipped += input_.read_some().size();
        if (skipped > largest_picture_file) {
            refuse_as_too_large(input_, largest_picture_file);
        }
    }
}

std::optional<Picture> PictureReader::next() {
    try {
        if (!std::exchange(has_started_, true)) {
            open_first_file();
        } else if (!is_within_file()) {
            if (!find_next_file(Duration::max())) {
                skip_trailer();
                return std::nullopt;
            }
            open_next_file();
        }
        Picture picture = file_.next();
        if (--file_.frame_count == 0) {
            file_ = {};
        }
        return picture;
    } catch (const std::bad_alloc&) {
        throw InputError(fmt::format("{}: there is not enough memory to read it", input_.name()),
                         "make the picture smaller first, or free some memory");
    }
}

bool PictureReader::goes_on(Duration patience) {
    return is_within_file() || find_next_file(patience) || !has_ended_;
}

bool PictureReader::has_next_at_hand() {
    return is_within_file() || find_next_file(Duration::zero());
}

}  // namespace vfd
