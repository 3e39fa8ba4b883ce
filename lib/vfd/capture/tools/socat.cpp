// socat -x, with or without -v.

#include <fmt/core.h>

#include <algorithm>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/capture/formats.h"

namespace vfd {
namespace {

/// "> 2026/12/18 19:49:02.000279535  length=100 from=0 to=99"
bool is_socat_heading(std::string_view line) {
    return (line.starts_with("> ") || line.starts_with("< ")) && contains(line, " length=");
}

class Socat final : public CaptureParser {
public:
    void parse(std::string_view line, Records& out) override {
        if (is_socat_heading(line)) {
            finish(out);
            start_block(line);
        } else if (missing_ > 0 && line.starts_with(' ')) {
            // With -v, two spaces part the bytes from the same bytes as text.
            const auto words = split_words(line.substr(0, line.find("  ", 1)));
            Record record{.time = time_, .channel = direction_, .is_one_of_two_ways = true};
            if (append_hex_pairs(record.bytes, words) == words.size()) {
                missing_ -= std::ssize(record.bytes);
                out.push_back(std::move(record));
            }
        }
    }

    void finish(Records& /*out*/) override {
        if (missing_ != 0) {
            throw InputError(
                "bytes were lost: a block does not have the length that its heading gives",
                "capture with socat -x, as -v alone does not show every byte, and keep every line");
        }
    }

private:
    void start_block(std::string_view line) {
        const auto words = split_words(line, " =");
        const auto field = [&](std::string_view name) {
            const auto found = std::find(words.begin(), words.end() - 1, name);
            return found + 1 == words.end() ? std::nullopt : parse_integer(found[1]);
        };
        // The limits only keep the sums below from overflowing.
        direction_ = words[0];
        missing_ = std::clamp(field("length").value_or(0), 0LL, 1LL << 32);
        std::optional<long long>& next = direction_ == ">" ? next_rightwards_ : next_leftwards_;
        const long long from = std::clamp(field("from").value_or(0), 0LL, 1LL << 60);
        if (next && from != *next && from != 0) {
            throw InputError(
                fmt::format("bytes were lost: this block starts at {}, not {}", from, *next),
                "keep every line of the log");
        }
        next = from + missing_;
        time_ = words.size() > 2 ? block_time(words[2]) : std::nullopt;
    }

    /// socat 1.7.4 pads its microseconds to nine digits; later releases give nanoseconds.
    std::optional<Duration> block_time(std::string_view stamp) {
        constexpr std::size_t fraction = 9;
        std::string text(stamp);
        if (text.size() == fraction + 9) {
            in_nanoseconds_ = in_nanoseconds_ || text.substr(fraction, 3) != "000";
            text.erase(fraction, in_nanoseconds_ ? 0 : 3);
        }
        return parse_clock_time(text);
    }

    std::string direction_;
    std::optional<Duration> time_;
    long long missing_ = 0;
    std::optional<long long> next_rightwards_;
    std::optional<long long> next_leftwards_;
    bool in_nanoseconds_ = false;
};

}  // namespace

CaptureFormat socat_format() {
    return {.name = "socat",
            .has_signature = [](SampleLines lines) { return has_line(lines, is_socat_heading); },
            .make_parser = make_parser<Socat>};
}

}  // namespace vfd
