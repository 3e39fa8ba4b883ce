#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <vector>

namespace vfd {

/// Text that is written in many small pieces, as a listing is. Unlike a string, it lends its spare
/// room without clearing it first.
class TextBuffer {
public:
    /// Appends what `write(out)` writes. That may use `room` characters, and gives the end of
    /// those that count.
    template <class Write>
    void append_up_to(std::size_t room, Write write) {
        if (storage_.size() - size_ < room) {
            storage_.resize(2 * size_ + room);
        }
        char* const start = storage_.data();
        size_ = static_cast<std::size_t>(write(start + size_) - start);
    }

    void operator+=(std::string_view more) {
        append_up_to(more.size(), [&](char* out) { return out + more.copy(out, more.size()); });
    }

    void operator+=(char more) { *this += std::string_view(&more, 1); }

    /// It is valid until more is appended.
    std::string_view text() const { return {storage_.data(), size_}; }
    std::size_t size() const { return size_; }

    void cut_to(std::size_t size) { size_ = std::min(size_, size); }

private:
    std::vector<char> storage_;
    std::size_t size_ = 0;
};

}  // namespace vfd
