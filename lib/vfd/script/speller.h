#pragma once

#include <string>

#include "vfd/protocol/command_set.h"

// Writing commands as a script would.

namespace vfd {

/// A value in the operand's unit: "16", "50%", "1.5s", "0x3F".
std::string spell_number(const Operand& operand, int value);

/// The name and operands, without the payload.
void append_head(std::string& to, const Command& command);

/// Writes character codes as text. It keeps the last character set, which is slow to build.
class TextSpeller {
public:
    /// `model` must outlive it.
    explicit TextSpeller(const Model& model) : model_(&model) {}

    /// A quoted string that reads back as exactly `codes`, and is safe on a terminal.
    void append_quoted(std::string& to, ByteSpan codes, const Modes& modes);

    /// What the codes show, with U+FFFD for the unknown.
    std::string shown(ByteSpan codes, const Modes& modes);

private:
    /// A character's UTF-8, or its escape.
    struct Spelling {
        std::array<char, 4> bytes{};
        std::uint8_t length = 0;
    };

    void use(const Modes& modes);

    const Model* model_;
    std::optional<std::array<int, 3>> selection_;
    Charset charset_;
    std::array<Spelling, 256> spellings_;
};

}  // namespace vfd
