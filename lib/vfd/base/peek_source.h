#pragma once

#include "vfd/base/input_file.h"

namespace vfd {

/// A source that can be looked into before it is read.
class PeekSource final : public ByteSource {
public:
    /// `source` must outlive it.
    explicit PeekSource(ByteSource& source) : source_(&source) {}

    const std::string& name() const override { return source_->name(); }
    ByteSpan read_some() override;
    bool wait(Duration patience) override {
        return !ahead().empty() || ended_ || source_->wait(patience);
    }
    std::optional<std::uint64_t> bytes_left() const override {
        const auto unread = source_->bytes_left();
        return unread ? std::optional(*unread + ahead().size()) : std::nullopt;
    }

    /// What lies ahead: at least `count` bytes, unless the input ends first.
    ByteSpan peek(std::size_t count);

    /// Up to about `count` bytes, waiting no longer than `patience` after the first.
    ByteSpan sample(std::size_t count, Duration patience);

    void skip(std::size_t count) { start_ += count; }

    /// True if what was peeked is all there is.
    bool ended() const { return ended_; }

private:
    ByteSpan ahead() const { return ByteSpan(buffer_).subspan(start_); }

    ByteSource* source_;
    Bytes buffer_;
    std::size_t start_ = 0;
    bool ended_ = false;
};

}  // namespace vfd
