// sigrok-cli's UART decoder: "uart-1: 1B", maybe after a range of sample numbers.

#include "vfd/base/error.h"
#include "vfd/base/names.h"
#include "vfd/capture/formats.h"

namespace vfd {
namespace {

struct Annotation {
    std::string_view decoder;
    std::string_view text;
};

std::optional<Annotation> split_annotation(std::string_view line) {
    const std::size_t colon = line.find(": ");
    const auto before = split_words(line.substr(0, colon));
    if (colon == std::string_view::npos || before.empty() || before.size() > 2 ||
        !before.back().starts_with("uart")) {
        return std::nullopt;
    }
    return Annotation{before.back(), trim(line.substr(colon + 1))};
}

class Sigrok final : public CaptureParser {
public:
    void parse(std::string_view line, Records& out) override {
        const auto annotation = split_annotation(line);
        if (!annotation) {
            return;
        }
        const std::string_view text = annotation->text;
        Record record{.channel = std::string(annotation->decoder)};
        if (contains(text, "rror")) {
            record.warning = "the analyser reports: " + std::string(text);
        } else if (text == "0" || text == "1" || text.ends_with(" bit") ||
                   text.starts_with("Break")) {
            return;
        } else if (append_hex_pairs(record.bytes, {&text, 1}) == 0) {
            throw InputError("this is not a byte in hex",
                             "decode with -P uart:format=hex -A uart=rx-data");
        }
        out.push_back(std::move(record));
    }
};

}  // namespace

CaptureFormat sigrok_format() {
    return {.name = "sigrok",
            .recognises =
                [](SampleLines lines) {
                    return starts_like(lines, [](std::string_view line) {
                        const auto annotation = split_annotation(line);
                        return annotation && annotation->decoder.starts_with("uart-");
                    });
                },
            .make_parser = make_parser<Sigrok>,
            .other_channels_reply = true};
}

}  // namespace vfd
