#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "vfd/capture/parser.h"

namespace vfd {

/// In the order in which they are tried. The last is raw bytes.
std::span<const CaptureFormat> capture_formats();

/// The row with this name, which must exist.
const CaptureFormat& format_named(std::string_view name);

// Each is in a file of its name.
CaptureFormat strace_format();
CaptureFormat socat_format();
CaptureFormat saleae_format();
CaptureFormat sigrok_format();
CaptureFormat usbmon_format();
CaptureFormat jpnevulator_format();
CaptureFormat source_code_format();
CaptureFormat c_array_format();
CaptureFormat escaped_text_format();
/// Escapes have no signature. `is_like_dump` if the text could well be read as a dump instead.
Confidence confidence_in_escaped_text(SampleLines lines, bool is_like_dump);
/// The names of the one reader of dumps: three tools and four radixes.
std::vector<CaptureFormat> dump_formats();

}  // namespace vfd
