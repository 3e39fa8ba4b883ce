#pragma once

#include "vfd/capture/parser.h"

// Dumps whose lines are an offset, bytes, and maybe the bytes as text.

namespace vfd {

/// Checks that offsets follow on, and unfolds the repeated lines that a `*` stands for.
class OffsetTrack {
public:
    /// The offsets are in one of `bases`. `full_dump` is a command that would print every line.
    OffsetTrack(std::vector<int> bases, std::string_view full_dump)
        : bases_(std::move(bases)), full_dump_(full_dump) {}

    /// Takes a line. `offset` is empty if the dump has none.
    void add(std::string_view offset, const Bytes& bytes, Records& out);
    /// Takes a line that is only a `*`.
    void fold() { folded_ = true; }
    /// Throws InputError if the dump ends with a `*`.
    void finish() const;

    bool has_bytes() const { return count_ > 0; }
    bool starts_again_at(std::string_view offset) const;
    void restart();

private:
    std::optional<std::uint64_t> gap_before(std::string_view offset, int base) const;
    void follow(std::string_view offset, Records& out);

    std::vector<int> bases_;  ///< That the offsets may still be in, the likeliest first.
    std::string_view full_dump_;
    std::string first_offset_;
    std::uint64_t count_ = 0;
    Bytes last_;
    bool folded_ = false;
};

struct OffsetLine {
    std::string_view offset;  ///< Empty if the dump has none.
    Bytes bytes;
};

using SplitOffsetLine = std::optional<OffsetLine> (*)(std::string_view line);

bool is_offset(std::string_view word);

/// Nothing unless `rest` is all hex pairs.
std::optional<OffsetLine> pairs_after(std::string_view offset, std::string_view rest);

/// Reads a dump whose every line, after any title, must be one that `split` knows.
class OffsetDump final : public CaptureParser {
public:
    OffsetDump(SplitOffsetLine split, std::vector<int> bases, std::string_view full_dump)
        : split_(split), offsets_(std::move(bases), full_dump) {}

    void parse(std::string_view text, Records& out) override;
    void finish(Records& /*out*/) override { offsets_.finish(); }

    /// For a dump whose offsets start again.
    void restart() { offsets_.restart(); }

private:
    SplitOffsetLine split_;
    OffsetTrack offsets_;
};

}  // namespace vfd
