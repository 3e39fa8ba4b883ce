// jpnevulator --read, with or without times, offsets and text.

#include <algorithm>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/capture/dump/offset_track.h"
#include "vfd/capture/formats.h"

namespace vfd {
namespace {

/// Tabs part the offset, the bytes and the text.
struct JpnevulatorLine {
    std::string_view offset;
    Bytes bytes;
};

std::optional<JpnevulatorLine> split_jpnevulator(std::string_view text) {
    constexpr std::size_t offset_width = 8;
    JpnevulatorLine line;
    if (text.find('\t') == offset_width && is_hex_number(text.substr(0, offset_width))) {
        line.offset = text.substr(0, offset_width);
        text.remove_prefix(offset_width + 1);
    }
    const auto words = split_words(text.substr(0, text.find('\t')));
    const bool is_data = !words.empty() && append_hex_pairs(line.bytes, words) == words.size();
    return is_data ? std::optional(line) : std::nullopt;
}

/// "2026-12-18 19:49:02.993445:", and maybe the port's name.
std::optional<Duration> jpnevulator_time(std::string_view line) {
    const auto words = split_words(line);
    const bool is_heading = (words.size() == 2 || words.size() == 3) && words[0].size() == 10 &&
                            words[0][4] == '-' && words[1].ends_with(':');
    return is_heading ? parse_clock_time(words[1]) : std::nullopt;
}

class Jpnevulator final : public CaptureParser {
public:
    void parse(std::string_view line, Records& out) override {
        if (const auto time = jpnevulator_time(line)) {
            time_ = time;
            const auto words = split_words(line);
            port_ = words.size() > 2 ? words[2] : "";
            offsets_ = OffsetTrack({16});
            has_started_ = true;
            return;
        }
        const auto data = split_jpnevulator(line);
        if (data) {
            has_started_ = true;
            offsets_.add(
                data->offset,
                {.bytes = data->bytes, .time = time_, .channel = port_, .is_one_of_two_ways = true},
                out);
        } else if (has_started_ && !is_remark(line)) {
            throw InputError("this line is not part of the dump", "remove it, or put a # in front");
        }
    }

private:
    OffsetTrack offsets_{{16}};
    bool has_started_ = false;
    std::optional<Duration> time_;
    std::string port_;
};

/// From the first heading on, each line is a heading or bytes. Without headings it is any dump.
bool is_jpnevulator_log(SampleLines lines) {
    const auto is_heading = [](std::string_view line) {
        return jpnevulator_time(line).has_value();
    };
    return starts_like(lines, is_heading) &&
           std::all_of(std::find_if(lines.begin(), lines.end(), is_heading), lines.end(),
                       [&](std::string_view line) {
                           return is_remark(line) || is_heading(line) || split_jpnevulator(line);
                       });
}

}  // namespace

CaptureFormat jpnevulator_format() {
    return {.name = "jpnevulator",
            .has_signature = is_jpnevulator_log,
            .make_parser = make_parser<Jpnevulator>};
}

}  // namespace vfd
