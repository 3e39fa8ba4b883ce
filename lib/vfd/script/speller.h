#pragma once

#include <string>

#include "vfd/base/text_buffer.h"
#include "vfd/protocol/command_set.h"

// Writing commands as a script would.

namespace vfd {

/// A value in the operand's unit: "16", "50%", "1.5s", "0x3F".
std::string spell_number(const Operand& operand, int value);

/// The name and operands, without the payload.
std::string spell_head(const Command& command);
void append_head(TextBuffer& to, const Command& command);

/// True if two-byte mode is on and `text` has a character that the code table lacks. Such a string
/// takes its characters from the two-byte set where it can. Any other gives one byte a character,
/// as it does outside that mode.
bool needs_two_bytes(std::string_view text, const Charset& charset);

/// Writes character codes as text. It keeps the last character set, which is slow to build.
class TextSpeller {
public:
    /// `model` must outlive it.
    explicit TextSpeller(const Model& model) : model_(&model) {}

    /// A quoted string that reads back as exactly `codes`, and is safe on a terminal.
    void append_quoted(TextBuffer& to, ByteSpan codes, const Modes& modes);

    /// What the codes show, with U+FFFD for the unknown.
    std::string shown(ByteSpan codes, const Modes& modes);

private:
    /// A character's UTF-8, or its escape.
    struct Spelling {
        std::array<char, 4> bytes{};
        std::uint8_t length = 0;
    };

    void use(const Modes& modes);
    std::string spelling_of(Byte code) const;
    std::string spelling_with_two_bytes(ByteSpan codes) const;

    const Model* model_;
    std::optional<std::array<int, 4>> selection_;
    Charset charset_;
    std::array<Spelling, 256> spellings_;
};

}  // namespace vfd
