// Hex as people type it: 1B 40, 0x1b,0x40, 1BH 40H, 1b400c, \x1b\x40, 1B-40.

#include <fmt/core.h>

#include <algorithm>

#include "vfd/base/error.h"
#include "vfd/base/names.h"
#include "vfd/capture/formats.h"

namespace vfd {
namespace {

constexpr std::string_view digits = "0123456789";

struct HexLine {
    Bytes bytes;
    int hex_words = 0;
    int other_words = 0;
    bool starts_with_hex = false;
    bool is_unlike_words = false;  ///< Some word mixes digits and letters.
    std::string first_other;
    bool has_0x = false;
    std::string maybe_decimal;  ///< A word that would be another number in C.

    explicit HexLine(std::string_view line) {
        std::string text(line.substr(0, std::min(line.find('#'), line.find("//"))));
        for (const std::string_view mark : {"\\x", "\u00A0"}) {
            for (std::size_t at = text.find(mark); at != std::string::npos;
                 at = text.find(mark, at)) {
                text.replace(at, mark.size(), "  ");
            }
        }
        for (const std::string_view word : split_words(text, " \t,;:-+[]{}()\"'")) {
            if (append_hex_word(bytes, word)) {
                starts_with_hex = starts_with_hex || other_words == 0;
                ++hex_words;
                has_0x = has_0x || word.starts_with("0x");
                if (word.size() == 2 && word[0] != '0' &&
                    word.find_first_not_of(digits) == std::string_view::npos) {
                    maybe_decimal = word;
                }
                is_unlike_words =
                    is_unlike_words || (word.find_first_of(digits) != std::string_view::npos &&
                                        word.find_first_not_of(digits) != std::string_view::npos);
            } else if (other_words++ == 0) {
                first_other = word.substr(0, 20);
            }
        }
    }

    /// A line that is mostly hex is data with a slip in it, and must not be passed over.
    bool is_title() const { return other_words * (starts_with_hex ? 1 : 3) > hex_words; }
};

class PlainHex final : public CaptureParser {
public:
    void parse(std::string_view text, Records& out) override {
        HexLine line(text);
        if (trim(text) == "*") {
            throw InputError(
                "bytes were lost: a '*' stands for repeated lines, and no offset says how many",
                "dump again with od -v -tx1");
        }
        if (line.other_words == 0) {
            has_0x_ = has_0x_ || line.has_0x;
            if (has_0x_ && !line.maybe_decimal.empty() &&
                (line.has_0x || text.find(',') != std::string_view::npos)) {
                throw InputError(
                    fmt::format("'{}' has no 0x as others do, so it may be decimal",
                                line.maybe_decimal),
                    "write every byte in one way, or declare a C array: char a[] = {...};");
            }
            has_data_ = has_data_ || !line.bytes.empty();
            out.push_back({.bytes = std::move(line.bytes)});
        } else if (has_data_ || !line.is_title()) {
            throw InputError(fmt::format("'{}' is not hex", line.first_other),
                             "each byte needs two hex digits");
        }
    }

    void finish(Records& /*out*/) override {
        if (!has_data_) {
            throw InputError("it holds no hex bytes");
        }
    }

private:
    bool has_data_ = false;
    bool has_0x_ = false;
};

/// Words such as "face" and numbers such as "2026" are hex too, so ask for more than that.
bool looks_like_hex(SampleLines lines) {
    constexpr int most_title_lines = 3;
    int title_lines = 0;
    int hex_words = 0;
    int other_words = 0;
    Bytes bytes;
    std::string data_text;
    bool has_mixed_words = false;
    for (const std::string_view text : lines) {
        const HexLine line(text);
        if (bytes.empty() && line.is_title()) {
            ++title_lines;
        } else if (line.hex_words + line.other_words > 0) {
            hex_words += line.hex_words;
            other_words += line.other_words;
            append(bytes, line.bytes);
            data_text += text;
            has_mixed_words = has_mixed_words || line.is_unlike_words ||
                              text.find('\\') != std::string_view::npos;
        }
    }
    const bool has_digits = data_text.find_first_of(digits) != std::string::npos;
    const bool has_commands =
        std::any_of(bytes.begin(), bytes.end(), [](Byte byte) { return byte < 0x20; });
    const bool is_date_or_time =
        !has_mixed_words && data_text.find_first_of(":-") != std::string::npos;
    const bool is_bare_pairs = title_lines == 0 && hex_words >= 3 && std::ssize(bytes) == hex_words;
    const bool convinces = has_mixed_words ? has_commands || is_bare_pairs || bytes.size() >= 16
                                           : has_commands && (is_bare_pairs || bytes.size() >= 8);
    return title_lines <= most_title_lines && other_words * 10 <= hex_words && has_digits &&
           !is_date_or_time && convinces;
}

}  // namespace

CaptureFormat plain_hex_format() {
    return {.name = "hex", .recognises = looks_like_hex, .make_parser = make_parser<PlainHex>};
}

}  // namespace vfd
