#include "vfd/capture/dump/offset_track.h"

#include <fmt/core.h>

#include <utility>

#include "vfd/base/error.h"
#include "vfd/capture/dump/dump_words.h"

namespace vfd {
namespace {

constexpr std::string_view dump_in_full =
    "dump again with xxd, hexdump -Cv or od -v -tx1, and keep every line";

}  // namespace

void OffsetTrack::add(std::string_view offset, Record line, Records& out) {
    if (offset.empty() || first_offset_.empty() ||
        offset_value(offset, 16) <= offset_value(first_offset_, 16)) {
        finish();
        first_offset_ = offset;
        count_ = 0;
    } else {
        follow(offset, line, out);
    }
    last_ = line.bytes;
    count_ += last_.size();
    out.push_back(std::move(line));
}

void OffsetTrack::finish() const {
    if (folded_) {
        throw InputError(
            "bytes were lost: a '*' stands for repeated lines, and no offset says how many",
            std::string(dump_in_full));
    }
}

/// How many bytes a `*` stands for before `offset`. Nothing if the offset cannot be in this base.
std::optional<std::uint64_t> OffsetTrack::gap_before(std::string_view offset, int base) const {
    constexpr std::uint64_t largest_fold = std::uint64_t{1} << 32;
    const auto first = offset_value(first_offset_, base);
    const auto here = offset_value(offset, base);
    if (!first || !here) {
        return std::nullopt;
    }
    const std::uint64_t gap = *here - *first - count_;
    const bool is_whole_lines = !last_.empty() && gap < largest_fold && gap % last_.size() == 0;
    if (gap == 0 || (folded_ && is_whole_lines)) {
        return gap;
    }
    return std::nullopt;
}

void OffsetTrack::follow(std::string_view offset, const Record& line, Records& out) {
    std::erase_if(bases_, [&](int base) { return !gap_before(offset, base); });
    if (bases_.empty()) {
        throw InputError(
            fmt::format("bytes were lost: offset {} does not follow from the line before", offset),
            std::string(dump_in_full));
    }
    if (const std::uint64_t gap = *gap_before(offset, bases_.front()); gap > 0) {
        Record& folded = out.emplace_back(line);
        folded.bytes = last_;
        folded.repeats = gap / last_.size();
        if (bases_.size() > 1 && bases_.front() == 8) {
            folded.doubt =
                "the offsets are taken for octal, which decides how many lines the '*' stands for; "
                "od -v folds none";
        }
        count_ += gap;
        bases_.resize(1);
    }
    folded_ = false;
}

}  // namespace vfd
