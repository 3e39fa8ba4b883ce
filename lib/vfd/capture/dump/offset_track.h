#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "vfd/capture/parser.h"

namespace vfd {

/// Checks that a dump's offsets follow on, and unfolds the repeated lines that a `*` stands for.
class OffsetTrack {
public:
    /// The offsets are in one of `bases`, the likeliest first.
    explicit OffsetTrack(std::vector<int> bases) : bases_(std::move(bases)) {}

    /// Appends `line`, after any that a `*` stood for. `offset` is empty if the line has none, and
    /// may start again for a new block.
    void add(std::string_view offset, Record line, Records& out);
    /// Takes a line that is only a `*`.
    void fold() { folded_ = true; }
    /// Throws InputError if the last line was a `*`.
    void finish() const;

private:
    std::optional<std::uint64_t> gap_before(std::string_view offset, int base) const;
    void follow(std::string_view offset, const Record& line, Records& out);

    std::vector<int> bases_;
    std::string first_offset_;
    std::uint64_t count_ = 0;
    Bytes last_;
    bool folded_ = false;
};

}  // namespace vfd
