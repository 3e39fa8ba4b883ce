#pragma once

#include "support/files.h"
#include "support/values.h"
#include "vfd/base/strings.h"
#include "vfd/capture/capture_reader.h"

namespace vfd::test {

/// All that a CaptureReader gives.
struct Read {
    std::string format;
    std::string channel;
    Bytes sent;
    Bytes replies;
    std::optional<Duration> last_time;
    std::string doubts;
    std::string line_errors;
};

inline Read read_capture(std::string_view text, const CaptureOptions& options = {},
                         std::size_t piece = SIZE_MAX) {
    MemorySource source(as_bytes(text), "capture", piece);
    CaptureReader reader(source, options);
    Read result{std::string(reader.format().name)};
    while (const auto chunk = reader.next()) {
        append(chunk->from_module ? result.replies : result.sent, chunk->bytes);
        result.last_time = chunk->time;
        result.line_errors += chunk->line_error;
    }
    result.channel = reader.channel();
    for (const std::string& doubt : reader.take_doubts()) {
        result.doubts += doubt + "\n";
    }
    return result;
}

/// As --input would.
inline CaptureOptions as_format(std::string_view name) {
    for (const CaptureFormat& format : capture_formats()) {
        if (format.name == name) {
            return {.format = &format};
        }
    }
    throw std::logic_error("there is no format " + std::string(name));
}

inline std::string refusal(std::string_view text, const CaptureOptions& options = {}) {
    return error_from([&] { read_capture(text, options); });
}

inline std::string data_text(const std::string& name) {
    return std::string(as_text(read_file(data_path(name))));
}

inline std::string replaced(std::string_view text, char from, std::string_view to) {
    std::string result;
    for (const char character : text) {
        result += character == from ? to : std::string_view(&character, 1);
    }
    return result;
}

}  // namespace vfd::test
