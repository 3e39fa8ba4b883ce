#include "vfd/trace/garbling.h"

#include <algorithm>

#include "vfd/trace/guess.h"
#include "vfd/trace/trace_family.h"
#include "vfd/trace/uart_fit.h"

namespace vfd {
namespace {

/// More would cost time, and show nothing new.
constexpr std::size_t bytes_to_examine = 512;

Bytes undone(ByteSpan bytes, Garbling garbling) {
    Bytes result(bytes.begin(), bytes.end());
    for (std::size_t i = 0; i < bytes.size(); ++i) {
        if (garbling == Garbling::ReversedBits) {
            result[i] = with_bits_reversed(bytes[i]);
        } else if (garbling == Garbling::ComplementedBits) {
            result[i] = static_cast<Byte>(~bytes[i]);
        } else if ((i ^ 1) < bytes.size()) {
            result[i] = bytes[i ^ 1];
        }
    }
    return result;
}

/// Characters of any code table, with cursor steps and clears.
bool is_text(ByteSpan bytes) {
    return std::ranges::none_of(bytes,
                                [](Byte byte) { return is_odd_control(byte) && byte != '\f'; });
}

/// A space and three small letters.
bool has_word(ByteSpan bytes) {
    const auto fits = [](Byte byte, char wanted) {
        return wanted == ' ' ? byte == ' ' : byte >= 'a' && byte <= 'z';
    };
    return !std::ranges::search(bytes, std::string_view(" abc"), fits).empty();
}

/// True if the bytes read as one family's commands: with two long ones, or with a few and no fault.
bool holds_commands(ByteSpan bytes, int most_odd_bytes) {
    return looks_like_packets(bytes) || std::ranges::any_of(all_families, [&](Family family) {
               const Reading reading = reading_of(bytes, trace_family(family).largest_model());
               const bool is_clean = reading.faults == 0 && reading.odd_bytes <= most_odd_bytes;
               return reading.long_commands >= 2 || (is_clean && reading.evidence >= 6);
           });
}

}  // namespace

std::optional<Garbling> find_garbling(ByteSpan bytes, bool is_clocked) {
    bytes = bytes.first(std::min(bytes.size(), bytes_to_examine));
    if (holds_commands(bytes, static_cast<int>(bytes.size() / 8))) {
        return std::nullopt;
    }
    for (const Garbling garbling :
         {Garbling::ReversedBits, Garbling::ComplementedBits, Garbling::SwappedPairs}) {
        // Text turns into short commands by chance, so it must turn into words as well.
        const Bytes mended = undone(bytes, garbling);
        const bool gains_words = has_word(mended) && !has_word(bytes) && guess_model(mended);
        if (gains_words || (!is_text(bytes) && holds_commands(mended, 2))) {
            return garbling;
        }
    }
    if (is_clocked || is_text(bytes)) {
        return std::nullopt;
    }
    return find_uart_garbling(bytes);
}

std::string_view describe(Garbling garbling) {
    switch (garbling) {
        case Garbling::ReversedBits:
            return "the bit order is reversed: the bytes make sense with their bits the other way "
                   "round. Clocked serial is LSB first (bitorder=lsb-first in sigrok), and SPI is "
                   "MSB first";
        case Garbling::ComplementedBits:
            return "the data is inverted: the bytes make sense with every bit complemented. Look "
                   "for an inverting level shifter, or an analyser that is set to invert";
        case Garbling::SwappedPairs:
            return "the bytes make sense with each pair swapped, as in a dump of 16-bit words. "
                   "Dump single bytes, as with od -v -tx1";
        case Garbling::InvertedLine:
            return "the line seems to be inverted, as when RS-232 levels meet a logic-level "
                   "input. Use an adapter with the right levels, or have the analyser invert";
        case Garbling::ReadTooFast:
            return "the baud rate seems to be wrong: these bytes were read at a higher rate than "
                   "they were sent at. Capture at a lower rate";
        case Garbling::ReadTooSlowly:
            return "the baud rate seems to be wrong: these bytes were read at a lower rate than "
                   "they were sent at. Capture at a higher rate";
        case Garbling::WrongRateOrInverted:
            break;
    }
    return "the baud rate seems to be wrong, or the line is inverted. Check that both ends have "
           "the same rate, and the same levels (RS-232 or logic)";
}

std::optional<Garbling> GarblingWatch::feed(const Chunk& chunk) {
    if (chunk.from_module || bytes_.size() == bytes_to_examine) {
        return std::nullopt;
    }
    line_errors_ += chunk.line_error.empty() ? 0 : 1;
    append(bytes_,
           chunk.bytes.first(std::min(chunk.bytes.size(), bytes_to_examine - bytes_.size())));
    return bytes_.size() == bytes_to_examine ? finish() : std::nullopt;
}

std::optional<Garbling> GarblingWatch::pause() {
    // Each look is another chance of a false alarm, so look only when the bytes have doubled.
    constexpr std::size_t first_look = 32;
    return bytes_.size() >= std::max(first_look, 2 * examined_) ? finish() : std::nullopt;
}

std::optional<Garbling> GarblingWatch::finish() {
    if (has_found_ || bytes_.size() == examined_) {
        return std::nullopt;
    }
    examined_ = bytes_.size();
    std::optional<Garbling> garbling = find_garbling(bytes_, is_clocked_);
    // Noise spoils a frame now and then, and a wrong setting a good share of them.
    constexpr std::size_t bytes_for_an_error = 8;
    constexpr std::size_t fewest_errors = 4;
    if (!garbling && !is_clocked_ &&
        line_errors_ >= std::max(fewest_errors, bytes_.size() / bytes_for_an_error)) {
        garbling = Garbling::WrongRateOrInverted;
    }
    has_found_ = garbling.has_value();
    return garbling;
}

}  // namespace vfd
