#include "vfd/capture/formats.h"

#include <algorithm>

namespace vfd {

std::span<const CaptureFormat> capture_formats() {
    static const std::vector<CaptureFormat> formats = [] {
        std::vector<CaptureFormat> rows{strace_format(), socat_format(),  saleae_format(),
                                        sigrok_format(), usbmon_format(), jpnevulator_format()};
        const std::vector<CaptureFormat> dumps = dump_formats();
        rows.insert(rows.end(), dumps.begin(), dumps.end());
        rows.insert(rows.end(), {source_code_format(),
                                 c_array_format(),
                                 escaped_text_format(),
                                 {.name = "putty", .kind = FormatKind::Raw},
                                 {.name = "raw", .kind = FormatKind::Raw}});
        return rows;
    }();
    return formats;
}

const CaptureFormat& format_named(std::string_view name) {
    const auto formats = capture_formats();
    return *std::find_if(formats.begin(), formats.end(),
                         [&](const CaptureFormat& format) { return format.name == name; });
}

}  // namespace vfd
