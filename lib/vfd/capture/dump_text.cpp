#include "vfd/capture/dump_text.h"

#include <algorithm>

#include "vfd/base/names.h"
#include "vfd/capture/formats.h"

namespace vfd {
namespace {

constexpr std::string_view no_break_space = "\u00A0";
constexpr std::string_view colour_start = "\033[";

/// 0 if `text` does not start with a colour sequence.
std::size_t colour_length(std::string_view text) {
    const std::size_t end = text.starts_with(colour_start)
                                ? text.find_first_not_of("0123456789;", 2)
                                : std::string_view::npos;
    return end != std::string_view::npos && (text[end] == 'm' || text[end] == 'K') ? end + 1 : 0;
}

bool is_control_code(unsigned char c) {
    return c < ' ' && c != '\t' && c != '\n' && c != '\r';
}

}  // namespace

bool needs_tidying(std::string_view text) {
    return contains(text, colour_start) || contains(text, no_break_space);
}

std::string tidied(std::string_view text) {
    std::string tidy;
    bool quoted = false;  // In a C string, a no-break space is data.
    while (!text.empty()) {
        if (const std::size_t colour = colour_length(text); colour > 0) {
            text.remove_prefix(colour);
        } else if (!quoted && text.starts_with(no_break_space)) {
            tidy += ' ';
            text.remove_prefix(no_break_space.size());
        } else {
            quoted = text.front() == '"' || (quoted && text.front() != '\n');
            tidy += text.front();
            text.remove_prefix(1);
        }
    }
    return tidy;
}

bool has_control_codes(std::string_view text) {
    return std::any_of(text.begin(), text.end(), is_control_code);
}

bool looks_dumped(std::string_view text) {
    constexpr std::size_t enough = 2048;
    constexpr std::size_t shortest_dump = 16;
    text = text.substr(0, enough);
    if (const std::size_t code =
            std::find_if(text.begin(), text.end(), is_control_code) - text.begin();
        code < text.size()) {
        return code >= shortest_dump &&
               detect_format(split_lines(text.substr(0, code))).make_parser != nullptr;
    }
    const auto words = split_words(text, " \t\r\n,;<>[]");
    const auto is_marked_byte = [](std::string_view word) {
        return word.size() == 2 && is_hex_number(word) && (word[0] == '0' || word[0] == '1') &&
               word[1] > '9';
    };
    const auto pairs = std::count_if(words.begin(), words.end(), [](std::string_view word) {
        return word.size() == 2 && is_hex_number(word);
    });
    return (pairs >= 2 && std::any_of(words.begin(), words.end(), is_marked_byte)) ||
           text.starts_with("000000") || contains(text, "\\x") || contains(text, ",0x");
}

}  // namespace vfd
