#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <string>
#include <string_view>

#include "vfd/base/utf8.h"

namespace vfd {

/// `text` in quotes. Invalid bytes become U+FFFD, and controls are escaped, so that it is also safe
/// on a terminal.
inline std::string json_string(std::string_view text) {
    std::string json = "\"";
    for (const char32_t character : from_utf8(text)) {
        if (is_control(character)) {
            json += fmt::format("\\u{:04x}", std::uint32_t{character});
        } else {
            json += character == '"' || character == '\\' ? "\\" : "";
            append_utf8(json, character);
        }
    }
    return json + '"';
}

}  // namespace vfd
