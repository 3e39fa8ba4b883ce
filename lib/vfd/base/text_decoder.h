#pragma once

#include <memory>
#include <optional>
#include <string>

#include "vfd/base/bytes.h"

namespace vfd {

/// Turns a text file's bytes into UTF-8, however they are cut into pieces. A byte-order mark
/// chooses UTF-8, UTF-16 or UTF-32 and is dropped; without one, the given encoding applies.
/// Line ends are left as they are.
class TextDecoder {
public:
    /// As an encoding: bytes pass as they are, for readers that only look at the ASCII.
    static constexpr const char* unchecked = "unchecked bytes";

    /// What an invalid byte does: end the text, or become U+FFFD.
    enum class OnInvalid { Stop, Replace };

    /// `encoding` is any name that iconv knows; others throw UsageError.
    explicit TextDecoder(std::string encoding = "UTF-8", OnInvalid on_invalid = OnInvalid::Stop);

    /// The text of the characters that `bytes` completes.
    std::string feed(ByteSpan bytes);

    /// What is left at the end of input. A character cut short is invalid.
    std::string finish();

    /// True once an invalid byte was met.
    bool failed() const { return first_invalid_.has_value(); }

    /// How many input bytes were decoded: after a failure, the offset of the first invalid one.
    std::uint64_t offset() const { return first_invalid_.value_or(offset_); }

    const std::string& encoding() const { return encoding_; }

private:
    struct Closer {
        void operator()(void* converter) const;
    };

    void use(std::string encoding);
    bool read_mark(bool at_end);
    std::string decode(bool at_end);
    bool has_stopped() const { return failed() && on_invalid_ == OnInvalid::Stop; }

    /// These move what is valid from the front of `rest` to `text`. True if an invalid byte is
    /// next, false if nothing or the start of a character is.
    bool take_valid(std::string_view& rest, std::string& text);
    bool convert(std::string_view& rest, std::string& text);

    std::size_t invalid_length(std::string_view rest) const;

    OnInvalid on_invalid_;
    std::string encoding_;
    std::unique_ptr<void, Closer> converter_;  ///< Null for UTF-8, which needs only checking.
    std::string pending_;
    std::uint64_t offset_ = 0;
    std::optional<std::uint64_t> first_invalid_;
    bool mark_read_ = false;
};

}  // namespace vfd
