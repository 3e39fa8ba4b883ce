#include "vfd/protocol/decoder.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <memory>
#include <mutex>
#include <utility>

#include "vfd/protocol/encode.h"

namespace vfd {
namespace {

/// No command is this long, even with every byte escaped. Only endless bad escapes are.
constexpr std::size_t longest_item = std::size_t{64} * 1024;

}  // namespace

/// The commands' codes as a tree. A step is a node's index, ~row for a whole code, or 0.
struct Decoder::CodeTree {
    using Node = std::array<std::int16_t, 256>;
    std::vector<Node> nodes{Node{}};
    /// The row for each byte that is a whole item on every model, or null.
    std::array<const CommandSpec*, 256> whole_items{};

    explicit CodeTree(const Model& model) {
        for (const CommandSpec& spec : command_set(model).table) {
            for (const Bytes& code : codes_of(spec, model)) {
                add(code, spec.id);
            }
        }
        for (int byte = 0; byte < 0x80; ++byte) {
            const int step = nodes[0][byte];
            const CommandSpec* spec = step < 0 ? &command_set(model).table[~step] : nullptr;
            if (spec != nullptr && byte != hex_prefix && is_whole_in_one_byte(*spec)) {
                whole_items[byte] = spec;
            }
        }
    }

    static bool is_whole_in_one_byte(const CommandSpec& spec) {
        return spec.needs == Feature::None && spec.operands.empty() &&
               (spec.payload == Payload::None || spec.payload == Payload::Characters);
    }

    static std::vector<Bytes> codes_of(const CommandSpec& spec, const Model& model) {
        const bool is_text = spec.payload == Payload::Characters;
        if (!is_text && (spec.operands.empty() || spec.operands.front().role != Role::Selector)) {
            return {spec.code};
        }
        std::vector<Bytes> codes;
        for (int byte = 0; byte < 256; ++byte) {
            if (is_text ? byte >= ' '
                        : spec.operands[0].allows(byte - spec.operands[0].bias, {model, {}, {}})) {
                codes.emplace_back(spec.code).push_back(static_cast<Byte>(byte));
            }
        }
        return codes;
    }

    void add(ByteSpan code, int row) {
        std::size_t node = 0;
        for (const Byte byte : code.first(code.size() - 1)) {
            if (nodes[node][byte] == 0) {
                nodes[node][byte] = static_cast<std::int16_t>(nodes.size());
                nodes.emplace_back();
            }
            node = nodes[node][byte];
        }
        if (nodes[node][code.back()] == 0) {
            nodes[node][code.back()] = static_cast<std::int16_t>(~row);
        }
    }

