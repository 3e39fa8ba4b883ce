#include "vfd/image/c_array/array_picture.h"

#include <fmt/core.h>

#include <algorithm>

#include "vfd/base/strings.h"
#include "vfd/base/text_decoder.h"
#include "vfd/image/c_array/array_reader.h"

namespace vfd {
namespace {

/// An array without a size of its own is tried against every size in the file.
constexpr std::size_t most_sizes_tried = 20'000'000;

using Arrays = std::vector<const CArray*>;

/// "a, b or c", of the first few.
std::string names_among(const Arrays& arrays) {
    constexpr std::size_t most_named = 12;
    std::vector<std::string_view> names;
    for (std::size_t i = 0; i < std::min(arrays.size(), most_named); ++i) {
        names.push_back(arrays[i]->shown_name());
    }
    if (arrays.size() > most_named) {
        names.emplace_back("another");
    }
    return list_of(names);
}

/// The arrays that are to be drawn.
Arrays choose_arrays(const CDeclarations& source, const SourceIndex& index, std::string_view file,
                     const ArrayOptions& options) {
    Arrays arrays;
    for (const CArray& array : source.arrays) {
        // Tables of pointers, strings and measurements are no pictures.
        if (!array.is_declared_with({"*", "float", "double", "int", "long", "String"}) &&
            (!array.values.empty() || array.is_declared_with({"char", "uint8_t"}))) {
            arrays.push_back(&array);
        }
    }
    if (arrays.empty()) {
        return arrays;
    }
    if (!options.name.empty()) {
        const std::string names = names_among(arrays);
        std::erase_if(arrays, [&](const CArray* array) { return array->name != options.name; });
        if (arrays.empty()) {
            throw InputError(fmt::format("{}: it has no array named '{}'", file, options.name),
                             "give --array " + names);
        }
    }
    const auto unsized = std::stable_partition(
        arrays.begin(), arrays.end(),
        [&](const CArray* array) { return has_known_size(*array, index, options); });
    if (unsized != arrays.begin() && unsized != arrays.end()) {
        options.warn(fmt::format("{}: no size is given for {}, so that is left out", file,
                                 names_among({unsized, arrays.end()})));
        arrays.erase(unsized, arrays.end());
    }
    return arrays;
}

Picture picture_of_dots(const Bitmap& dots) {
    Bytes pixels;
    for (int y = 0; y < dots.height(); ++y) {
        for (const auto dot : dots.row(y)) {
            pixels.push_back(dot != 0 ? 255 : 0);
        }
    }
    return Picture::from(dots.size(), 1, std::move(pixels));
}

}  // namespace

bool may_be_c_source(ByteSpan start) {
    const std::string text = TextDecoder(TextDecoder::unchecked).feed(start);
    const std::array<std::string_view, 8> signs{"/*", "//", "#", "{", "0x", "0X", "0b", "B0"};
    return text.find('\0') == std::string::npos &&
           std::any_of(signs.begin(), signs.end(), [&](auto sign) { return contains(text, sign); });
}

PictureFile read_array_pictures(ByteSpan content, std::string_view file,
                                const ArrayOptions& options) {
    const std::string text = TextDecoder(TextDecoder::unchecked).feed(content);
    const CDeclarations source = find_c_declarations(text);
    const SourceIndex index(source);
    if (source.arrays.size() > most_frames ||
        std::uint64_t{source.arrays.size()} * index.size_count() > most_sizes_tried) {
        throw InputError(fmt::format("{}: its {} arrays are too many", file, source.arrays.size()),
                         "split the file");
    }
    const Arrays arrays = choose_arrays(source, index, file, options);
    const auto frames = std::make_shared<std::vector<Bitmap>>();
    for (const CArray* array : arrays) {
        for (Bitmap& frame : read_array(*array, index, file, options)) {
            frames->push_back(std::move(frame));
        }
        if (frames->back().size() != frames->front().size()) {
            throw InputError(
                fmt::format("{}: its pictures differ in size, so they are not frames", file),
                "choose one with --array " + names_among(arrays));
        }
    }
    return {static_cast<int>(frames->size()), [frames, next = std::size_t{0}]() mutable {
                return picture_of_dots(frames->at(next++));
            }};
}

}  // namespace vfd
