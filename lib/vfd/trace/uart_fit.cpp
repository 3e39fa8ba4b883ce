// A UART at the wrong rate or polarity loses bits, so its work cannot be undone. But it leaves a
// mark on which bytes come, and in which pairs. So we send samples of ordinary traffic through
// each wrong setting, and see whose output is most like the bytes in hand.

#include "vfd/trace/uart_fit.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <utility>
#include <vector>

#include "vfd/emulator/uart.h"
#include "vfd/trace/trace_family.h"

namespace vfd {
namespace {

using Samples = std::vector<Bytes>;
/// Neighbouring bytes. Each pair counts once, so that a run of one byte decides nothing.
using BytePairs = std::set<std::pair<Byte, Byte>>;

/// Text, line art and each family's commonest commands.
Samples ordinary_traffic() {
    const ByteSpan text = as_bytes(
        "Hello, World! The quick brown fox jumps over the lazy dog.\r\nTemperature 21.5 C, "
        "humidity 48%\r\nTime 10:37:59 Date 2026-06-14\r\nSYSTEM READY - PRESS ANY KEY TO START\r\n"
        "Now playing: track 3 of 12\r\nthe pump is running and there is nothing else to report");
    Bytes art;
    for (int top = 0; top < 8; ++top) {
        for (int bottom = top; bottom < 8; ++bottom) {
            const auto run = static_cast<Byte>(0xFF >> top & 0xFF << (7 - bottom));
            const auto ends = static_cast<Byte>(0x80 >> top | 0x80 >> bottom);
            append(art, Bytes{0, 0, run, ends, ends, 0, run, 0, 0xFF, run});
        }
    }
    Samples samples{art, Bytes(text.begin(), text.end())};
    for (const Family family : all_families) {
        samples.push_back(trace_family(family).typical_stream);
    }
    return samples;
}

/// The chance that `second` follows `first` in `sample`, evened out with its chance anywhere.
double chance_in(ByteSpan sample, Byte first, Byte second) {
    int firsts = 0;
    int seconds = 0;
    int both = 0;
    for (std::size_t i = 1; i < sample.size(); ++i) {
        firsts += sample[i - 1] == first ? 1 : 0;
        seconds += sample[i] == second ? 1 : 0;
        both += sample[i - 1] == first && sample[i] == second ? 1 : 0;
    }
    const double anywhere = seconds / static_cast<double>(sample.size() + 1);
    return firsts == 0 ? anywhere : (anywhere + static_cast<double>(both) / firsts) / 2;
}

/// The log of how much likelier `pairs` are in traffic like `samples` than in noise.
double similarity(const BytePairs& pairs, const Samples& samples) {
    constexpr double unlike_any_sample = 0.25;  // The share of real traffic that is.
    double sum = 0;
    for (const auto& [first, second] : pairs) {
        double chance = 0;
        for (const Bytes& sample : samples) {
            chance += chance_in(sample, first, second) / static_cast<double>(samples.size());
        }
        sum += std::log(unlike_any_sample + (1 - unlike_any_sample) * 256 * chance);
    }
    return sum;
}

/// The best similarity to `samples` as a receiver at one of `rates` gets them from 38400 baud.
double likeness_at(const BytePairs& pairs, const Samples& samples, std::initializer_list<int> rates,
                   bool inverted = false) {
    const UartFormat sender{.baud = 38400};
    double best = 0;
    for (const int rate : rates) {
        const UartFormat receiver{.baud = rate, .inverted = inverted};
        // A sender that leaves the line idle after each byte is garbled differently.
        Samples together;
        Samples apart;
        for (const Bytes& sample : samples) {
            together.push_back(received_by_uart(sample, sender, receiver));
            apart.emplace_back();
            for (const Byte& byte : sample) {
                append(apart.back(), received_by_uart({&byte, 1}, sender, receiver));
            }
        }
        best = std::max({best, similarity(pairs, together), similarity(pairs, apart)});
    }
    return best;
}

}  // namespace

std::optional<Garbling> find_uart_garbling(ByteSpan bytes) {
    constexpr std::size_t opening_size = 128;  // Commands tell more than the pictures after them.
    constexpr double clear_lead = 8;           // Odds of 3000 to 1.
    BytePairs pairs;
    for (std::size_t i = 1; i < std::min(bytes.size(), opening_size); ++i) {
        pairs.emplace(bytes[i - 1], bytes[i]);
    }
    const Samples samples = ordinary_traffic();
    std::array<std::pair<double, Garbling>, 3> causes{
        {{likeness_at(pairs, samples, {38400}, true), Garbling::InvertedLine},
         {likeness_at(pairs, samples, {57600, 76800, 115200, 153600, 230400, 460800}),
          Garbling::ReadTooFast},
         {likeness_at(pairs, samples, {25600, 19200, 12800, 9600, 4800}),
          Garbling::ReadTooSlowly}}};
    std::sort(causes.rbegin(), causes.rend());
    if (causes[0].first < std::max(0.0, similarity(pairs, samples)) + clear_lead) {
        return std::nullopt;
    }
    return causes[0].first >= causes[1].first + clear_lead ? causes[0].second
                                                           : Garbling::WrongRateOrInverted;
}

}  // namespace vfd
