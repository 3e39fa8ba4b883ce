#include "vfd/capture/dump_text.h"

#include "vfd/base/strings.h"
#include "vfd/capture/parser.h"
#include "vfd/capture/tools/putty.h"

namespace vfd {
namespace {

constexpr std::string_view no_break_space = "\u00A0";
constexpr std::string_view colour_start = "\033[";

/// 0 if `text` does not start with a colour sequence.
std::size_t colour_length(std::string_view text) {
    if (!text.starts_with(colour_start)) {
        return 0;
    }
    const std::size_t end = text.find_first_not_of("0123456789;", colour_start.size());
    return end != std::string_view::npos && (text[end] == 'm' || text[end] == 'K') ? end + 1 : 0;
}

std::string_view without_fences(std::string_view line) {
    const std::string_view text = trim(line);
    if (text.empty() ||
        (is_alphanumeric(text.front()) && text.back() != ']' && text.back() != '>')) {
        return line;
    }
    if ((text.starts_with("```") || text.starts_with("~~~")) && !contains(text, " ")) {
        return {};  // Any word that touches the fence names a language.
    }
    for (const std::string_view mark : {"[code]", "[CODE]", "<pre>", "<code>"}) {
        line.remove_prefix(line.starts_with(mark) ? mark.size() : 0);
    }
    for (const std::string_view mark : {"[/code]", "[/CODE]", "</pre>", "</code>"}) {
        line.remove_suffix(line.ends_with(mark) ? mark.size() : 0);
    }
    return line;
}

}  // namespace

std::string_view tidied(std::string_view line, std::string& storage) {
    line = without_fences(line.substr(putty_heading_size(line)));
    if (!contains(line, colour_start) && !contains(line, no_break_space)) {
        return line;
    }
    storage.clear();
    bool quoted = false;  // In a C string, a no-break space is data.
    while (!line.empty()) {
        if (const std::size_t colour = colour_length(line); colour > 0) {
            line.remove_prefix(colour);
        } else if (!quoted && line.starts_with(no_break_space)) {
            storage += ' ';
            line.remove_prefix(no_break_space.size());
        } else {
            quoted = quoted || line.front() == '"';
            storage += line.front();
            line.remove_prefix(1);
        }
    }
    return storage;
}

std::size_t find_control_code(std::string_view text) {
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (is_command_code(static_cast<Byte>(text[at])) && colour_length(text.substr(at)) == 0) {
            return at;
        }
    }
    return std::string_view::npos;
}

}  // namespace vfd
