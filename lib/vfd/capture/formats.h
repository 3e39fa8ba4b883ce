#pragma once

#include "vfd/capture/parser.h"

namespace vfd {

/// In the order in which they are tried. The last is raw bytes.
std::span<const CaptureFormat> capture_formats();

/// The format of a file that starts with `lines`.
const CaptureFormat& detect_format(SampleLines lines);

// Each is in a file of its name; hexdump shares od.cpp.
CaptureFormat strace_format();
CaptureFormat socat_format();
CaptureFormat saleae_format();
CaptureFormat sigrok_format();
CaptureFormat jpnevulator_format();
CaptureFormat xxd_format();
CaptureFormat hexdump_format();
CaptureFormat od_format();
CaptureFormat c_array_format();
CaptureFormat plain_hex_format();

}  // namespace vfd
