#include "send/wrong_input.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/base/utf8.h"
#include "vfd/protocol/decoder.h"
#include "vfd/script/compiler.h"
#include "vfd/trace/guess.h"

namespace vfd::cmd {
namespace {

using namespace std::string_view_literals;

bool is_plain_text(std::string_view text) {
    return std::ranges::none_of(text, [](unsigned char byte) {
        return byte < ' ' && byte != '\t' && byte != '\r' && byte != '\n';
    });
}

/// "P1 12 34" could be a score, so the header alone is no proof unless it is laid out as programs
/// write a binary one.
bool is_pnm_file(std::string_view text) {
    constexpr long long enough_samples = 64;
    if (text.size() < 3 || text[0] != 'P' || text[1] < '1' || text[1] > '6') {
        return false;
    }
    std::vector<std::string_view> words;
    for (const std::string_view line : split_lines(text)) {
        std::ranges::copy(split_words(line.substr(0, line.find('#'))), std::back_inserter(words));
    }
    const auto side = [&](std::size_t index) {
        return index < words.size()
                   ? std::min(parse_integer(words[index]).value_or(0), enough_samples)
                   : 0;
    };
    if (words.front().size() != 2 || side(1) <= 0 || side(2) <= 0) {
        return false;
    }
    if (text[1] >= '4') {
        return text[2] == '\n' || !is_plain_text(text);
    }
    long long digits = 0;
    for (const std::string_view word : std::span(words).subspan(3)) {
        if (word.find_first_not_of("0123456789") != std::string_view::npos) {
            break;
        }
        digits += std::ssize(word);
    }
    return digits >= std::min(side(1) * side(2), enough_samples);
}

/// Empty if it is no picture.
std::string_view picture_format(std::string_view name, std::string_view text) {
    struct Signature {
        std::string_view format;
        std::string_view start;
        std::size_t offset = 0;  ///< Of a second part.
        std::string_view part;
    };
    constexpr auto signatures = std::to_array<Signature>({{"PNG", "\x89PNG\r\n"},
                                                          {"JPEG", "\xFF\xD8\xFF"},
                                                          {"GIF", "GIF87a"},
                                                          {"GIF", "GIF89a"},
                                                          {"BMP", "BM", 15, "\0\0\0"sv},
                                                          {"WebP", "RIFF", 8, "WEBP"},
                                                          {"TIFF", "II*\0"sv},
                                                          {"TIFF", "MM\0*"sv}});
    if (is_pnm_file(text)) {
        return "PNM";
    }
    if (is_plain_text(text)) {
        if (contains(text, "<svg")) {
            return "SVG";
        }
        return contains(text, "#define ") && contains(text, "_bits[") ? "XBM" : "";
    }
    for (const Signature& each : signatures) {
        if (text.starts_with(each.start) && text.size() >= each.offset &&
            text.substr(each.offset).starts_with(each.part)) {
            return each.format;
        }
    }
    return lower_case(name).ends_with(".tga") ? "TGA" : "";  // It has no signature.
}

/// The first lines are enough, so that a mistake further down does not hide a script.
bool starts_as_script(std::string_view text, const Model& model) {
    constexpr int enough_statements = 3;
    std::string lines;
    int statements = 0;
    for (const std::string_view line : split_lines(text)) {
        // Compiling that would read a file.
        if (contains(lower_case(line), "include") && !trim(line).starts_with('#')) {
            return lower_case(trim(line)).starts_with("include \"") ||
                   is_script(as_bytes(lines), model);
        }
        lines += std::string(line) + '\n';
        if (!trim(line).empty() && !trim(line).starts_with('#') &&
            ++statements == enough_statements && is_script(as_bytes(lines), model)) {
            return true;
        }
    }
    return is_script(as_bytes(lines), model);
}

/// A module's own codes can happen to be valid UTF-8, but the streams that use them also have
/// commands with operands.
bool is_utf8_text(ByteSpan bytes, const Model& model) {
    constexpr std::size_t longest_character = 4;
    bool has_wide_character = false;
    for (std::string_view rest = as_text(bytes); !rest.empty();) {
        const std::optional<char32_t> character = take_utf8(rest);
        if (!character && rest.size() >= longest_character) {
            return false;
        }
        if (!character) {
            break;  // The opening may end inside one.
        }
        has_wide_character = has_wide_character || *character > 0x7F;
    }
    bool has_operands = false;
    Decoder(model).feed(
        bytes, [&](const Item& item) { has_operands = has_operands || item.plain.size() > 2; });
    return has_wide_character && !has_operands;
}

}  // namespace

std::string name_wrong_input(const std::string& name, ByteSpan opening, const Model& model) {
    const std::string_view text = as_text(opening);
    if (const std::string_view format = picture_format(name, text); !format.empty()) {
        throw InputError(
            fmt::format("{}: refused: this is a picture ({}), not a command stream", name, format),
            "convert it on the way: vfd-img FILE | vfd-send\n--raw sends anything");
    }
    if (is_plain_text(text) && starts_as_script(text, model)) {
        return "this looks like a script, which the module would show as text; vfd-macro compiles "
               "it";
    }
    if ((text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF")) && contains(text, "\0"sv)) {
        return "this looks like UTF-16 text, which the module cannot show; vfd-text converts it";
    }
    if (is_utf8_text(opening, model)) {
        return "this looks like UTF-8 text, of which the module shows only ASCII rightly; vfd-text "
               "converts it";
    }
    if (const auto guess = guess_model(opening); guess && guess->model.family != model.family) {
        return fmt::format(
            "this looks like a stream for a {}, but the {} is a {}; give the same "
            "--model to each program",
            name_of(guess->model.family), model.name, name_of(model.family));
    }
    return "";
}

}  // namespace vfd::cmd
