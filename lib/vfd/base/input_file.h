#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>

#include "vfd/base/bytes.h"
#include "vfd/base/descriptor.h"
#include "vfd/base/duration.h"

namespace vfd {

/// Bytes that come in pieces, from a file, a live pipe or memory.
class ByteSource {
public:
    virtual ~ByteSource() = default;

    /// What to call it in messages.
    virtual const std::string& name() const = 0;

    /// Waits for some bytes, which stay valid until the next call. Empty at the end.
    virtual ByteSpan read_some() = 0;

    /// True once read_some() would not block, false if `patience` runs out first.
    virtual bool wait(Duration /*patience*/) { return true; }

    /// How many bytes are still to come, if that is known without reading them.
    virtual std::optional<std::uint64_t> bytes_left() const { return std::nullopt; }

    /// Throws InputError if more than `limit` bytes are known to be left. Reads nothing.
    void refuse_if_larger(std::uint64_t limit) const;

    /// Everything that is left. Throws InputError past `limit` bytes.
    Bytes read_all(std::size_t limit);
};

/// Throws the InputError for a `source` that has more than `limit` bytes.
[[noreturn]] void refuse_as_too_large(const ByteSource& source, std::uint64_t limit);

/// A named file, or standard input for "-". Failures throw InputError.
class InputFile final : public ByteSource {
public:
    explicit InputFile(const std::string& path);

    const std::string& name() const override { return name_; }
    ByteSpan read_some() override;

    bool wait(Duration patience) override;
    std::optional<std::uint64_t> bytes_left() const override;

    /// False for a pipe or terminal, which may never end and cannot be read twice.
    bool is_regular() const;

    /// For poll(). Nothing is buffered between calls of read_some().
    int descriptor() const { return file_.get(); }

private:
    std::string name_;
    Descriptor file_;
    Bytes buffer_;
};

/// Hands out `bytes`, which must outlive it, at most `piece` at a time.
class MemorySource final : public ByteSource {
public:
    explicit MemorySource(ByteSpan bytes, std::string name = "input", std::size_t piece = SIZE_MAX);

    const std::string& name() const override { return name_; }
    ByteSpan read_some() override;
    std::optional<std::uint64_t> bytes_left() const override { return rest_.size(); }

private:
    ByteSpan rest_;
    std::string name_;
    std::size_t piece_;
};

}  // namespace vfd
