#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "vfd/protocol/command_set.h"

namespace vfd {

enum class Fault {
    None,
    Unknown,     ///< No command starts like this.
    OutOfRange,  ///< An operand.
    Lacking,     ///< The family has the command, but this model does not.
    BadEscape,   ///< 60H without two hex digits.
    Truncated,   ///< The stream ended inside the command.
};

/// One command or character of a stream, or bytes that are neither.
struct Item {
    std::uint64_t offset = 0;
    Bytes wire;       ///< As they came. The items of a stream add up to exactly that stream.
    Bytes plain;      ///< With hex escapes resolved.
    Command command;  ///< `spec` is null if the bytes did not get as far as naming one.
    Fault fault = Fault::None;
    std::string problem;  ///< The fault in words.
    bool runs = true;     ///< False if the module does not act on it.

    bool has_effect(Effect effect) const {
        return command.spec != nullptr && command.spec->effect == effect;
    }
};

/// Whether 60H starts an escape while hex mode is on.
enum class Escapes { Resolved, Literal };

/// Reads a stream a byte at a time, as the module does, in bounded memory.
class Decoder {
public:
    /// `model` must outlive it.
    explicit Decoder(const Model& model, Escapes escapes = Escapes::Resolved);

    /// The item that `byte` completes, or null. It is valid until the next call.
    const Item* push(Byte byte);

    /// Pushes bytes off the front of `bytes` until they complete an item. Null if they run out.
    const Item* take_item(ByteSpan& bytes);

    /// The row for a byte that is a whole item on every model, or null.
    const CommandSpec* whole_item(Byte byte) const;
    /// Between items, passes over bytes that change no mode. Gives the offset of the first.
    std::uint64_t skip(std::size_t count) {
        item_.offset += count;
        return item_.offset - count + item_.wire.size();
    }

    /// Ends the stream, giving the item that was cut short, if any.
    const Item* finish();

    /// Calls `handle(item)` for each item that `bytes` completes.
    template <class Handle>
    void feed(ByteSpan bytes, Handle&& handle) {
        while (const Item* item = take_item(bytes)) {
            handle(*item);
        }
    }

    /// The same for a whole stream, with its last item if that is cut short.
    template <class Handle>
    void feed_all(ByteSpan bytes, Handle&& handle) {
        feed(bytes, handle);
        if (const Item* item = finish()) {
            handle(*item);
        }
    }

    /// How long the last byte pushed keeps the module busy, leaving out ordered waits.
    Duration busy_time() const;

    /// What the last byte pushed stood for: nothing, if it was only part of a hex escape.
    std::optional<Byte> last_value() const;

    bool between_items() const { return finished_; }
    /// The item that the last byte belongs to, which may not be complete.
    const Item& current_item() const { return item_; }

    /// True while a 60H that is pushed would start an escape.
    bool resolves_escapes() const { return has_escapes_ && modes_.hex; }

    const Modes& modes() const { return modes_; }
    void set_modes(const Modes& modes) { modes_ = modes; }

private:
    enum class Stage { Code, Operands, Payload };
    enum class Escape { None, Prefix, FirstDigit };
    /// The part of its command that the last byte was.
    enum class Part { Escape, Header, CodeEnd, Payload };
    struct CodeTree;

    void take_byte(Byte byte);
    void start_item();
    void take_whole_item(Byte byte, const CommandSpec& spec);
    void take_escaped(Byte byte);
    void take(Byte value);
    void take_code(Byte value);
    void take_operand(Byte value);
    void take_payload(Byte value);
    std::size_t take_graphics(ByteSpan bytes);
    void take_glyph_byte(Byte value);
    void choose_by_fixed_operand();
    void start_payload();
    void flag(Fault fault, std::string problem, bool runs = false);
    void complete();
    Context context() const { return {*model_, modes_, item_.command.args}; }

    const Model* model_;
    const CommandSet* set_;
    const CodeTree* tree_;
    bool has_escapes_;
    Modes modes_;

    Item item_;
    bool finished_ = true;
    Stage stage_ = Stage::Code;
    Part part_ = Part::Header;
    Escape escape_ = Escape::None;
    int high_digit_ = 0;
    int node_ = 0;
    std::size_t operand_ = 0;
    std::size_t argument_ = 0;
    int operand_bytes_ = 0;
    int value_ = 0;
    int payload_left_ = 0;  ///< Bytes or glyphs.
    int glyph_left_ = 0;
};

}  // namespace vfd
