#include "vfd/script/speller.h"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "vfd/base/utf8.h"

namespace vfd {
namespace {

void append_decimal(std::string& to, int value) {
    std::array<char, 12> digits{};
    to.append(digits.data(),
              std::to_chars(digits.begin(), digits.end(), value).ptr - digits.data());
}

void append_number(std::string& to, const Operand& operand, int value) {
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
void append_operand(std::string& to, const Operand& operand, int value) {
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

}  // namespace

std::string spell_number(const Operand& operand, int value) {
    std::string text;
    append_number(text, operand, value);
    return text;
}

void append_head(std::string& to, const Command& command) {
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
    const std::array selection{modes.font, modes.code_table, modes.international_set};
    if (selection_ != selection) {
        selection_ = selection;
        charset_ = command_set(*model_).charset(*model_, modes);
        spellings_ = {};
    }
}

void TextSpeller::append_quoted(std::string& to, ByteSpan codes, const Modes& modes) {
    constexpr char32_t no_break_space = 0xA0;
    constexpr char32_t soft_hyphen = 0xAD;
    use(modes);
    to += '"';
    for (const Byte code : codes) {
        Spelling& spelling = spellings_[code];
        if (spelling.length == 0) {
            const char32_t character = charset_.characters[code];
            std::string text = to_utf8({&character, 1});
            if (code == '\r') {
                text = "\\r";
            } else if (is_control(character) || character == no_break_space ||
                       character == soft_hyphen || charset_.code_of(character) != code) {
                text = fmt::format("\\x{:02X}", code);
            } else if (character == '"' || character == '\\') {
                // An escape gives a code, so it must be the character's own.
                text =
                    character == code ? fmt::format("\\{}", text) : fmt::format("\\x{:02X}", code);
            }
            spelling.length =
                static_cast<std::uint8_t>(text.copy(spelling.bytes.data(), spelling.bytes.size()));
        }
        if (spelling.length == 1) {
            to += spelling.bytes[0];
        } else {
            to.append(spelling.bytes.data(), spelling.length);
        }
    }
    to += '"';
}

std::string TextSpeller::shown(ByteSpan codes, const Modes& modes) {
    use(modes);
    std::string text;
    for (const Byte code : codes) {
        append_utf8(text, charset_.characters[code] != 0 ? charset_.characters[code] : U'\uFFFD');
    }
    return text;
}

}  // namespace vfd
