#pragma once

#include <deque>

#include "text/text_show.h"
#include "vfd/base/input_file.h"
#include "vfd/base/text_decoder.h"

namespace vfd::cmd {

/// Reads text as it arrives. Throws InputError for any that is not in the encoding.
class TextReader {
public:
    /// `input` must outlive it.
    TextReader(ByteSource& input, const std::string& encoding)
        : input_(&input), decoder_(encoding) {}

    void read_into(TextShow& show);

    /// True if visible text has come that the show has not yet been given. It does not wait.
    bool has_more();

private:
    void read_some();

    ByteSource* input_;
    TextDecoder decoder_;
    std::deque<char32_t> unread_;
    bool ended_ = false;
};

}  // namespace vfd::cmd
