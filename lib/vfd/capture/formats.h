#pragma once

#include <array>

#include "vfd/capture/parser.h"

namespace vfd {

/// In the order in which they are tried. The last is raw bytes.
std::span<const CaptureFormat> capture_formats();

const CaptureFormat& raw_format();

/// Raw bytes between the headings that PuTTY writes into a log.
const CaptureFormat& putty_format();

// Each is in a file of its name; hexdump shares od.cpp.
CaptureFormat strace_format();
CaptureFormat socat_format();
CaptureFormat saleae_format();
CaptureFormat sigrok_format();
CaptureFormat usbmon_format();
CaptureFormat jpnevulator_format();
CaptureFormat xxd_format();
CaptureFormat hexdump_format();
CaptureFormat od_format();
CaptureFormat source_code_format();
CaptureFormat c_array_format();
CaptureFormat escaped_text_format();
/// Hex, decimal, octal and binary.
std::array<CaptureFormat, 4> any_dump_formats();

bool declares_c_array(SampleLines lines);

}  // namespace vfd
