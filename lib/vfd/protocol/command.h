#pragma once

#include <array>
#include <initializer_list>
#include <optional>
#include <string_view>
#include <vector>

#include "vfd/base/bytes.h"
#include "vfd/protocol/model.h"
#include "vfd/protocol/modes.h"
#include "vfd/raster/packing.h"

// The types that command tables are written in.

namespace vfd {

/// The values of a command's Given and Selector operands, in order, as they travel.
using Arguments = std::array<int, 8>;

/// What an operand's range or a payload's size may depend on.
struct Context {
    const Model& model;
    const Modes& modes;
    const Arguments& args;  ///< Those before the operand in question.
};

struct Range {
    int min = 0;
    int max = 255;

    bool contains(int value) const { return value >= min && value <= max; }
    bool empty() const { return min > max; }
};

inline constexpr Range no_numbers{0, -1};

struct Word {
    std::string_view text;
    int value;
};

/// Alternative words for some bits of an operand.
struct WordGroup {
    int mask = 0xFFFF;
    std::vector<Word> words;
    bool optional = false;  ///< Left out, its bits are zero.

    const Word* word_for(int value) const;
};

enum class Role {
    Given,     ///< Chosen by the user.
    Selector,  ///< Chosen by the user, and also the last byte of the command's code.
    Fixed,     ///< Always `range.min`.
    Length,    ///< The payload's size.
};

/// How people write a number. One count on the wire is `Operand::step` of the unit.
enum class Unit { Count, Bits, Dots, Percent, Milliseconds };

/// What the module does about a value out of range.
enum class IfBad {
    Cancels,  ///< The command ends at this operand, and the rest is read as new data.
    Ignores,  ///< The whole command is read and has no effect.
    Runs,     ///< The whole command is read and runs.
};

struct Operand {
    std::string_view name;
    Role role = Role::Given;
    int size = 1;  ///< Bytes, low first.
    Range range;
    Range (*range_in)(const Context&) = nullptr;  ///< Replaces `range`.
    int bias = 0;                                 ///< Added on the wire.
    Unit unit = Unit::Count;
    double step = 1;
    std::vector<WordGroup> groups;  ///< Values that words can spell are valid besides the range.
    IfBad if_bad = IfBad::Cancels;

    bool is_argument() const { return role == Role::Given || role == Role::Selector; }
    Range range_for(const Context& context) const {
        return range_in != nullptr ? range_in(context) : range;
    }
    bool has_words_for(int value) const;
    bool allows(int value, const Context& context) const {
        return range_for(context).contains(value) || has_words_for(value);
    }
};

/// What follows the operands.
enum class Payload {
    None,
    Characters,      ///< The command is its payload: a run of character codes.
    Text,            ///< Character codes, counted by the Length operand.
    TerminatedText,  ///< Character codes, then 00H.
    Graphics,        ///< Counted by the Length operand or by `payload_size`.
    Glyphs,          ///< For each character, a width of 5 or 7 and that many columns.
    Commands,        ///< A macro's body, counted by the Length operand.
    Data,            ///< Bytes that are stored as they come, counted by the Length operand.
};

/// True for those that scripts and listings give in hex.
constexpr bool is_binary(Payload payload) {
    return payload == Payload::Graphics || payload == Payload::Glyphs || payload == Payload::Data;
}

/// The most characters that a TerminatedText holds.
inline constexpr std::size_t longest_terminated_text = 255;

/// What a command does besides drawing.
enum class Effect {
    None,
    WritesEeprom,  ///< Or the flash that a GU-D has for the same purpose.
    ReadsChecksum,
    ReadsPort,
    ClearsChecksum,
    EntersSetUp,
    RewritesFlash,
};

/// Which of a model's times a command takes, on top of the time for any byte.
struct Busy {
    Duration Timing::*code = nullptr;  ///< After the last byte of its code.
    Duration Timing::*data = nullptr;  ///< For each payload byte, in place of the usual time.
    Duration Timing::*last = nullptr;  ///< After its last byte.
};

/// One row of a command table.
struct CommandSpec {
    int id = 0;  ///< The family's `Op`, and the row's index.
    std::string_view name;
    Bytes code;
    std::vector<Operand> operands;
    Payload payload = Payload::None;
    int (*payload_size)(const Context&) = nullptr;  ///< In bytes; for Glyphs, in characters.
    Packing (*packing)(const Context&) = nullptr;
    Busy busy;
    Feature needs = Feature::None;
    /// Assumed (set-up-mode): outside that mode the command ends with its code.
    bool needs_set_up = false;
    Effect effect = Effect::None;
    std::string_view summary;
};

struct Command {
    const CommandSpec* spec = nullptr;
    Arguments args{};
    Bytes data;  ///< The payload, without a terminator.

    template <class Op>
    Op op() const {
        return static_cast<Op>(spec->id);
    }

    bool operator==(const Command&) const = default;
};

Command make_command(const CommandSpec& spec, std::initializer_list<int> args, Bytes data = {});

constexpr bool is_glyph_width(int columns) {
    return columns == 5 || columns == 7;
}

}  // namespace vfd
