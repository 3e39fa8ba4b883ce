#include "vfd/trace/garbling.h"

#include <algorithm>
#include <limits>

#include "vfd/base/text_decoder.h"
#include "vfd/trace/guess.h"
#include "vfd/trace/trace_family.h"
#include "vfd/trace/uart_fit.h"

namespace vfd {
namespace {

/// More would cost time, and show nothing new.
constexpr std::size_t bytes_to_examine = 512;

/// What one command of several bytes adds to the sense of a stream.
constexpr int sense_of_a_command = 2;

/// How far the good commands outweigh the signs of garbage, for the family that reads them best.
/// Each sign counts `strictness` times.
int sense_of(ByteSpan bytes, int strictness = 1) {
    if (looks_like_packets(bytes)) {
        return static_cast<int>(bytes.size());
    }
    int best = std::numeric_limits<int>::min();
    for (const Family family : all_families) {
        const Reading reading = reading_of(bytes, trace_family(family).largest_model());
        // Good streams have odd bytes too, so it takes three to outweigh a command.
        const int garbage =
            sense_of_a_command * reading.faults + sense_of_a_command * reading.odd_bytes / 3;
        best = std::max(best, reading.evidence - strictness * garbage);
    }
    return best;
}

/// A garbled line hardly makes one such command, so two clear it, whatever lies around them: a
/// capture may start in the middle of a picture.
bool has_long_commands(ByteSpan bytes) {
    return std::any_of(all_families.begin(), all_families.end(), [&](Family family) {
        return reading_of(bytes, trace_family(family).largest_model()).long_commands >= 2;
    });
}

/// Text and cursor steps, such as a running clock's, with hardly a byte that is anything else.
bool is_stepping_text(ByteSpan bytes) {
    // A capture may start inside a command, and a few commands may come later.
    constexpr std::size_t bytes_for_an_exception = 4;
    const std::size_t others = std::count_if(bytes.begin(), bytes.end(), is_odd_control);
    return std::all_of(bytes.begin(), bytes.end(), [](Byte byte) { return byte < 0x80; }) &&
           others <= bytes.size() / bytes_for_an_exception;
}

bool is_text(ByteSpan bytes) {
    TextDecoder utf8;
    utf8.feed(bytes);
    return !utf8.failed() && std::none_of(bytes.begin(), bytes.end(), is_command_code);
}

/// Stricter than is_text: mostly small letters, in words.
bool is_prose(ByteSpan bytes) {
    constexpr std::size_t shortest = 10;
    const std::size_t small_letters = std::count_if(
        bytes.begin(), bytes.end(), [](Byte byte) { return byte >= 'a' && byte <= 'z'; });
    const std::size_t spaces = std::count(bytes.begin(), bytes.end(), ' ');
    return bytes.size() >= shortest && is_text(bytes) && 2 * small_letters > bytes.size() &&
           spaces > 0;
}

Byte with_bits_reversed(Byte byte) {
    int reversed = 0;
    for (int bit = 0; bit < 8; ++bit) {
        reversed = reversed << 1 | (byte >> bit & 1);
    }
    return static_cast<Byte>(reversed);
}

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

}  // namespace

std::optional<Garbling> find_garbling(ByteSpan bytes, bool is_clocked) {
    bytes = bytes.first(std::min(bytes.size(), bytes_to_examine));
    if (is_text(bytes) || is_stepping_text(bytes) || has_long_commands(bytes)) {
        return std::nullopt;
    }
    const int sense = sense_of(bytes);
    for (const Garbling garbling :
         {Garbling::ReversedBits, Garbling::ComplementedBits, Garbling::SwappedPairs}) {
        const Bytes mended = undone(bytes, garbling);
        // With three tries, garbage has three chances to pass, so these are judged harder.
        constexpr int strictness = 3;
        const int mended_sense =
            is_prose(mended) ? static_cast<int>(bytes.size()) : sense_of(mended, strictness);
        if (mended_sense >= std::max(0, 2 * sense) + 2 * sense_of_a_command) {
            return garbling;
        }
    }
    if (sense >= sense_of_a_command) {
        return std::nullopt;
    }
    if (is_clocked) {
        return std::nullopt;
    }
    // Inverted pictures can pass for anything, so the commands that open a stream tell more.
    constexpr std::size_t opening_size = 32;
    if (bytes.size() > opening_size &&
        find_uart_garbling(bytes.first(opening_size)) == Garbling::InvertedLine) {
        return Garbling::InvertedLine;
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
