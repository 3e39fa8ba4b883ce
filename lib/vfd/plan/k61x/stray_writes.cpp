#include "vfd/plan/k61x/stray_writes.h"

#include <algorithm>
#include <bit>
#include <bitset>
#include <utility>

#include "vfd/protocol/encode.h"

namespace vfd::k61x {
namespace {

/// Turning hex mode off, and on again at the end, takes this many bytes.
constexpr int binary_mode_cost = 4;

std::bitset<256> second_bytes_of_eeprom_commands() {
    std::bitset<256> bytes;
    for (const CommandSpec& spec : commands().table) {
        if (spec.effect != Effect::WritesEeprom) {
            continue;
        }
        if (spec.code.size() > 1) {
            bytes.set(spec.code[1]);
            continue;
        }
        const Operand& selector = spec.operands.front();
        for (int value = selector.range.min; value <= selector.range.max; ++value) {
            bytes.set(value + selector.bias);
        }
    }
    return bytes;
}

/// True if one fault could leave the module waiting for the byte after a 1BH at this command's end.
bool ends_one_fault_from_escape(ByteSpan bytes) {
    const auto differing_bits = static_cast<unsigned>(bytes.front() ^ escape_byte);
    const bool flips_to_escape = bytes.size() == 1 && std::has_single_bit(differing_bits);
    const bool loses_second_byte = bytes.size() == 2 && bytes.front() == escape_byte;
    return flips_to_escape || loses_second_byte || bytes.back() == escape_byte;
}

/// In hex mode, 60H and the digits "1B" stand for 1BH. One fault makes that 60H out of a byte that
/// is one bit from it, or out of a doubled one.
bool is_one_fault_from_spelled_escape(const std::array<Byte, 3>& bytes) {
    const int differing_bits = std::popcount(static_cast<unsigned>(bytes[0] ^ hex_prefix));
    return differing_bits <= 1 && bytes[1] == '1' && (bytes[2] == 'B' || bytes[2] == 'b');
}

}  // namespace

bool writes_eeprom_after_escape(int byte) {
    static const std::bitset<256> second_bytes = second_bytes_of_eeprom_commands();
    return second_bytes[static_cast<Byte>(byte)];
}

bool hides_eeprom_command(std::initializer_list<int> bytes) {
    return std::adjacent_find(bytes.begin(), bytes.end(), [](int first, int second) {
               return first == escape_byte && writes_eeprom_after_escape(second);
           }) != bytes.end();
}

void StrayWriteGuard::add(Command next) {
    const Bytes bytes = plain_bytes(next);
    if (const auto prefixes = std::count(bytes.begin(), bytes.end(), hex_prefix); prefixes > 0) {
        choose_hex_mode(static_cast<int>(prefixes));
    }
    put(std::move(next), bytes);
}

/// In hex mode each 60H is sent twice.
void StrayWriteGuard::choose_hex_mode(int prefixes) {
    prefixes_ = std::min(prefixes_ + prefixes, binary_mode_cost + 1);
    use_hex_mode(!may_turn_hex_off_ || prefixes_ <= binary_mode_cost);
}

void StrayWriteGuard::use_hex_mode(bool on) {
    if (hex_ != on) {
        const Command mode = command(Op::HexMode, {on ? hex_on : hex_off});
        put(mode, plain_bytes(mode));
    }
}

void StrayWriteGuard::put(Command next, ByteSpan bytes) {
    if (is_one_fault_from_escape_ && writes_eeprom_after_escape(bytes.front())) {
        put_spacer();
    }
    if (next.op<Op>() == Op::WriteMode) {
        write_mode_ = next.args[0];
    } else if (next.op<Op>() == Op::HexMode) {
        hex_ = next.args[0] == hex_on;
    }
    for (const Byte byte : bytes.last(std::min(bytes.size(), last_bytes_.size()))) {
        last_bytes_ = {last_bytes_[1], last_bytes_[2], byte};
    }
    is_one_fault_from_escape_ =
        ends_one_fault_from_escape(bytes) || is_one_fault_from_spelled_escape(last_bytes_);
    commands_.push_back(std::move(next));
}

/// Repeats the write mode. The filler command will not do, as 1BH 00H stores a macro.
void StrayWriteGuard::put_spacer() {
    commands_.push_back(command(Op::WriteMode, {write_mode_}));
    is_one_fault_from_escape_ = false;
}

void StrayWriteGuard::finish() {
    if (hex_.has_value()) {
        use_hex_mode(true);
    }
    if (is_one_fault_from_escape_) {
        put_spacer();
    }
}

std::vector<Command> StrayWriteGuard::take() {
    return std::exchange(commands_, {});
}

}  // namespace vfd::k61x
