#include "vfd/capture/dump/line_head.h"

#include <algorithm>

#include "vfd/base/strings.h"
#include "vfd/capture/dump/dump_words.h"
#include "vfd/capture/parser.h"

namespace vfd {
namespace {

constexpr std::string_view sending_words =
    "tx txd mosi copi write writes writing written wrote wr send sends sending sent transmit "
    "transmitted request";
constexpr std::string_view receiving_words =
    "rx rxd miso cipo read reads reading rd recv rcvd receive received receiving reply response";
constexpr std::string_view party_words = "host device pc master slave dte dce";
constexpr std::string_view length_words = "len length l size count";
constexpr std::string_view dates_and_units =
    "jan feb mar apr may jun jul aug sep oct nov dec mon tue wed thu fri sat sun am pm "
    "byte bytes s ms us ns";

bool is_port(std::string_view lower_word) {
    const std::string_view name = lower_word.substr(0, lower_word.find_first_of("0123456789"));
    return name.size() < lower_word.size() &&
           (is_one_of(name, "com uart usart serial spi ch port") || contains(name, "tty"));
}

bool is_number_or_time(std::string_view word) {
    return (has_digit(word) && (!is_letter(word.front()) || offset_value(word, 16))) ||
           (word.size() % 2 == 0 && is_hex_number(word));
}

std::optional<Duration> time_in(std::string_view word) {
    const std::size_t colon = word.find(':');
    if (colon == std::string_view::npos || colon < 2) {
        return std::nullopt;
    }
    word.remove_prefix(colon - 2);  // A date may be joined to the front.
    return has_any_of(word, ".,") ? parse_clock_time(word) : std::nullopt;
}

/// ">" or "<" for an arrow. Angle brackets round a word are none.
std::string_view arrow_in(std::string_view text) {
    int rightwards = contains(text, "→") ? 1 : 0;
    rightwards -= contains(text, "←") ? 1 : 0;
    int open_brackets = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const bool touches_next = at + 1 == text.size() || is_alphanumeric(text[at + 1]);
        if (text[at] == '<' && touches_next) {
            ++open_brackets;
        } else if (text[at] == '<') {
            rightwards = -1;
        } else if (text[at] == '>' && open_brackets > 0) {
            --open_brackets;
        } else if (text[at] == '>') {
            rightwards = 1;
        }
    }
    if (rightwards == 0) {
        return "";
    }
    return rightwards > 0 ? ">" : "<";
}

std::optional<long long> length_in(DumpWords words) {
    for (std::size_t i = 0; i + 1 < words.size(); ++i) {
        const std::string_view first = words[i].text;
        const std::string_view second = words[i + 1].text;
        if (is_one_of(lower_case(first), length_words) && is_decimal_number(second)) {
            return parse_integer(second);
        }
        if (is_decimal_number(first) && words[i + 1].gap == " " &&
            is_one_of(lower_case(second), "byte bytes")) {
            return parse_integer(first);
        }
    }
    return std::nullopt;
}

}  // namespace

std::string_view direction_of(std::string_view word) {
    // In small letters these are too common to mean a direction.
    if (word == "OUT" || word == "W") {
        return "tx";
    }
    if (word == "IN" || word == "R") {
        return "rx";
    }
    const std::string lower = lower_case(word);
    for (const std::string_view part : split_words(lower, "_.:")) {
        if (is_one_of(part, sending_words)) {
            return "tx";
        }
        if (is_one_of(part, receiving_words)) {
            return "rx";
        }
    }
    return "";
}

std::string LineHead::channel() const {
    return port.empty() || direction.empty() ? port + direction : port + "-" + direction;
}

LineHead read_head(std::string_view text) {
    const std::vector<DumpWord> words = words_of(text);
    LineHead head{.stated_length = length_in(words)};
    std::string party;
    for (const DumpWord& word : words) {
        if (is_number_or_time(word.text)) {
            head.time = head.time ? head.time : time_in(word.text);
            continue;
        }
        const std::string lower = lower_case(word.text);
        if (const std::string_view direction = direction_of(word.text); !direction.empty()) {
            head.direction = direction;
        } else if (is_port(lower)) {
            head.port = word.text;
        } else if (is_one_of(lower, party_words)) {
            party = party.empty() ? lower : party;
        } else if (!is_one_of(lower, length_words) && !is_one_of(lower, dates_and_units)) {
            std::copy_if(lower.begin(), lower.end(), std::back_inserter(head.label), is_letter);
            head.label += ' ';
        }
    }
    if (head.direction.empty() && (!party.empty() || has_any_of(text, "<>\xE2"))) {
        head.direction = party + std::string(arrow_in(text));
    }
    return head;
}

}  // namespace vfd
