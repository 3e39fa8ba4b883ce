#pragma once

#include <memory>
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

    /// `encoding` is any name that iconv knows; others throw UsageError.
    explicit TextDecoder(std::string encoding = "UTF-8");

    /// The text of the characters that `bytes` completes, up to the first invalid byte.
    std::string feed(ByteSpan bytes);

    /// What is left at the end of input. A character cut short is invalid.
    std::string finish();

    /// True once an invalid byte was met. No more text follows.
    bool failed() const { return failed_; }

    /// How many input bytes were decoded: after a failure, the offset of the invalid one.
    std::uint64_t offset() const { return offset_; }

    const std::string& encoding() const { return encoding_; }

private:
    struct Closer {
        void operator()(void* converter) const;
    };

    void use(std::string encoding);
    bool read_mark(bool at_end);
    std::string decode(bool at_end);
    std::string check_utf8();
    std::string convert();

    std::string encoding_;
    std::unique_ptr<void, Closer> converter_;  ///< Null for UTF-8, which needs only checking.
    std::string pending_;
    std::uint64_t offset_ = 0;
    bool mark_read_ = false;
    bool failed_ = false;
};

}  // namespace vfd
