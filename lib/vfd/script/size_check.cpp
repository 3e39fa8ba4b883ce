#include "vfd/script/size_check.h"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <system_error>

#include "vfd/base/line_reader.h"
#include "vfd/base/strings.h"
#include "vfd/script/operand_parser.h"

namespace vfd {
namespace {

/// Takes a string and its closing quote off `rest`, and gives how many codes it has at least. Only
/// plain ASCII counts, since an accent may merge with its letter and an escape is one code.
std::size_t skim_string(std::string_view& rest) {
    constexpr std::size_t longest_escape = 4;  // As in \xFF.
    std::size_t codes = 0;
    std::size_t escape_end = 0;
    std::size_t at = 0;
    for (; at < rest.size() && rest[at] != '"'; ++at) {
        if (rest[at] == '\\') {
            escape_end = at++ + longest_escape;
            ++codes;
        } else if (at >= escape_end && static_cast<unsigned char>(rest[at]) < 0x80) {
            ++codes;
        }
    }
    rest.remove_prefix(std::min(at + 1, rest.size()));
    return codes;
}

/// Takes a word off `rest`, and gives how many bytes it spells if it is only pairs of hex digits.
std::size_t skim_word(std::string_view& rest) {
    bool is_hex = true;
    std::size_t length = 0;
    for (; length < rest.size() && rest[length] > '#' && rest[length] != ','; ++length) {
        const char letter = rest[length];
        is_hex &= (letter >= '0' && letter <= '9') || (letter >= 'A' && letter <= 'F') ||
                  (letter >= 'a' && letter <= 'f');
    }
    rest.remove_prefix(std::max<std::size_t>(length, 1));
    return is_hex && length % 2 == 0 ? length / 2 : 0;
}

/// How many bytes a line's strings and data compile to, at least.
std::size_t skim_line(std::string_view rest) {
    std::size_t bytes = 0;
    while (!rest.empty() && rest.front() != '#') {
        if (rest.front() == '"') {
            rest.remove_prefix(1);
            bytes += skim_string(rest);
        } else {
            bytes += skim_word(rest);
        }
    }
    return bytes;
}

/// 0 if the line is faulty, or the file is missing or has no size.
std::uint64_t included_size(std::string_view text, const std::string& folder) {
    try {
        ScriptLine line("", 0, text);
        line.take();
        std::error_code failure;
        const std::uintmax_t size =
            std::filesystem::file_size(included_path(folder, parse_name(line, "")), failure);
        return failure ? 0 : size;
    } catch (const InputError&) {
        return 0;
    }
}

}  // namespace

InputError stream_too_large(std::size_t limit) {
    return InputError(fmt::format("the stream is larger than {} bytes", limit),
                      "split the script; cat joins the streams of the parts");
}

std::string included_path(const std::string& folder, const std::string& name) {
    return name.starts_with('/') ? name : folder + name;
}

void refuse_oversized_script(ByteSource& script, const std::string& folder, std::size_t limit) {
    constexpr std::string_view include = "include";
    LineReader lines(script, LineReader::Invalid::Tolerate);
    std::uint64_t total = 0;
    while (const auto line = lines.next()) {
        const std::string_view text = trim(*line);
        const bool includes = equal_ignoring_case(text.substr(0, include.size()), include);
        total += includes ? included_size(text, folder) : skim_line(text);
        if (total > limit) {
            const InputError error = stream_too_large(limit);
            throw InputError(fmt::format("{}:{}: {}", lines.name(), lines.number(), error.what()),
                             error.remedy());
        }
    }
}

}  // namespace vfd
