#include "vfd/image/formats/gif.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <vector>

#include "vfd/image/formats/lzw.h"

namespace vfd {
namespace {

constexpr long long most_animation_pixels = 32 * most_picture_pixels;

/// What becomes of a frame's area once it has been shown. Any other value keeps it.
enum class Disposal { Keep = 1, Clear = 2, Undo = 3 };

struct GifFrame {
    Rect area;
    bool interlaced = false;
    Bytes palette;  ///< Red, green and blue for each index.
    std::optional<Byte> transparent_index;
    Disposal disposal = Disposal::Keep;
    Duration delay{};
    int index_bits = 0;
    Bytes codes;
};

/// Splits a file into its frames, without unpacking them.
class GifParser {
public:
    explicit GifParser(Lookahead& file) : file_(&file) {}

    /// `flags` are those of the header.
    std::vector<GifFrame> parse(Byte flags) {
        // Without any palette, the format asks for one that starts with black and white.
        shared_palette_ = take_palette(flags).value_or(Bytes{0, 0, 0, 255, 255, 255});
        for (Byte block = take_byte(); block != ';'; block = take_byte()) {
            if (block == ',') {
                take_image();
            } else if (block == '!') {
                take_extension();
            } else if (block != 0) {
                file_->refuse_as_damaged("it has a block of no known kind");
            }
        }
        file_->take(at_);
        return std::move(frames_);
    }

private:
    Byte take_byte() { return file_->byte(at_++); }

    int take_word() {
        const int low = take_byte();
        return low | take_byte() << 8;
    }

    ByteSpan take_bytes(std::size_t count) {
        at_ += count;
        return file_->bytes(at_ - count, count);
    }

    std::optional<Bytes> take_palette(Byte flags) {
        if ((flags & 0x80) == 0) {
            return std::nullopt;
        }
        const ByteSpan palette = take_bytes(std::size_t{6} << (flags & 0x07));
        return Bytes(palette.begin(), palette.end());
    }

    /// Data comes in pieces that each start with their length.
    Bytes take_data() {
        Bytes data;
        for (Byte length = take_byte(); length != 0; length = take_byte()) {
            append(data, take_bytes(length));
        }
        return data;
    }

    void take_extension() {
        constexpr Byte frame_control = 0xF9;
        constexpr Byte plain_text = 0x01;
        const Byte label = take_byte();
        const Bytes data = take_data();
        if (label == frame_control && data.size() >= 4) {
            next_.disposal = static_cast<Disposal>(data[0] >> 2 & 7);
            next_.delay = read_unsigned(data, 1, 2, false) * 10ms;
            next_.transparent_index = (data[0] & 1) != 0 ? std::optional(data[3]) : std::nullopt;
        } else if (label == plain_text) {
            next_ = {};  // The control block was for this text, which no viewer draws.
        }
    }

    void take_image() {
        constexpr int most_index_bits = 11;
        if (frames_.size() == most_frames) {
            throw InputError(fmt::format("{}: it has more than the limit of {} frames",
                                         file_->name(), most_frames));
        }
        next_.area = {take_word(), take_word(), take_word(), take_word()};
        const Byte flags = take_byte();
        next_.interlaced = (flags & 0x40) != 0;
        next_.palette = take_palette(flags).value_or(shared_palette_);
        next_.index_bits = take_byte();
        if (next_.index_bits < 1 || next_.index_bits > most_index_bits) {
            file_->refuse_as_damaged("a frame's code size makes no sense");
        }
        next_.codes = take_data();
        frames_.push_back(std::exchange(next_, {}));
    }

    Lookahead* file_;
    std::uint64_t at_ = 13;
    Bytes shared_palette_;
    GifFrame next_;
    std::vector<GifFrame> frames_;
};

/// Where each row of a frame goes, in the order that they are stored.
std::vector<int> row_order(const GifFrame& frame) {
    struct Pass {
        int first;
        int step;
    };
    std::vector<Pass> passes{{0, 1}};
    if (frame.interlaced) {
        passes = {{0, 8}, {4, 8}, {2, 4}, {1, 2}};
    }
    std::vector<int> rows;
    for (const Pass pass : passes) {
        for (int y = pass.first; y < frame.area.height; y += pass.step) {
            rows.push_back(frame.area.y + y);
        }
    }
    return rows;
}

/// Paints the frames one over another. What is past the canvas's edge is left out.
class GifPlayer {
public:
    GifPlayer(std::vector<GifFrame> frames, Size canvas, std::string name)
        : frames_(std::move(frames)), size_(canvas), name_(std::move(name)) {}

