#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "vfd/base/input_file.h"
#include "vfd/base/text_decoder.h"

namespace vfd {

/// Reads a text file a line at a time as UTF-8, whatever its byte-order mark and line ends.
class LineReader {
public:
    /// What to do about text that is not valid UTF-8.
    enum class Invalid { Refuse, Tolerate };

    /// In bytes of UTF-8, without the line end.
    static constexpr std::size_t longest_line = std::size_t{4} << 20;

    /// `source` must outlive it.
    explicit LineReader(ByteSource& source, Invalid invalid = Invalid::Refuse)
        : source_(&source),
          decoder_(invalid == Invalid::Refuse ? "UTF-8" : TextDecoder::unchecked) {}

    /// The next line without its end, valid until the next call. Throws InputError.
    std::optional<std::string_view> next();

    /// True if next() has a line, or the end, without waiting for the source.
    bool has_next();

    /// Of the line last given, from 1.
    int number() const { return number_; }
    const std::string& name() const { return source_->name(); }

private:
    std::size_t line_end();
    void check_length(std::size_t length) const;
    void read_more();

    ByteSource* source_;
    TextDecoder decoder_;
    std::string text_;
    std::size_t start_ = 0;
    std::size_t searched_ = 0;
    int number_ = 0;
    bool after_return_ = false;
    bool ended_ = false;
};

}  // namespace vfd
