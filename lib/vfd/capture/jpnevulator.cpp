// jpnevulator --read, with or without times, offsets and text.

#include "vfd/base/names.h"
#include "vfd/capture/formats.h"
#include "vfd/capture/offset_dump.h"

namespace vfd {
namespace {

std::optional<DumpLine> split_jpnevulator(std::string_view text) {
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
    const bool is_heading =
        words.size() >= 2 && words[0].size() == 10 && words[0][4] == '-' && words[1].ends_with(':');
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
        }
    }

private:
    OffsetDump dump_{split_jpnevulator, {16}, "jpnevulator"};
    std::optional<Duration> time_;
    std::string port_;
};

}  // namespace

CaptureFormat jpnevulator_format() {
    return {.name = "jpnevulator",
            .recognises =
                [](SampleLines lines) {
                    const auto has_bytes = [](std::string_view text) {
                        const auto line = split_jpnevulator(text);
                        return line && !line->bytes.empty();
                    };
                    const auto is_marked = [](std::string_view text) {
                        const auto line = split_jpnevulator(text);
                        const bool has_text =
                            line && line->bytes.size() > 1 &&
                            text.substr(text.rfind('\t') + 1).size() == line->bytes.size();
                        return jpnevulator_time(text) || has_text ||
                               (line && line->offset.size() == 8);
                    };
                    return starts_like(lines, has_bytes) && starts_like(lines, is_marked);
                },
            .make_parser = make_parser<Jpnevulator>,
            .other_channels_reply = true};
}

}  // namespace vfd
