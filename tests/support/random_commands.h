#pragma once

#include "support/random.h"
#include "vfd/protocol/encode.h"

namespace vfd::test {

inline int random_operand(Random& random, const Operand& operand, const Context& context) {
    const Range range = operand.range_for(context);
    if (!range.empty() && (operand.groups.empty() || random.percent(70))) {
        const int edge = random.percent(50) ? range.min : range.max;
        return random.percent(20) ? edge : random.between(range.min, range.max);
    }
    int value = 0;
    for (const WordGroup& group : operand.groups) {
        if (!group.optional || random.percent(50)) {
            value |= group.words[random.between(0, static_cast<int>(group.words.size()) - 1)].value;
        }
    }
    return value;
}

inline Bytes random_payload(Random& random, const CommandSpec& spec, const Context& context) {
    const int size =
        spec.payload_size != nullptr ? spec.payload_size(context) : random.between(1, 255);
    Bytes data;
    if (spec.payload == Payload::Characters) {
        data.push_back(static_cast<Byte>(random.between(' ', last_character(context.model))));
    } else if (spec.payload == Payload::Glyphs) {
        for (int glyph = 0; glyph < size; ++glyph) {
            data.push_back(random.percent(50) ? 5 : 7);
            append(data, random.bytes(data.back()));
        }
    } else if (spec.payload != Payload::None) {
        data = random.bytes(size);
    }
    if (spec.payload == Payload::TerminatedText) {
        std::erase(data, 0);
    }
    return data;
}

/// A valid use of a table's row.
inline Command random_command(Random& random, const CommandSpec& spec, const Model& model,
                              const Modes& modes) {
    Command command{.spec = &spec};
    const Context context{model, modes, command.args};
    std::size_t argument = 0;
    for (const Operand& operand : spec.operands) {
        if (operand.is_argument()) {
            command.args[argument++] = random_operand(random, operand, context);
        }
    }
    command.data = random_payload(random, spec, context);
    return command;
}

}  // namespace vfd::test
