#include "vfd/chart/numbers.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "vfd/base/strings.h"

namespace vfd {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

/// With ASCII for the signs and spaces that locales use, and a per cent sign against its number.
std::string in_plain_signs(std::string_view line) {
    constexpr std::array<std::array<std::string_view, 2>, 5> replacements{
        {{"\u2212", "-"}, {"\u00A0%", "%"}, {"\u202F%", "%"}, {" %", "%"}, {"\uFEFF", ""}}};
    std::string plain;
    while (!line.empty()) {
        const auto* found =
            std::find_if(replacements.begin(), replacements.end(),
                         [&](const auto& pair) { return line.starts_with(pair[0]); });
        const bool is_replaced = found != replacements.end();
        plain += is_replaced ? (*found)[1] : line.substr(0, 1);
        line.remove_prefix(is_replaced ? (*found)[0].size() : 1);
    }
    return plain;
}

/// One number, with a decimal point or a decimal comma.
std::optional<double> parse_number(std::string_view word) {
    word.remove_suffix(word.ends_with('%') ? 1 : 0);
    word.remove_prefix(word.starts_with('+') && !word.starts_with("+-") ? 1 : 0);
    std::string pointed(word);
    std::replace(pointed.begin(), pointed.end(), ',', '.');
    return parse_real(pointed);
}

/// True for 1,234 or 12,345,678.9 or 1.234,5, but not for 0,125 or 100,20,300.
bool could_group_thousands(std::string_view word) {
    const auto groups = split_words(word.substr(word.starts_with('-') ? 1 : 0), ",.");
    if (groups.size() < 2 || !contains(word, ",") || groups[0].size() > 3 ||
        groups[0].starts_with('0')) {
        return false;
    }
    const bool has_fraction = contains(word, ".") && groups.size() > 2;
    const auto is_thousand = [](std::string_view group) {
        return group.size() == 3 &&
               group.find_first_not_of(decimal_digits) == std::string_view::npos;
    };
    return std::all_of(groups.begin() + 1, groups.end() - (has_fraction ? 1 : 0), is_thousand);
}

/// Adds the number in `word`, or the several that its commas part.
bool add_numbers(std::string_view word, std::vector<double>& values) {
    // A comma before a space only ends the number.
    word.remove_suffix(word.ends_with(',') ? 1 : 0);
    if (const auto value = parse_number(word); value && !word.starts_with(',')) {
        values.push_back(*value);
        return true;
    }
    // With a value missing, those after it would be drawn in the wrong places.
    if (word.starts_with(',') || contains(word, ",,")) {
        return false;
    }
    for (const std::string_view part : split_words(word, ",")) {
        const auto value = parse_number(part);
        if (!value) {
            return false;
        }
        values.push_back(*value);
    }
    return true;
}

}  // namespace

NumberLine parse_number_line(std::string_view line) {
    const std::string plain = in_plain_signs(line);
    const auto words = split_words(plain, " \t\r\f\v;\"");
    NumberLine parsed;
    for (const std::string_view word : words) {
        if (!add_numbers(word, parsed.values)) {
            return {.bad_word = std::string(word)};
        }
        if (could_group_thousands(word)) {
            parsed.doubtful_word = word;
        }
    }
    parsed.may_be_pair = parsed.values.size() == 1 && contains(plain, ",") &&
                         !contains(plain, "%") && !trim(plain).ends_with(',');
    return parsed;
}

std::optional<ChartRange> parse_chart_range(std::string_view text) {
    const std::string plain = in_plain_signs(text);
    const std::size_t colon = plain.find(':');
    if (colon == std::string::npos || could_group_thousands(plain.substr(0, colon)) ||
        could_group_thousands(plain.substr(colon + 1))) {
        return std::nullopt;
    }
    const auto low = parse_number(plain.substr(0, colon));
    const auto high = parse_number(plain.substr(colon + 1));
    if (!low || !high || *low >= *high || !std::isfinite(*high - *low)) {
        return std::nullopt;
    }
    return ChartRange{*low, *high};
}

}  // namespace vfd
