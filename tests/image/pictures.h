#pragma once

#include <vector>

#include "support/files.h"
#include "support/values.h"
#include "vfd/image/convert/convert.h"
#include "vfd/image/picture_reader.h"

// What the tests of pictures share.

namespace vfd::test {

inline Bitmap letter_f() {
    return art({"#####.", "#.....", "###...", "#....#"});
}

inline Bytes picture_file(const std::string& name) {
    return read_file(data_path("pictures/" + name));
}

inline std::vector<Picture> read_all_frames(ByteSpan file, const ArrayOptions& arrays = {}) {
    MemorySource source(file, "file", 7);
    PictureReader reader(source, arrays);
    std::vector<Picture> frames;
    while (auto picture = reader.next()) {
        frames.push_back(std::move(*picture));
    }
    return frames;
}

inline Bitmap convert(const Picture& picture, const ConvertOptions& options,
                      bool animated = false) {
    return Converter(options).convert(picture, animated);
}

/// A dot for each pixel.
inline Bitmap dots_of(const Picture& picture) {
    return convert(picture, {.box = picture.size});
}

inline Bitmap dots_of(ByteSpan file, Size box = {6, 4}) {
    return convert(read_all_frames(file).at(0), {.box = box});
}

inline std::string problem_with(ByteSpan file, const ArrayOptions& arrays = {}) {
    return error_from([&] { read_all_frames(file, arrays); });
}

template <class Level>
Picture grey_picture(Size size, Level level) {
    Bytes pixels;
    for (int y = 0; y < size.height; ++y) {
        for (int x = 0; x < size.width; ++x) {
            pixels.push_back(static_cast<Byte>(level(x, y)));
        }
    }
    return Picture::from(size, 1, std::move(pixels));
}

inline Picture picture_of(const Bitmap& dots) {
    return grey_picture(dots.size(), [&](int x, int y) { return dots.get(x, y) ? 255 : 0; });
}

}  // namespace vfd::test
