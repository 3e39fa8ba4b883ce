#pragma once

#include "vfd/base/peek_source.h"

namespace vfd {

inline constexpr std::size_t largest_picture_file = std::size_t{512} << 20;

/// Looks into the picture file that a source is at, reading only as far as it is asked to. That
/// finds the end of one file among several, even in a live pipe. Everything throws InputError.
class Lookahead {
public:
    /// `input` must outlive it. `format` names the kind of file in messages.
    Lookahead(PeekSource& input, std::string_view format) : input_(&input), format_(format) {}

    const std::string& name() const { return input_->name(); }

    /// The file as far as it has been read: at least `count` bytes, unless it ends first. They
    /// stay valid until more is read.
    ByteSpan at_least(std::uint64_t count);

    /// These refuse a file that ends too soon.
    ByteSpan bytes(std::uint64_t offset, std::uint64_t count);
    Byte byte(std::uint64_t offset) { return bytes(offset, 1).front(); }
    std::uint32_t little_endian(std::uint64_t offset, std::size_t size);
    std::uint32_t big_endian(std::uint64_t offset, std::size_t size);

    /// Gives the whole file, and moves the source on to what follows it.
    ByteSpan take(std::uint64_t length);

    [[noreturn]] void refuse_as_damaged(std::string_view cause) const;

    /// For a sound file of a rare kind, such as "64-bit".
    [[noreturn]] void refuse_kind(std::string_view kind) const;

private:
    PeekSource* input_;
    std::string_view format_;
};

}  // namespace vfd
