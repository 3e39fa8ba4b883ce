// jpnevulator --read, with or without times, offsets and text.

#include "vfd/base/strings.h"
#include "vfd/capture/dump/byte_run.h"
#include "vfd/capture/dump/offset_dump.h"
#include "vfd/capture/formats.h"

namespace vfd {
namespace {

std::optional<OffsetLine> split_jpnevulator(std::string_view text) {
    const std::string_view first = text.substr(0, text.find('\t'));
    if (first.size() == text.size() || !is_offset(first)) {
        return pairs_after({}, first);
    }
    text.remove_prefix(first.size() + 1);
    return pairs_after(first, text.substr(0, text.find('\t')));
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
            dump_.restart();
            return;
        }
        const std::size_t before = out.size();
        dump_.parse(line, out);
        for (Record& record : std::span(out).subspan(before)) {
            record.time = time_;
            record.channel = port_;
            record.is_one_of_two_ways = true;
        }
    }

private:
    OffsetDump dump_{split_jpnevulator, {16}, "jpnevulator"};
    std::optional<Duration> time_;
    std::string port_;
};

bool is_jpnevulator_data(std::string_view text) {
    const auto line = split_jpnevulator(text);
    return line && !line->bytes.empty();
}

/// True for a line that is more than plain hex: a heading, or bytes with an offset or text.
bool is_typical_of_jpnevulator(std::string_view text) {
    if (const auto line = split_jpnevulator(text)) {
        const std::string_view last_column = text.substr(text.rfind('\t') + 1);
        return line->offset.size() == 8 ||
               (line->bytes.size() > 1 && last_column.size() == line->bytes.size() &&
                shows_same_letters(last_column, line->bytes));
    }
    return jpnevulator_time(text).has_value();
}

}  // namespace

CaptureFormat jpnevulator_format() {
    return {.name = "jpnevulator",
            .confidence =
                [](SampleLines lines) {
                    return clear_if(starts_like(lines, is_jpnevulator_data) &&
                                    starts_like(lines, is_typical_of_jpnevulator));
                },
            .make_parser = make_parser<Jpnevulator>,
            .kind = FormatKind::OftenImitated};
}

}  // namespace vfd
