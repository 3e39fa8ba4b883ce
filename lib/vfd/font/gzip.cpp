#include "vfd/font/gzip.h"

#include <fmt/core.h>
#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <memory>
#include <new>

#include "vfd/base/error.h"

namespace vfd {

bool is_gzip(ByteSpan file) {
    return as_text(file).starts_with("\x1F\x8B");
}

Bytes gunzip(ByteSpan file, const std::string& name, std::size_t limit) {
    constexpr int gzip_header = 16;  // Added to the window's size, it chooses gzip over zlib.
    z_stream stream{};
    if (inflateInit2(&stream, MAX_WBITS + gzip_header) != Z_OK) {
        throw std::bad_alloc();
    }
    const std::unique_ptr<z_stream, int (*)(z_stream*)> owner(&stream, inflateEnd);
    stream.next_in = file.data();
    stream.avail_in = static_cast<uInt>(file.size());
    Bytes content;
    std::array<Byte, 32768> piece{};
    for (int status = Z_OK; status != Z_STREAM_END;) {
        stream.next_out = piece.data();
        stream.avail_out = static_cast<uInt>(piece.size());
        status = inflate(&stream, Z_NO_FLUSH);
        if (status == Z_MEM_ERROR) {
            throw std::bad_alloc();
        }
        if (status != Z_OK && status != Z_STREAM_END) {
            throw InputError(fmt::format("{}: damaged gzip file: {}", name,
                                         stream.msg != nullptr ? stream.msg : "it is cut short"),
                             "copy or download it again");
        }
        const std::size_t count = piece.size() - stream.avail_out;
        if (count > limit - content.size()) {
            throw InputError(
                fmt::format("{}: unpacks to more than the limit of {} bytes", name, limit));
        }
        append(content, ByteSpan(piece).first(count));
        if (status == Z_STREAM_END && is_gzip(file.last(stream.avail_in))) {
            status = inflateReset(&stream);  // Joined gzip files hold their joined contents.
        }
    }
    return content;
}

}  // namespace vfd
