#include "vfd/capture/formats.h"

namespace vfd {

std::span<const CaptureFormat> capture_formats() {
    static const std::array any_dump = any_dump_formats();
    static const std::array formats{strace_format(),
                                    socat_format(),
                                    saleae_format(),
                                    sigrok_format(),
                                    usbmon_format(),
                                    jpnevulator_format(),
                                    xxd_format(),
                                    hexdump_format(),
                                    od_format(),
                                    source_code_format(),
                                    c_array_format(),
                                    escaped_text_format(),
                                    any_dump[0],
                                    any_dump[1],
                                    any_dump[2],
                                    any_dump[3],
                                    CaptureFormat{.name = "putty", .kind = FormatKind::Raw},
                                    CaptureFormat{.name = "raw", .kind = FormatKind::Raw}};
    return formats;
}

const CaptureFormat& raw_format() {
    return capture_formats().back();
}

const CaptureFormat& putty_format() {
    return capture_formats().last(2).front();
}

}  // namespace vfd
