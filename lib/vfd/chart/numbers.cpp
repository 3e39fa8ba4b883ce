#include "vfd/chart/numbers.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "vfd/base/strings.h"

namespace vfd {
namespace {

constexpr std::string_view decimal_digits = "0123456789";
constexpr std::string_view number_separators = " \t\r\f\v;\"";

/// With ASCII for the signs and spaces that locales use, and a per cent sign against its number.
std::string in_plain_signs(std::string_view line) {
    constexpr std::array<std::array<std::string_view, 2>, 6> replacements{{{"\u2212", "-"},
                                                                           {"\u2013", "-"},
                                                                           {"\u00A0%", "%"},
                                                                           {"\u202F%", "%"},
                                                                           {" %", "%"},
                                                                           {"\uFEFF", ""}}};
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

/// True if a separator has nothing before it. One at the end of the line moves no value.
bool has_empty_cell(std::string_view line) {
    line = line.substr(0, line.find_last_not_of(" \t\r\f\v;,") + 1);
    constexpr std::string_view separators = "\t;,";
    return std::any_of(separators.begin(), separators.end(), [&](char separator) {
        bool is_empty = true;
        for (const char next : line) {
            if (next == separator && is_empty) {
                return true;
            }
            is_empty = next == separator || (is_empty && (next == ' ' || next == '"'));
        }
        return false;
    });
}

/// Adds the number in `word`, or the several that its commas part. False if it is anything else.
bool add_numbers(std::string_view word, NumberLine& line, bool commas_may_part) {
    line.has_doubtful_comma = line.has_doubtful_comma || could_group_thousands(word);
    // A comma before a space only ends the number.
    word.remove_suffix(word.ends_with(',') ? 1 : 0);
    if (const auto value = parse_number(word); value && !word.starts_with(',')) {
        line.values.push_back(*value);
        line.has_doubtful_comma = line.has_doubtful_comma ||
                                  (commas_may_part && contains(word, ",") && !word.ends_with('%'));
        return true;
    }
    for (const std::string_view part : split_words(word, ",")) {
        const auto value = parse_number(part);
        if (!value) {
            return false;
        }
        line.values.push_back(*value);
    }
    return true;
}

bool is_ascii_digit(char next) {
    return next >= '0' && next <= '9';
}

bool is_ascii_letter(char next) {
    return (next >= 'a' && next <= 'z') || (next >= 'A' && next <= 'Z') || next == '_';
}

/// Each stretch of `line` that has digits and does not start with a letter. So 42 is one, and so
/// are 42kB and 1.2.3, but cpu0 and PM2.5 are names.
std::vector<std::string_view> figures_in(std::string_view line) {
    std::vector<std::string_view> figures;
    const auto is_part = [&](std::size_t at) {
        const bool follows_digit = at > 0 && is_ascii_digit(line[at - 1]);
        return is_ascii_digit(line[at]) || is_ascii_letter(line[at]) ||
               contains("+-.", line.substr(at, 1)) || (line[at] == ',' && follows_digit);
    };
    for (std::size_t start = 0; start < line.size();) {
        std::size_t end = start;
        while (end < line.size() && is_part(end)) {
            ++end;
        }
        const std::string_view word = line.substr(start, end - start);
        if (std::any_of(word.begin(), word.end(), is_ascii_digit) && !is_ascii_letter(word[0])) {
            figures.push_back(word);
        }
        start = end + 1;
    }
    return figures;
}

/// What programs print in place of a reading.
bool has_word_for_no_value(std::string_view line) {
    constexpr std::array<std::string_view, 10> words{"nan", "-nan", "inf",  "-inf", "n/a",
                                                     "na",  "null", "none", "-",    "--"};
    const std::string lower = lower_case(line);
    const auto found = split_words(lower, " \t\r;,\"=:");
    return std::find_first_of(found.begin(), found.end(), words.begin(), words.end()) !=
           found.end();
}

NumberLine bad_line(std::string_view word, std::string_view fault) {
    return {.fault = fmt::format("'{}' {}", trim(word).substr(0, 40), fault)};
}

/// For a line such as temp=41.5'C, in which `bad_word` is no number.
NumberLine parse_labelled_number(std::string_view line, std::string_view bad_word) {
    const std::vector<std::string_view> figures = figures_in(line);
    if (figures.empty() || has_word_for_no_value(line)) {
        return bad_line(bad_word, "is not a number");
    }
    if (figures.size() > 1) {
        return bad_line(line, "has more than one number among its words");
    }
    const std::string_view number =
        figures[0].substr(0, figures[0].find_last_of(decimal_digits) + 1);
    const auto value = parse_number(number);
    if (!value) {
        return bad_line(figures[0], "is not a number");
    }
    const std::string_view before = trim({line.begin(), number.begin()});
    const std::string_view after = trim({number.end(), line.end()});
    return {
        .values = {*value},
        .label = fmt::format("{} {}", before, after),
        .has_doubtful_comma = could_group_thousands(number) ||
                              (contains(number, ",") &&
                               (after.empty() || contains(before, ",") || after.starts_with(',')))};
}

}  // namespace

NumberLine parse_number_line(std::string_view line) {
    const std::string plain = in_plain_signs(line);
    if (has_empty_cell(plain)) {
        return {.fault = "a value is missing"};
    }
    const auto words = split_words(plain, number_separators);
    // Any other way of parting numbers shows that a comma between digits is a decimal one.
    const bool commas_may_part = (words.size() == 1 || contains(plain, ", ")) &&
                                 plain.find_first_of(";\"") == std::string::npos;
    NumberLine parsed;
    for (const std::string_view word : words) {
        if (!add_numbers(word, parsed, commas_may_part)) {
            return parse_labelled_number(plain, word);
        }
    }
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
