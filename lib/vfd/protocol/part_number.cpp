#include "vfd/protocol/part_number.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <climits>

#include "vfd/base/strings.h"

namespace vfd {
namespace {

constexpr std::string_view decimal_digits = "0123456789";

bool is_digit(char character) {
    return character >= '0' && character <= '9';
}

bool take_prefix(std::string_view& text, std::string_view prefix) {
    const bool found = text.starts_with(prefix);
    text.remove_prefix(found ? prefix.size() : 0);
    return found;
}

/// 0 if there is none. One that is too large for an int is the largest.
int take_number(std::string_view& text) {
    const std::string_view digits = text.substr(0, text.find_first_not_of(decimal_digits));
    text.remove_prefix(digits.size());
    if (digits.empty()) {
        return 0;
    }
    return static_cast<int>(std::min<long long>(parse_integer(digits).value_or(INT_MAX), INT_MAX));
}

/// Reads "128X32D", and leaves the rest.
std::optional<PartNumber> take_glass(std::string_view& text) {
    PartNumber part;
    part.screen.width = take_number(text);
    if (take_prefix(text, "X")) {
        part.screen.height = take_number(text);
    }
    if (part.screen.width == 0 || part.screen.height == 0) {
        return std::nullopt;
    }
    if (!text.empty() && text.front() >= 'A' && text.front() <= 'Z') {
        part.glass_letter = text.substr(0, 1);
        text.remove_prefix(1);
    }
    return part;
}

/// Capitals and digits stay, a multiplication sign becomes X, and any other run becomes a hyphen.
std::string without_slips(std::string_view name) {
    const std::string capitals = upper_case(name);
    std::string mended;
    for (std::string_view rest = capitals; !rest.empty();) {
        if (take_prefix(rest, "×") || take_prefix(rest, "*")) {
            mended += 'X';
            continue;
        }
        const char character = rest.front();
        rest.remove_prefix(1);
        if (std::isalnum(static_cast<unsigned char>(character)) != 0) {
            mended += character == 'O' ? '0' : character;
        } else if (!mended.ends_with('-')) {
            mended += '-';
        }
    }
    return mended;
}

/// In `pattern`, '#' is any digit. Letters may follow, but no digit.
bool begins_like(std::string_view firmware, std::string_view pattern) {
    const auto matches = [](char wanted, char found) {
        return wanted == '#' ? is_digit(found) : wanted == found;
    };
    const auto [in_pattern, in_firmware] =
        std::mismatch(pattern.begin(), pattern.end(), firmware.begin(), firmware.end(), matches);
    return in_pattern == pattern.end() &&
           (in_firmware == firmware.end() || !is_digit(*in_firmware));
}

}  // namespace

std::optional<PartNumber> PartNumber::parse(std::string_view name) {
    const std::string capitals = upper_case(name);
    std::string_view rest = capitals;
    auto part = take_prefix(rest, "GU") ? take_glass(rest) : std::nullopt;
    if (!part || !take_prefix(rest, "-") || rest.empty()) {
        return std::nullopt;
    }
    part->firmware = rest;
    return part;
}

std::optional<PartNumber> PartNumber::parse_loosely(std::string_view name) {
    const std::string mended = without_slips(name);
    std::string_view rest = mended;
    rest.remove_prefix(std::min(rest.find_first_not_of("GU-"), rest.size()));
    auto part = take_glass(rest);
    if (part) {
        part->firmware = rest;
        std::erase(part->firmware, '-');
    }
    return part;
}

std::string PartNumber::glass() const {
    return fmt::format("GU{}X{}{}", screen.width, screen.height, glass_letter);
}

std::optional<std::string_view> other_series(std::string_view name) {
    struct Series {
        std::string_view firmware;
        std::string_view name;
    };
    constexpr auto others = std::to_array<Series>({{"3##", "GU-300"},
                                                   {"8##", "GU-800"},
                                                   {"3###", "GU-3000"},
                                                   {"7806", "7806A"},
                                                   {"K61#C5", "K612C5"}});
    const std::string capitals = upper_case(trim(name));
    if (capitals.starts_with("CU") &&
        (capitals.size() == 2 || is_digit(capitals[2]) || capitals[2] == '-')) {
        return "CU";
    }
    // Without a glass, as in "GU-3900B" or "800B", the firmware is the last word.
    const auto part = PartNumber::parse_loosely(name);
    const std::string firmware = part ? part->firmware : capitals.substr(capitals.rfind('-') + 1);
    for (const Series& series : others) {
        if (begins_like(firmware, series.firmware)) {
            return series.name;
        }
    }
    return std::nullopt;
}

}  // namespace vfd
