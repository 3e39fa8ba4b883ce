#include "vfd/script/speller.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "vfd/base/utf8.h"
#include "vfd/protocol/two_byte_set.h"

namespace vfd {
namespace {

inline void append_decimal(TextBuffer& to, int value) {
    constexpr std::size_t longest = 11;
    to.append_up_to(longest,
                    [&](char* out) { return std::to_chars(out, out + longest, value).ptr; });
}

void append_number(TextBuffer& to, const Operand& operand, int value) {
    const double amount = value * operand.step;
    if (operand.unit == Unit::Bits) {
        to += fmt::format("0x{:0{}X}", value, 2 * operand.size);
    } else if (operand.unit == Unit::Percent) {
        const bool is_round = std::fmod(operand.step, 0.5) == 0;
        to += fmt::format("{:g}%", is_round ? amount : std::round(amount));
    } else if (operand.unit == Unit::Milliseconds && amount >= 1000) {
        to += fmt::format("{:g}s", amount / 1000);
    } else {
        append_decimal(to, static_cast<int>(amount));
        to += operand.unit == Unit::Milliseconds ? "ms" : "";
    }
}

/// In words where the operand has them.
void append_operand(TextBuffer& to, const Operand& operand, int value) {
    if (operand.groups.empty() && operand.unit == Unit::Count) {
        append_decimal(to, value);
        return;
    }
    if (!operand.has_words_for(value)) {
        append_number(to, operand, value);
        return;
    }
    const std::size_t start = to.size();
    for (const WordGroup& group : operand.groups) {
        const Word* word = group.word_for(value);
        if (word != nullptr &&
            (word->value != 0 || !group.optional || &group == &operand.groups.front())) {
            to += to.size() > start ? " " : "";
            to += word->text;
        }
    }
    if (to.size() == start) {
        to += "0x00";
    }
}

/// The codes of the first character: one, or two in two-byte mode.
ByteSpan take_character(ByteSpan& codes, const Charset& charset) {
    const bool is_pair =
        charset.two_byte != nullptr && codes.size() > 1 && charset.two_byte->starts_code(codes[0]);
    const ByteSpan first = codes.first(is_pair ? 2 : 1);
    codes = codes.subspan(first.size());
    return first;
}

/// 0 if it is not known.
char32_t character_of(ByteSpan code, const Charset& charset) {
    if (code.size() == 2) {
        return charset.two_byte->character_of({code[0], code[1]}).value_or(0);
    }
    const bool is_half = charset.two_byte != nullptr && charset.two_byte->starts_code(code[0]);
    return is_half ? 0 : charset.characters[code[0]];
}

/// False for a character that could not be seen in a listing, or that a script reads as another.
bool stands_for_itself(char32_t character) {
    constexpr char32_t no_break_space = 0xA0;
    constexpr char32_t soft_hyphen = 0xAD;
    const std::u32string_view alone(&character, 1);
    return !is_control(character) && character != no_break_space && character != soft_hyphen &&
           composed(alone) == alone;
}

std::string as_escapes(ByteSpan codes) {
    std::string text;
    for (const Byte code : codes) {
        text += fmt::format("\\x{:02X}", code);
    }
    return text;
}

}  // namespace

bool needs_two_bytes(std::string_view text, const Charset& charset) {
    return charset.two_byte != nullptr &&
           std::ranges::any_of(composed(from_utf8(text)), [&](char32_t character) {
               return character > 0x7F && !charset.code_of(character);
           });
}

std::string spell_number(const Operand& operand, int value) {
    TextBuffer spelled;
    append_number(spelled, operand, value);
    return std::string(spelled.text());
}

std::string spell_head(const Command& command) {
    TextBuffer spelled;
    append_head(spelled, command);
    return std::string(spelled.text());
}

void append_head(TextBuffer& to, const Command& command) {
    to += command.spec->name;
    std::size_t argument = 0;
    for (const Operand& operand : command.spec->operands) {
        if (operand.is_argument()) {
            to += ' ';
            append_operand(to, operand, command.args[argument++]);
        }
    }
}

void TextSpeller::use(const Modes& modes) {
    const std::array selection{modes.font, modes.code_table, modes.international_set,
                               modes.two_byte ? modes.two_byte_set : -1};
    if (selection_ != selection) {
        selection_ = selection;
        charset_ = command_set(*model_).charset(*model_, modes);
        spellings_ = {};
    }
}

std::string TextSpeller::spelling_of(Byte code) const {
    const char32_t character = character_of({&code, 1}, charset_);
    if (code == '\r') {
        return "\\r";
    }
    if (character == '"' || character == '\\') {
        // An escape gives a code, so it must be the character's own.
        return character == code ? std::string{'\\', static_cast<char>(code)}
                                 : as_escapes({&code, 1});
    }
    const bool reads_back =
        stands_for_itself(character) && charset_.code_of(character) == code &&
        (charset_.two_byte == nullptr || !charset_.two_byte->code_of(character));
    return reads_back ? to_utf8({&character, 1}) : as_escapes({&code, 1});
}

std::string TextSpeller::spelling_with_two_bytes(ByteSpan codes) const {
    std::string readable;
    std::string escaped;
    while (!codes.empty()) {
        const ByteSpan code = take_character(codes, charset_);
        const char32_t character = character_of(code, charset_);
        const std::string fallback = code.size() == 1 ? spelling_of(code[0]) : as_escapes(code);
        const bool reads_back =
            code.size() == 2 && stands_for_itself(character) &&
            charset_.two_byte->code_of(character) == TwoByteSet::Code{code[0], code[1]};
        readable += reads_back ? to_utf8({&character, 1}) : fallback;
        escaped += fallback;
    }
    return needs_two_bytes(readable, charset_) ? readable : escaped;
}

void TextSpeller::append_quoted(TextBuffer& to, ByteSpan codes, const Modes& modes) {
    use(modes);
    if (charset_.two_byte != nullptr) {
        to += '"' + spelling_with_two_bytes(codes) + '"';
        return;
    }
    to += '"';
    for (const Byte code : codes) {
        Spelling& spelling = spellings_[code];
        if (spelling.length == 0) {
            spelling.length = static_cast<std::uint8_t>(
                spelling_of(code).copy(spelling.bytes.data(), spelling.bytes.size()));
        }
        to.append_up_to(spelling.bytes.size(), [&](char* out) {
            std::ranges::copy(spelling.bytes, out);
            return out + spelling.length;
        });
    }
    to += '"';
}

std::string TextSpeller::shown(ByteSpan codes, const Modes& modes) {
    use(modes);
    std::string text;
    while (!codes.empty()) {
        const char32_t character = character_of(take_character(codes, charset_), charset_);
        append_utf8(text, character != 0 ? character : U'\uFFFD');
    }
    return text;
}

}  // namespace vfd
