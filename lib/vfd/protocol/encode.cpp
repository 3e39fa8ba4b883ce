#include "vfd/protocol/encode.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "vfd/base/error.h"
#include "vfd/protocol/command_set.h"

namespace vfd {
namespace {

/// Calls `visit(operand, value)` for each operand in order.
template <class Visit>
void for_each_operand(const Command& command, Visit visit) {
    std::size_t argument = 0;
    for (const Operand& operand : command.spec->operands) {
        if (operand.is_argument()) {
            visit(operand, command.args[argument++]);
        } else if (operand.role == Role::Fixed) {
            visit(operand, operand.range.min);
        } else {
            visit(operand, static_cast<int>(command.data.size()));
        }
    }
}

/// How many whole glyphs `data` is, or -1.
int count_glyphs(ByteSpan data) {
    int count = 0;
    for (; !data.empty(); ++count) {
        if (!is_glyph_width(data.front()) || data.size() <= data.front()) {
            return -1;
        }
        data = data.subspan(1 + data.front());
    }
    return count;
}

std::string payload_problem(const Command& command, const Context& context) {
    const CommandSpec& spec = *command.spec;
    const Bytes& data = command.data;
    if (spec.payload == Payload::Characters) {
        const Byte last = last_character(context.model);
        const auto bad = std::find_if(data.begin(), data.end(),
                                      [&](Byte code) { return code < ' ' || code > last; });
        return bad == data.end() ? ""
                                 : fmt::format("{:02X}H is not a character code of the {}", *bad,
                                               context.model.name);
    }
    if (spec.payload == Payload::TerminatedText) {
        const bool fits = data.size() <= longest_terminated_text &&
                          std::find(data.begin(), data.end(), 0) == data.end();
        return fits ? "" : "the text may hold up to 255 characters, none of them 00H";
    }
    if (spec.payload_size == nullptr) {
        return "";
    }
    const int wanted = spec.payload_size(context);
    if (spec.payload == Payload::Glyphs) {
        return count_glyphs(data) == wanted
                   ? ""
                   : fmt::format("needs {} glyphs, each 05 or 07 and that many bytes", wanted);
    }
    return std::ssize(data) == wanted
               ? ""
               : fmt::format("needs {} bytes of data, but has {}", wanted, data.size());
}

}  // namespace

void append_plain(Bytes& to, const Command& command) {
    append(to, command.spec->code);
    for_each_operand(command, [&](const Operand& operand, int value) {
        for (int byte = 0; byte < operand.size; ++byte) {
            to.push_back(static_cast<Byte>((value + operand.bias) >> (8 * byte)));
        }
    });
    append(to, command.data);
    if (command.spec->payload == Payload::TerminatedText) {
        to.push_back(0);
    }
}

Bytes plain_bytes(const Command& command) {
    Bytes bytes;
    append_plain(bytes, command);
    return bytes;
}

void append_doubled(Bytes& to, ByteSpan plain) {
    for (const Byte byte : plain) {
        to.insert(to.end(), byte == hex_prefix ? 2 : 1, byte);
    }
}

Bytes wire_bytes(const Command& command, bool resolves_escapes) {
    Bytes plain = plain_bytes(command);
    if (!resolves_escapes) {
        return plain;
    }
    Bytes doubled;
    append_doubled(doubled, plain);
    return doubled;
}

std::string describe_lack(const CommandSpec& spec, const Model& model) {
    if (spec.needs_set_up && model.has(spec.needs)) {
        return fmt::format("'{}' works only in set-up mode", spec.name);
    }
    return spec.payload == Payload::Characters
               ? fmt::format("the {} has no characters above 7FH", model.name)
               : fmt::format("the {} has no '{}' command", model.name, spec.name);
}

std::string describe_bad_operand(const CommandSpec& spec, const Operand& operand, int value,
                                 const Context& context) {
    const Range range = operand.range_for(context);
    if (range.empty()) {
        return fmt::format("{}: {} is {:02X}H, which is out of range", spec.name, operand.name,
                           value);
    }
    const int scale = operand.unit == Unit::Dots ? band_height : 1;
    return fmt::format("{}: {} is {}, out of range ({})", spec.name, operand.name, value * scale,
                       range.min == range.max
                           ? fmt::format("must be {}", range.min * scale)
                           : fmt::format("{} to {}", range.min * scale, range.max * scale));
}

Byte last_character(const Model& model) {
    return model.has(Feature::UpperCharacters) ? 0xFF : 0x7F;
}

void check_command(const Command& command, const Model& model, const Modes& modes) {
    const CommandSpec& spec = *command.spec;
    if (!model.has(spec.needs)) {
        throw InputError(describe_lack(spec, model));
    }
    if (spec.needs_set_up && !modes.set_up) {
        throw InputError(describe_lack(spec, model), "put 'start-set-up' before it");
    }
    const Context context{model, modes, command.args};
    for_each_operand(command, [&](const Operand& operand, int value) {
        if (!operand.allows(value, context)) {
            throw InputError(describe_bad_operand(spec, operand, value, context));
        }
    });
    if (const std::string problem = payload_problem(command, context); !problem.empty()) {
        throw InputError(fmt::format("{}: {}", spec.name, problem));
    }
}

void Encoder::put(const Command& command) {
    check_command(command, *model_, modes_);
    const CommandSet& set = command_set(*model_);
    append(bytes_, wire_bytes(command, set.has_hex_mode && modes_.hex));
    set.track(modes_, command, *model_);
}

Bytes Encoder::take() {
    return std::exchange(bytes_, {});
}

}  // namespace vfd