    Picture next() {
        const GifFrame& frame = frames_.at(shown_++);
        canvas_.resize(offset_of(0, size_.height));
        Bytes painted = canvas_;
        paint(frame, painted);
        if (frame.disposal != Disposal::Undo) {
            canvas_ = painted;
        }
        if (frame.disposal == Disposal::Clear) {
            clear(frame.area.intersection(Rect::at({}, size_)));
        }
        Picture picture = Picture::from(size_, 4, std::move(painted));
        // As in browsers, a delay of 10 ms or less means that none was chosen.
        picture.delay = frame.delay <= 10ms ? 100ms : frame.delay;
        return picture;
    }

private:
    std::size_t offset_of(int x, int y) const {
        return (static_cast<std::size_t>(y) * size_.width + x) * 4;
    }

    void clear(Rect area) {
        for (int y = area.y; y < area.bottom() && !area.empty(); ++y) {
            std::fill_n(&canvas_[offset_of(area.x, y)], area.width * 4, 0);
        }
    }

    void paint(const GifFrame& frame, Bytes& pixels) const {
        const Rect area = frame.area;
        const std::size_t count = static_cast<std::size_t>(area.width) * area.height;
        const Bytes indices = unpack_lzw(frame.codes, frame.index_bits, count);
        if (indices.size() < count) {
            throw damaged_picture(name_, "GIF", "a frame's pixels are cut short or corrupt");
        }
        std::size_t row_start = 0;
        for (const int y : row_order(frame)) {
            const int right = y < size_.height ? std::min(area.right(), size_.width) : 0;
            for (int x = area.x; x < right; ++x) {
                const std::size_t index = indices[row_start + (x - area.x)];
                if (index == frame.transparent_index) {
                    continue;
                }
                if (index * 3 >= frame.palette.size()) {
                    throw damaged_picture(name_, "GIF", "a pixel's colour is not in the palette");
                }
                std::copy_n(&frame.palette[index * 3], 3, &pixels[offset_of(x, y)]);
                pixels[offset_of(x, y) + 3] = 255;
            }
            row_start += area.width;
        }
    }

    std::vector<GifFrame> frames_;
    Size size_;
    std::string name_;
    std::size_t shown_ = 0;
    Bytes canvas_;
};

void check_animation_size(std::span<const GifFrame> frames, Size canvas, std::string_view name) {
    const auto pixels_in = [](Size size) {
        return static_cast<long long>(size.width) * size.height;
    };
    long long pixels = 0;
    for (const GifFrame& frame : frames) {
        if (!frame.area.empty()) {
            checked_picture_size(frame.area.width, frame.area.height, name);
        }
        pixels += std::max(pixels_in(canvas), pixels_in(frame.area.size()));
    }
    if (pixels > most_animation_pixels) {
        throw InputError(
            fmt::format("{}: {} frames of {}x{} are too many", name, frames.size(), canvas.width,
                        canvas.height),
            fmt::format("the limit is {} megapixels in all", most_animation_pixels / 1'000'000));
    }
}

}  // namespace

bool is_gif(ByteSpan start) {
    return as_text(start).starts_with("GIF8");
}

PictureFile read_gif(Lookahead& file) {
    const std::uint32_t width = file.little_endian(6, 2);
    const std::uint32_t height = file.little_endian(8, 2);
    std::optional<Size> canvas;
    if (width != 0 && height != 0) {
        canvas = checked_picture_size(width, height, file.name());
    }
    std::vector<GifFrame> frames = GifParser(file).parse(file.byte(10));
    if (frames.empty()) {
        file.refuse_as_damaged("it has no image");
    }
    if (!canvas) {
        const Rect first = frames.front().area;
        canvas = checked_picture_size(first.right(), first.bottom(), file.name());
    }
    check_animation_size(frames, *canvas, file.name());
    const int count = static_cast<int>(frames.size());
    const auto player = std::make_shared<GifPlayer>(std::move(frames), *canvas, file.name());
    return {count, [player] { return player->next(); }};
}

}  // namespace vfd
