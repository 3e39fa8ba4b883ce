#include "vfd/image/xbm.h"

#include <fmt/core.h>

#include <algorithm>

#include "vfd/base/c_source.h"
#include "vfd/base/error.h"
#include "vfd/base/names.h"
#include "vfd/base/text_decoder.h"

namespace vfd {
namespace {

std::string xbm_text(ByteSpan content) {
    return lower_case(CommentStripper().strip(TextDecoder(TextDecoder::unchecked).feed(content)));
}

/// The value of `#define NAME_suffix`.
std::optional<long long> defined_value(std::span<const std::string_view> words,
                                       std::string_view suffix) {
    for (std::size_t i = 0; i + 2 < words.size(); ++i) {
        if (words[i] == "#define" && words[i + 1].ends_with(suffix)) {
            return parse_c_integer(words[i + 2]);
        }
    }
    return std::nullopt;
}

}  // namespace

bool is_xbm(ByteSpan start) {
    return defined_value(split_words(xbm_text(start), " \t\r\n"), "width").has_value();
}

Picture read_xbm(ByteSpan content, std::string_view file) {
    const auto damaged = [&](std::string_view cause) {
        return InputError(fmt::format("{}: damaged XBM: {}", file, cause));
    };
    const std::string text = xbm_text(content);
    const std::size_t open = text.find('{');
    const std::size_t close = text.find('}', open);
    const auto header = split_words(std::string_view(text).substr(0, open), " \t\r\n");
    const auto width = defined_value(header, "width");
    const auto height = defined_value(header, "height");
    if (!width || !height) {
        throw damaged("its width or height is not defined");
    }
    const Size size = checked_picture_size(*width, *height, file);
    if (close == std::string::npos) {
        throw damaged("it is cut short");
    }
    const int bits = std::find(header.begin(), header.end(), "short") != header.end() ? 16 : 8;
    const std::size_t per_row = (size.width + bits - 1) / bits;
    const auto values =
        split_words(std::string_view(text).substr(open + 1, close - open - 1), " \t\r\n,");
    if (values.size() != per_row * size.height) {
        throw damaged(fmt::format("{}x{} needs {} values, but it has {}", size.width, size.height,
                                  per_row * size.height, values.size()));
    }
    Bytes pixels;
    for (std::size_t i = 0; i < values.size(); ++i) {
        const long long value = parse_c_integer(values[i]).value_or(-1);
        if (value < 0 || value >> bits != 0) {
            throw damaged(
                fmt::format("'{}' is not a value of {} bits", values[i].substr(0, 20), bits));
        }
        const int first = static_cast<int>(i % per_row) * bits;
        for (int x = first; x < std::min(first + bits, size.width); ++x) {
            pixels.push_back((value >> (x - first) & 1) != 0 ? 255 : 0);
        }
    }
    return Picture::from(size, 1, std::move(pixels));
}

}  // namespace vfd
