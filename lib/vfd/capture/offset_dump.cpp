#include "vfd/capture/offset_dump.h"

#include <fmt/core.h>

#include <charconv>

#include "vfd/base/names.h"

namespace vfd {
namespace {

std::optional<std::uint64_t> value_in(std::string_view digits, int base) {
    std::uint64_t value = 0;
    const auto [end, error] = std::from_chars(digits.begin(), digits.end(), value, base);
    return error == std::errc() && end == digits.end() ? std::optional(value) : std::nullopt;
}

}  // namespace

bool is_offset(std::string_view word) {
    return word.size() >= 4 && word.size() <= 16 && is_hex_number(word);
}

std::optional<DumpLine> pairs_after(std::string_view offset, std::string_view rest) {
    DumpLine line{offset};
    const auto words = split_words(rest);
    return append_hex_pairs(line.bytes, words) == words.size() ? std::optional(line) : std::nullopt;
}

void OffsetDump::parse(std::string_view text, Records& out) {
    if (is_remark(text)) {
        return;
    }
    if (trim(text) == "*") {
        folded_ = true;
    } else if (const auto line = split_(text)) {
        follow_offset(line->offset, out);
        last_ = line->bytes;
        count_ += last_.size();
        out.push_back({.bytes = last_});
    } else if (const auto words = split_words(text, " \t:");
               count_ > 0 ||
               (!words.empty() && is_offset(words.front()) && words.front().starts_with('0'))) {
        throw InputError("this line is not part of the dump");
    }
}

void OffsetDump::finish(Records& /*out*/) {
    if (folded_) {
        throw lost_fold();
    }
}

void OffsetDump::restart() {
    first_offset_.clear();
    count_ = 0;
}

InputError OffsetDump::lost_fold() const {
    return InputError(
        "bytes were lost: a '*' stands for repeated lines, and no offset says how many",
        fmt::format("dump again with {}", unfolded_));
}

/// How many bytes are missing before `offset`, if that can be so in this base.
std::optional<std::uint64_t> OffsetDump::gap_in(std::string_view offset, int base) const {
    constexpr std::uint64_t largest_fold = std::uint64_t{1} << 32;
    const auto first = value_in(first_offset_, base);
    const auto here = value_in(offset, base);
    const std::uint64_t gap = first && here ? *here - *first - count_ : largest_fold;
    const bool fits =
        folded_ ? !last_.empty() && gap < largest_fold && gap % last_.size() == 0 : gap == 0;
    return fits ? std::optional(gap) : std::nullopt;
}

void OffsetDump::follow_offset(std::string_view offset, Records& out) {
    if (folded_ && (offset.empty() || first_offset_.empty())) {
        throw lost_fold();
    }
    if (first_offset_.empty()) {
        first_offset_ = offset;
        // od writes six digits in hex, and seven in octal or decimal.
        bases_ = offset.size() == 6 ? std::vector{16} : bases_;
        return;
    }
    std::erase_if(bases_, [&](int base) { return !gap_in(offset, base); });
    if (bases_.empty()) {
        throw InputError(
            fmt::format("bytes were lost: offset {} does not follow from the line before", offset),
            fmt::format("dump again with {}, and keep every line", unfolded_));
    }
    if (const std::uint64_t gap = *gap_in(offset, bases_.front()); gap > 0) {
        out.push_back({.bytes = last_, .repeats = gap / last_.size()});
        count_ += gap;
        bases_.resize(1);
    }
    folded_ = false;
}

}  // namespace vfd
