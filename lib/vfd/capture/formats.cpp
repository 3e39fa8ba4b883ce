#include "vfd/capture/formats.h"

#include <algorithm>
#include <array>

namespace vfd {

std::span<const CaptureFormat> capture_formats() {
    static const std::array formats{
        strace_format(),
        socat_format(),
        saleae_format(),
        sigrok_format(),
        jpnevulator_format(),
        xxd_format(),
        hexdump_format(),
        od_format(),
        c_array_format(),
        plain_hex_format(),
        CaptureFormat{.name = "raw", .recognises = [](SampleLines) { return true; }}};
    return formats;
}

const CaptureFormat& detect_format(SampleLines lines) {
    const auto formats = capture_formats();
    return *std::find_if(formats.begin(), formats.end(),
                         [&](const CaptureFormat& format) { return format.recognises(lines); });
}

}  // namespace vfd
