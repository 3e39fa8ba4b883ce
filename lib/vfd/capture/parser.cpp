#include "vfd/capture/parser.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "vfd/base/strings.h"
#include "vfd/base/utf8.h"
#include "vfd/capture/bounds.h"

namespace vfd {

bool Record::is_on(std::string_view name) const {
    return equal_ignoring_case(name, channel) || name == channel_name() ||
           (!name.empty() && equal_ignoring_case(name, alias));
}

void SingleDoubt::raise(Records& out, std::string doubt) {
    if (!std::exchange(raised_, true)) {
        out.push_back({.doubt = std::move(doubt)});
    }
}

std::size_t append_hex_pairs(Bytes& to, std::span<const std::string_view> words) {
    std::size_t count = 0;
    while (count < words.size() && words[count].size() == 2 && is_hex_number(words[count])) {
        append_hex_word(to, words[count++]);
    }
    return count;
}

std::optional<Duration> parse_seconds(std::string_view text) {
    constexpr double latest = 4e9;  // Fits a Duration, and any Unix time to come for a while.
    std::string pointed(text);
    std::replace(pointed.begin(), pointed.end(), ',', '.');
    const auto seconds = parse_real(pointed);
    return seconds && std::abs(*seconds) < latest ? std::optional(from_seconds(*seconds))
                                                  : std::nullopt;
}

std::optional<Duration> parse_clock_time(std::string_view text) {
    if (text.size() < 8 || text[2] != ':' || text[5] != ':') {
        return std::nullopt;
    }
    const auto hours = parse_integer(text.substr(0, 2));
    const auto minutes = parse_integer(text.substr(3, 2));
    const auto seconds =
        parse_seconds(text.substr(6, text.find_first_not_of("0123456789.,", 6) - 6));
    if (!hours || !minutes || !seconds) {
        return std::nullopt;
    }
    return *hours * 1h + *minutes * 1min + *seconds;
}

bool starts_like(SampleLines lines, bool (*test)(std::string_view line)) {
    std::size_t titles = 0;
    for (const std::string_view line : lines) {
        if (is_remark(line)) {
            continue;
        }
        if (test(line)) {
            return true;
        }
        if (++titles > most_title_lines) {
            break;
        }
    }
    return false;
}

std::vector<std::string_view> split_cells(std::string_view line, char separator) {
    std::vector<std::string_view> cells;
    bool quoted = false;
    std::size_t start = 0;
    for (std::size_t at = 0; at <= line.size(); ++at) {
        if (at < line.size() && (quoted || line[at] != separator)) {
            quoted = quoted != (line[at] == '"');
            continue;
        }
        std::string_view cell = trim(line.substr(start, at - start));
        if (cell.size() > 1 && cell.starts_with('"') && cell.ends_with('"')) {
            cell = trim(cell.substr(1, cell.size() - 2));
        }
        cells.push_back(cell.empty() ? line.substr(start, 0) : cell);
        start = at + 1;
    }
    return cells;
}

std::string quoted_excerpt(std::string_view text) {
    constexpr std::size_t longest = 40;
    text = trim(text);
    return "'" + printable(text.substr(0, longest)) + (text.size() > longest ? "...'" : "'");
}

bool is_remark(std::string_view line) {
    line = trim(line);
    return line.empty() || line.starts_with('#') || line.starts_with("//");
}

bool is_conditional_directive(std::string_view line) {
    line = trim(line);
    return line.starts_with('#') &&
           is_one_of(line.substr(1, line.find_first_of(" \t(") - 1), "if ifdef ifndef elif else");
}

}  // namespace vfd
