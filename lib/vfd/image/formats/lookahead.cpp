#include "vfd/image/formats/lookahead.h"

#include <fmt/core.h>

#include <algorithm>

#include "vfd/base/error.h"
#include "vfd/image/picture.h"

namespace vfd {

ByteSpan Lookahead::at_least(std::uint64_t count) {
    const ByteSpan ahead = input_->peek(
        static_cast<std::size_t>(std::min<std::uint64_t>(count, largest_picture_file + 1)));
    if (count > largest_picture_file && ahead.size() > largest_picture_file) {
        refuse_as_too_large(*input_, largest_picture_file);
    }
    return ahead;
}

ByteSpan Lookahead::bytes(std::uint64_t offset, std::uint64_t count) {
    const ByteSpan ahead = at_least(offset + count);
    if (ahead.size() < offset + count) {
        refuse_as_damaged("it is cut short");
    }
    return ahead.subspan(static_cast<std::size_t>(offset), static_cast<std::size_t>(count));
}

std::uint32_t Lookahead::little_endian(std::uint64_t offset, std::size_t size) {
    return read_unsigned(bytes(offset, size), 0, size, false);
}

std::uint32_t Lookahead::big_endian(std::uint64_t offset, std::size_t size) {
    return read_unsigned(bytes(offset, size), 0, size, true);
}

ByteSpan Lookahead::take(std::uint64_t length) {
    const ByteSpan file = bytes(0, length);
    input_->skip(file.size());
    return file;
}

void Lookahead::refuse_as_damaged(std::string_view cause) const {
    throw damaged_picture(name(), format_, cause);
}

void Lookahead::refuse_kind(std::string_view kind) const {
    throw InputError(fmt::format("{}: {} {} files cannot be read", name(), kind, format_),
                     "convert it on the way: convert FILE png:- | vfd-img");
}

}  // namespace vfd
