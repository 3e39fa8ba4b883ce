#include "vfd/base/peek_source.h"

#include <utility>

namespace vfd {
namespace {

// A buffer that outgrows the first size is given the second at once. Each doubling on the way would
// hold a photograph twice, while room that is never written to takes no memory.
constexpr std::size_t small_buffer = std::size_t{96} << 10;
constexpr std::size_t large_buffer = std::size_t{32} << 20;

}  // namespace

ByteSpan PeekSource::read_some() {
    const ByteSpan next = peek(1);
    skip(next.size());
    return next;
}

ByteSpan PeekSource::peek(std::size_t count) {
    while (ahead().size() < count && !ended_) {
        buffer_.erase(buffer_.begin(),
                      buffer_.begin() + static_cast<std::ptrdiff_t>(std::exchange(start_, 0)));
        const ByteSpan more = source_->read_some();
        if (buffer_.size() > small_buffer) {
            buffer_.reserve(large_buffer);
        }
        append(buffer_, more);
        ended_ = more.empty();
    }
    return ahead();
}

ByteSpan PeekSource::sample(std::size_t count, Duration patience) {
    peek(1);
    const auto deadline = std::chrono::steady_clock::now() + patience;
    while (ahead().size() < count && !ended_ &&
           source_->wait(deadline - std::chrono::steady_clock::now())) {
        peek(ahead().size() + 1);
    }
    return ahead();
}

}  // namespace vfd
