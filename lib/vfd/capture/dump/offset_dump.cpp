#include "vfd/capture/dump/offset_dump.h"

#include <fmt/core.h>

#include <algorithm>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/capture/dump/dump_words.h"

namespace vfd {

void OffsetTrack::add(std::string_view offset, const Bytes& bytes, Records& out) {
    if (offset.empty() || first_offset_.empty()) {
        finish();
        first_offset_ = offset;
        count_ = offset.empty() ? count_ : 0;
        // od writes six digits in hex, and seven in octal or decimal.
        if (bases_.front() == 8 && offset.size() == 6) {
            bases_ = {16};
        } else if (bases_.front() != 8 && offset.size() != 7) {
            std::erase(bases_, 8);
        }
    } else {
        follow(offset, out);
    }
    last_ = bytes;
    count_ += bytes.size();
    out.push_back({.bytes = bytes});
}

void OffsetTrack::finish() const {
    if (folded_) {
        throw InputError(
            "bytes were lost: a '*' stands for repeated lines, and no offset says how many",
            fmt::format("dump again with {}", full_dump_));
    }
}

bool OffsetTrack::starts_again_at(std::string_view offset) const {
    return offset_value(offset, 16) <= offset_value(first_offset_, 16);
}

void OffsetTrack::restart() {
    first_offset_.clear();
    count_ = 0;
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

void OffsetTrack::follow(std::string_view offset, Records& out) {
    std::erase_if(bases_, [&](int base) { return !gap_before(offset, base); });
    if (bases_.empty()) {
        throw InputError(
            fmt::format("bytes were lost: offset {} does not follow from the line before", offset),
            fmt::format("dump again with {}, and keep every line", full_dump_));
    }
    if (const std::uint64_t gap = *gap_before(offset, bases_.front()); gap > 0) {
        out.push_back({.bytes = last_, .repeats = gap / last_.size()});
        count_ += gap;
        bases_.resize(1);
    }
    folded_ = false;
}

bool is_offset(std::string_view word) {
    return word.size() >= 4 && word.size() <= 16 && is_hex_number(word);
}

std::optional<OffsetLine> pairs_after(std::string_view offset, std::string_view rest) {
    OffsetLine line{offset};
    const auto words = split_words(rest);
    return append_hex_pairs(line.bytes, words) == words.size() ? std::optional(line) : std::nullopt;
}

void OffsetDump::parse(std::string_view text, Records& out) {
    if (is_remark(text)) {
        return;
    }
    if (trim(text) == "*") {
        offsets_.fold();
        return;
    }
    if (const auto line = split_(text)) {
        offsets_.add(line->offset, line->bytes, out);
        return;
    }
    const auto words = words_of(text);
    const auto is_bytes = [](const DumpWord& word) { return is_unmistakable_hex(word.text); };
    const bool has_offset = !words.empty() && is_offset(words[0].text) && words[0].text[0] == '0';
    const bool is_title = !offsets_.has_bytes() && !has_offset &&
                          std::count_if(words.begin(), words.end(), is_bytes) < 2;
    if (!is_title) {
        throw InputError("this line is not part of the dump", "remove it, or put a # in front");
    }
}

}  // namespace vfd
