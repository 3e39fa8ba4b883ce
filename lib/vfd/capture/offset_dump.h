#pragma once

#include "vfd/base/error.h"
#include "vfd/capture/parser.h"

// Dumps whose lines are an offset, bytes, and maybe the bytes as text.

namespace vfd {

struct DumpLine {
    std::string_view offset;  ///< Empty if the dump has none.
    Bytes bytes;
};

using SplitDumpLine = std::optional<DumpLine> (*)(std::string_view line);

bool is_offset(std::string_view word);

/// Nothing unless `rest` is all hex pairs.
std::optional<DumpLine> pairs_after(std::string_view offset, std::string_view rest);

/// Checks that offsets follow on, and unfolds the repeated lines that a `*` stands for.
class OffsetDump final : public CaptureParser {
public:
    /// `unfolded` is the command that would dump every line.
    OffsetDump(SplitDumpLine split, std::vector<int> bases, std::string_view unfolded)
        : split_(split), bases_(std::move(bases)), unfolded_(unfolded) {}

    void parse(std::string_view text, Records& out) override;
    void finish(Records& out) override;

    /// For a dump whose offsets start again.
    void restart();

private:
    InputError lost_fold() const;
    std::optional<std::uint64_t> gap_in(std::string_view offset, int base) const;
    void follow_offset(std::string_view offset, Records& out);

    SplitDumpLine split_;
    std::vector<int> bases_;  ///< That the offsets may still be in, the likeliest first.
    std::string_view unfolded_;
    std::string first_offset_;
    std::uint64_t count_ = 0;
    Bytes last_;
    bool folded_ = false;
};

}  // namespace vfd