    /// Codes are the same on every model of a family.
    static const CodeTree& shared(const Model& model) {
        struct Slot {
            std::once_flag is_built;
            std::unique_ptr<const CodeTree> tree;
        };
        static std::array<Slot, all_families.size()> slots;
        Slot& slot = slots.at(static_cast<std::size_t>(model.family));
        std::call_once(slot.is_built, [&] { slot.tree = std::make_unique<CodeTree>(model); });
        return *slot.tree;
    }
};

Decoder::Decoder(const Model& model, Escapes escapes)
    : model_(&model),
      set_(&command_set(model)),
      tree_(&CodeTree::shared(model)),
      has_escapes_(set_->has_hex_mode && escapes == Escapes::Resolved) {}

inline void Decoder::take_byte(Byte byte) {
    if (finished_) {
        start_item();
        if (const CommandSpec* spec = tree_->whole_items[byte]) {
            take_whole_item(byte, *spec);
            return;
        }
    }
    item_.wire.push_back(byte);
    if (escape_ != Escape::None) {
        take_escaped(byte);
    } else if (byte == hex_prefix && resolves_escapes()) {
        escape_ = Escape::Prefix;
        part_ = Part::Escape;
    } else {
        take(byte);
    }
}

const Item* Decoder::push(Byte byte) {
    take_byte(byte);
    return finished_ ? &item_ : nullptr;
}

const Item* Decoder::take_item(ByteSpan& bytes) {
    for (std::size_t taken = 0; taken < bytes.size();) {
        if (const std::size_t count = take_graphics(bytes.subspan(taken)); count > 0) {
            taken += count;
        } else {
            take_byte(bytes[taken++]);
        }
        if (finished_) {
            bytes = bytes.subspan(taken);
            return &item_;
        }
    }
    bytes = {};
    return nullptr;
}

/// A short cut for what most of a stream of pictures is. It stops at an escape, and gives how many
/// bytes it took.
inline std::size_t Decoder::take_graphics(ByteSpan bytes) {
    if (stage_ != Stage::Payload || finished_ || escape_ != Escape::None ||
        item_.command.spec->payload != Payload::Graphics) {
        return 0;
    }
    bytes = bytes.first(std::min<std::size_t>(bytes.size(), payload_left_));
    if (resolves_escapes()) {
        bytes = as_bytes(as_text(bytes).substr(0, as_text(bytes).find(hex_prefix)));
    }
    append(item_.wire, bytes);
    append(item_.plain, bytes);
    append(item_.command.data, bytes);
    part_ = Part::Payload;
    payload_left_ -= static_cast<int>(bytes.size());
    if (payload_left_ == 0) {
        complete();
    }
    return bytes.size();
}

const CommandSpec* Decoder::whole_item(Byte byte) const {
    return tree_->whole_items[byte];
}

const Item* Decoder::finish() {
    if (finished_) {
        return nullptr;
    }
    const CommandSpec* spec = item_.command.spec;
    std::string problem =
        spec == nullptr ? "truncated command" : fmt::format("truncated {} command", spec->name);
    if (stage_ == Stage::Payload && spec->payload != Payload::Glyphs &&
        spec->payload != Payload::TerminatedText) {
        const std::size_t have = item_.command.data.size();
        problem += fmt::format(": {} of {} data bytes", have, have + payload_left_);
    }
    item_.fault = Fault::None;
    flag(Fault::Truncated, std::move(problem));
    complete();
    return &item_;
}

inline void Decoder::start_item() {
    item_.offset += item_.wire.size();
    item_.wire.clear();
    item_.plain.clear();
    item_.command.spec = nullptr;
    item_.command.args = {};
    item_.command.data.clear();
    item_.fault = Fault::None;
    item_.problem.clear();
    item_.runs = true;
    finished_ = false;
    stage_ = Stage::Code;
    escape_ = Escape::None;
    node_ = 0;
}

/// A short cut for what most of a stream of text is. take_code() would do the same.
inline void Decoder::take_whole_item(Byte byte, const CommandSpec& spec) {
    item_.wire.push_back(byte);
    item_.plain.push_back(byte);
    item_.command.spec = &spec;
    if (spec.payload == Payload::Characters) {
        part_ = Part::Payload;
        item_.command.data.push_back(byte);
        finished_ = true;
    } else {
        part_ = Part::CodeEnd;
        complete();
    }
}

// Assumed (hex-digits): either letter case will do. A bad escape is dropped with the byte that
// spoiled it, and the command goes on.
void Decoder::take_escaped(Byte byte) {
    const Escape before = std::exchange(escape_, Escape::None);
    const auto digit = hex_digit(byte);
    if (before == Escape::Prefix && byte == hex_prefix) {
        take(byte);
    } else if (!digit) {
        const bool ends_item = item_.plain.empty() || item_.wire.size() >= longest_item;
        flag(Fault::BadEscape, "bad hex escape: 60H needs two hex digits or another 60H",
             !ends_item);
        if (ends_item) {
            complete();
        }
    } else if (before == Escape::Prefix) {
        high_digit_ = *digit;
        escape_ = Escape::FirstDigit;
    } else {
        take(static_cast<Byte>(high_digit_ * 16 + *digit));
    }
}

inline void Decoder::take(Byte value) {
    item_.plain.push_back(value);
    part_ = stage_ == Stage::Payload ? Part::Payload : Part::Header;
    if (stage_ == Stage::Payload) {
        take_payload(value);
    } else if (stage_ == Stage::Operands) {
        take_operand(value);
    } else {
        take_code(value);
    }
}

inline void Decoder::take_code(Byte value) {
    const int step = tree_->nodes[node_][value];
    if (step > 0) {
        node_ = step;
        return;
    }
    if (step == 0) {
        // Assumed (unknown-command): it ends with the first byte that no command has there.
        flag(Fault::Unknown, "unknown command " + to_hex(item_.plain));
        complete();
        return;
    }
    const CommandSpec& spec = set_->table[~step];
    item_.command.spec = &spec;
    const bool is_text = spec.payload == Payload::Characters;
    if (spec.needs_set_up && !modes_.set_up) {
        flag(Fault::Lacking, describe_lack(spec, *model_));
        complete();
        return;
    }
    if (!model_->has(spec.needs) || (is_text && value > 0x7F && value > last_character(*model_))) {
        flag(Fault::Lacking, describe_lack(spec, *model_));
    }
    if (is_text) {
        part_ = Part::Payload;
        item_.command.data.push_back(value);
        finished_ = true;
        return;
    }
    part_ = Part::CodeEnd;
    stage_ = Stage::Operands;
    operand_ = argument_ = 0;
    operand_bytes_ = value_ = payload_left_ = glyph_left_ = 0;
    if (spec.operands.empty()) {
        start_payload();
    } else if (spec.operands.front().role == Role::Selector) {
        take_operand(value);
    }
}

inline void Decoder::take_operand(Byte value) {
    value_ |= value << (8 * operand_bytes_);
    if (++operand_bytes_ < item_.command.spec->operands[operand_].size) {
        return;
    }
    choose_by_fixed_operand();
    const CommandSpec& spec = *item_.command.spec;
    const Operand& operand = spec.operands[operand_];
    const int number = std::exchange(value_, 0) - operand.bias;
    operand_bytes_ = 0;
    const bool is_in_fixed_range = operand.range_in == nullptr && operand.range.contains(number);
    if (!is_in_fixed_range && !operand.allows(number, context())) {
        flag(Fault::OutOfRange, describe_bad_operand(spec, operand, number, context()),
             operand.if_bad == IfBad::Runs);
        if (operand.if_bad == IfBad::Cancels) {
            complete();
            return;
        }
    }
    if (operand.is_argument()) {
        item_.command.args[argument_++] = number;
    } else if (operand.role == Role::Length) {
        payload_left_ = number;
    }
    if (++operand_ == spec.operands.size()) {
        start_payload();
    }
}

/// Two rows in a row may share a code and part ways at a fixed operand.
inline void Decoder::choose_by_fixed_operand() {
    const CommandSpec& spec = *item_.command.spec;
    if (spec.operands[operand_].role != Role::Fixed || &spec == &set_->table.back()) {
        return;
    }
    const CommandSpec& next = set_->table[spec.id + 1];
    if (next.code != spec.code || !model_->has(next.needs)) {
        return;
    }
    const auto is_fixed_so = [&](const CommandSpec& row) {
        return row.operands[operand_].role == Role::Fixed &&
               row.operands[operand_].range.min == value_;
    };
    if (!is_fixed_so(spec) && is_fixed_so(next)) {
        item_.command.spec = &next;
    }
}

inline void Decoder::start_payload() {
    const CommandSpec& spec = *item_.command.spec;
    if (spec.payload_size != nullptr) {
        payload_left_ = spec.payload_size(context());
    }
    stage_ = Stage::Payload;
    if (payload_left_ == 0 && spec.payload != Payload::TerminatedText) {
        complete();
    }
}

void Decoder::take_payload(Byte value) {
    Bytes& data = item_.command.data;
    const Payload payload = item_.command.spec->payload;
    if (payload == Payload::Glyphs) {
        take_glyph_byte(value);
    } else if (payload != Payload::TerminatedText) {
        data.push_back(value);
        if (--payload_left_ == 0) {
            complete();
        }
    } else if (value == 0) {
        complete();
    } else if (data.size() < longest_terminated_text) {
        data.push_back(value);
    } else {
        // Assumed (scroll-text-limit): text that overfills the 256-byte scroll buffer cancels it.
        flag(Fault::OutOfRange, "scroll text out of range: no 00H within 256 bytes");
        complete();
    }
}

void Decoder::take_glyph_byte(Byte value) {
    item_.command.data.push_back(value);
    if (glyph_left_ > 0) {
        if (--glyph_left_ == 0 && --payload_left_ == 0) {
            complete();
        }
    } else if (is_glyph_width(value)) {
        glyph_left_ = value;
    } else {
        flag(Fault::OutOfRange, fmt::format("{}: a glyph's width is {}, out of range (5 or 7)",
                                            item_.command.spec->name, value));
        complete();
    }
}

void Decoder::flag(Fault fault, std::string problem, bool runs) {
    if (item_.fault == Fault::None) {
        item_.fault = fault;
        item_.problem = std::move(problem);
    }
    item_.runs = item_.runs && runs;
}

inline void Decoder::complete() {
    finished_ = true;
    if (item_.runs) {
        set_->track(modes_, item_.command, *model_);
    }
}

std::optional<Byte> Decoder::last_value() const {
    return part_ == Part::Escape ? std::nullopt : std::optional(item_.plain.back());
}

Duration Decoder::busy_time() const {
    const Timing& timing = model_->timing;
    Duration busy = timing.byte;
    if (item_.command.spec != nullptr && item_.runs) {
        const Busy& row = item_.command.spec->busy;
        if (part_ == Part::Payload && row.data != nullptr) {
            busy = timing.*row.data;
        }
        if (part_ == Part::CodeEnd && row.code != nullptr) {
            busy += timing.*row.code;
        }
        if (finished_ && row.last != nullptr) {
            busy += timing.*row.last;
        }
    }
    const bool cursor_shows = set_->cursor_shows != nullptr && set_->cursor_shows(modes_);
    return busy + timing.scan + (cursor_shows ? timing.cursor : Duration::zero());
}

}  // namespace vfd
