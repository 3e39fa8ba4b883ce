#include "vfd/base/line_reader.h"

#include <fmt/core.h>

#include "vfd/base/error.h"

namespace vfd {

std::size_t LineReader::line_end() {
    if (after_return_ && start_ < text_.size()) {
        start_ += text_[start_] == '\n' ? 1 : 0;
        after_return_ = false;
    }
    searched_ = std::max(searched_, start_);
    while (searched_ < text_.size() && text_[searched_] != '\n' && text_[searched_] != '\r') {
        ++searched_;
    }
    return searched_ < text_.size() ? searched_ : std::string::npos;
}

void LineReader::check_length(std::size_t length) const {
    if (length > longest_line) {
        throw InputError(fmt::format("{}:{}: the line is longer than {} bytes", name(), number_ + 1,
                                     longest_line),
                         "break it into shorter lines");
    }
}

void LineReader::read_more() {
    check_length(text_.size() - start_);
    text_.erase(0, start_);
    searched_ -= start_;
    start_ = 0;
    const ByteSpan bytes = source_->read_some();
    text_ += bytes.empty() ? decoder_.finish() : decoder_.feed(bytes);
    ended_ = bytes.empty() || decoder_.failed();
}

bool LineReader::has_next() {
    while (line_end() == std::string::npos && !ended_) {
        if (!source_->wait(Duration::zero())) {
            return false;
        }
        read_more();
    }
    return true;
}

std::optional<std::string_view> LineReader::next() {
    while (line_end() == std::string::npos && !ended_) {
        read_more();
    }
    std::size_t end = line_end();
    if (end == std::string::npos && decoder_.failed()) {
        throw InputError(fmt::format("{}:{}:{}: not valid {}", name(), number_ + 1,
                                     text_.size() - start_ + 1, decoder_.encoding()),
                         "save the file as UTF-8, or as UTF-16 with a byte-order mark");
    }
    if (start_ >= text_.size()) {
        return std::nullopt;
    }
    end = std::min(end, text_.size());
    check_length(end - start_);
    const std::string_view line = std::string_view(text_).substr(start_, end - start_);
    after_return_ = text_[end] == '\r';
    start_ = std::min(end + 1, text_.size());
    ++number_;
    return line;
}

}  // namespace vfd
