// Linux's usbmon text. One bus carries many devices and kinds of transfer, and only what is
// submitted to a bulk OUT endpoint is a serial adapter's data:
//
//     ffff8800b7a1c0c0 1000000 S Bo:1:005:2 -115 8 = 1b400c1f 58041f24
//
// Replies are left out, as some adapters put status bytes among them.

#include <fmt/core.h>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/capture/characters.h"
#include "vfd/capture/formats.h"

namespace vfd {
namespace {

namespace usbmon_word {
constexpr std::size_t microseconds = 1;
constexpr std::size_t event = 2;
constexpr std::size_t address = 3;
constexpr std::size_t length = 5;
constexpr std::size_t data = 7;
}  // namespace usbmon_word

bool is_usbmon_event(std::span<const std::string_view> words) {
    return words.size() > usbmon_word::length && is_hex_number(words[0]) &&
           is_one_of(words[usbmon_word::event], "S C E") &&
           is_one_of(words[usbmon_word::address].substr(0, 3), "Bo: Bi: Co: Ci: Io: Ii: Zo: Zi:");
}

class Usbmon final : public CaptureParser {
public:
    void parse(std::string_view line, Records& out) override {
        const auto words = split_words(line);
        if (!is_usbmon_event(words) || words[usbmon_word::event] != "S" ||
            !words[usbmon_word::address].starts_with("Bo")) {
            return;
        }
        Record record{.channel = std::string(words[usbmon_word::address].substr(3))};
        for (std::size_t i = usbmon_word::data; i < words.size(); ++i) {
            if (!append_hex_word(record.bytes, words[i])) {
                throw InputError(fmt::format("{} is not hex", quoted_excerpt(words[i])),
                                 "keep each line of the log as it was printed");
            }
        }
        if (parse_integer(words[usbmon_word::length]) != std::ssize(record.bytes)) {
            record.loss = fmt::format(
                "usbmon's text shows {} of {} bytes; capture with tshark -i usbmon0 -T fields -e "
                "usb.capdata, or with strace",
                record.bytes.size(), words[usbmon_word::length]);
        }
        // The kernel's clock starts again every 4,096 seconds.
        constexpr Duration clock_period = 4096s;
        const auto stamp = parse_integer(words[usbmon_word::microseconds]);
        if (stamp && *stamp >= 0 && *stamp <= UINT32_MAX) {
            const Duration time = *stamp * 1us;
            wrapped_ += time < last_time_ - clock_period / 2 ? clock_period : Duration::zero();
            last_time_ = time;
            record.time = wrapped_ + time;
        }
        out.push_back(std::move(record));
    }

private:
    Duration last_time_{};
    Duration wrapped_{};
};

bool is_usbmon_line(std::string_view line) {
    return is_usbmon_event(split_words(line));
}

}  // namespace

CaptureFormat usbmon_format() {
    return {.name = "usbmon",
            .has_signature = [](SampleLines lines) { return starts_like(lines, is_usbmon_line); },
            .make_parser = make_parser<Usbmon>};
}

}  // namespace vfd
