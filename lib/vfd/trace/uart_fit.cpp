// A UART at the wrong rate or polarity loses bits, so its work cannot be undone. But it leaves a
// mark on which bytes come, and in which pairs. So we send samples of ordinary traffic through
// each wrong setting, and see whose output is most like the bytes in hand.

#include "vfd/trace/uart_fit.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "vfd/emulator/uart.h"
#include "vfd/trace/trace_family.h"

namespace vfd {
namespace {

constexpr std::string_view sample_text =
    "Hello, World! The quick brown fox jumps over the lazy dog.\r\nTemperature 21.5 C, humidity "
    "48%\r\nTime 10:37:59 Date 2026-06-14\r\nSYSTEM READY - PRESS ANY KEY TO START\r\nNow playing: "
    "track 3 of 12\r\nthe pump is running and there is nothing else to report at this station";

/// Columns of line art and lettering: one or two runs of lit dots, with dark columns between.
Bytes sample_graphics() {
    Bytes bytes;
    for (int top = 0; top < 8; ++top) {
        for (int bottom = top; bottom < 8; ++bottom) {
            const auto run = static_cast<Byte>(0xFF >> top & 0xFF << (7 - bottom));
            const auto ends = static_cast<Byte>(0x80 >> top | 0x80 >> bottom);
            append(bytes, Bytes{0, 0, run, ends, ends, 0, run, 0, 0xFF, run});
        }
    }
    return bytes;
}

/// How often each byte comes in a sample, alone and after each other byte.
class ByteOdds {
public:
    explicit ByteOdds(ByteSpan sample) : size_(sample.size()) {
        for (std::size_t i = 0; i < sample.size(); ++i) {
            ++counts_[sample[i]];
            pairs_.push_back(sample[i] << 8 | sample[(i + 1) % sample.size()]);
        }
        std::sort(pairs_.begin(), pairs_.end());
    }

    double of(Byte byte) const {
        return size_ == 0 ? 0 : static_cast<double>(counts_[byte]) / static_cast<double>(size_);
    }

    double after(Byte before, Byte byte) const {
        if (counts_[before] == 0) {
            return of(byte);
        }
        const auto [first, last] =
            std::equal_range(pairs_.begin(), pairs_.end(), before << 8 | byte);
        return static_cast<double>(last - first) / counts_[before];
    }

private:
    std::size_t size_;
    std::array<int, 256> counts_{};
    std::vector<int> pairs_;
};

/// The log of how much likelier `bytes` are as the best blend of `samples` than as noise. It is 0
/// if a share of more than `most_noise` of them is noise even so.
double fit_of_blend(ByteSpan bytes, const std::vector<Bytes>& samples, double most_noise) {
    constexpr double any_byte = 1.0 / 256;
    // For each part of the blend, the chance that it gives each of the bytes.
    std::vector<std::vector<double>> parts{std::vector(bytes.size(), any_byte)};
    for (const Bytes& sample : samples) {
        const ByteOdds odds(sample);
        std::vector<double> chances{odds.of(bytes[0])};
        for (std::size_t i = 1; i < bytes.size(); ++i) {
            chances.push_back((odds.of(bytes[i]) + odds.after(bytes[i - 1], bytes[i])) / 2);
        }
        parts.push_back(std::move(chances));
    }
    // Expectation maximisation: each round gives each part the share that it explains.
    constexpr int rounds = 6;
    std::vector<double> shares(parts.size(), 1 / static_cast<double>(parts.size()));
    double fit = 0;
    for (int round = 0; round < rounds; ++round) {
        std::vector<double> explained(parts.size());
        fit = 0;
        for (std::size_t i = 0; i < bytes.size(); ++i) {
            double chance = 0;
            for (std::size_t part = 0; part < parts.size(); ++part) {
                chance += shares[part] * parts[part][i];
            }
            for (std::size_t part = 0; part < parts.size(); ++part) {
                explained[part] +=
                    shares[part] * parts[part][i] / chance / static_cast<double>(bytes.size());
            }
            fit += std::log(chance / any_byte);
        }
        shares = explained;
    }
    return shares.front() <= most_noise ? fit : 0;
}

/// A sender that paces itself leaves the line idle after each byte, and that garbles differently.
Bytes received_one_by_one(ByteSpan sent, const UartFormat& sender, const UartFormat& receiver) {
    Bytes received;
    for (const Byte& byte : sent) {
        append(received, received_by_uart({&byte, 1}, sender, receiver));
    }
    return received;
}

double fit_of_setting(ByteSpan bytes, const std::vector<Bytes>& samples, const UartFormat& sender,
                      const UartFormat& receiver) {
    // A fast receiver sees each bit more than once, so there are few bytes that it can make. Other
    // settings can make any byte out of a picture that is unlike our sample.
    const double most_noise = receiver.baud > sender.baud ? 0.25 : 1;
    double best = 0;
    for (const auto receive : {received_by_uart, received_one_by_one}) {
        std::vector<Bytes> garbled;
        garbled.reserve(samples.size());
        for (const Bytes& sample : samples) {
            garbled.push_back(receive(sample, sender, receiver));
        }
        best = std::max(best, fit_of_blend(bytes, garbled, most_noise));
    }
    return best;
}

}  // namespace

std::optional<Garbling> find_uart_garbling(ByteSpan bytes) {
    if (bytes.empty()) {
        return std::nullopt;
    }
    std::vector<Bytes> samples{sample_graphics(), Bytes(sample_text.begin(), sample_text.end())};
    for (const Family family : all_families) {
        samples.push_back(trace_family(family).typical_stream);
    }
    const UartFormat sender{.baud = 38400};
    const auto best_fit_at = [&](std::initializer_list<int> rates) {
        double best = 0;
        for (const int rate : rates) {
            best = std::max(best, fit_of_setting(bytes, samples, sender, {.baud = rate}));
        }
        return best;
    };
    std::array<std::pair<double, Garbling>, 3> fits{
        {{fit_of_setting(bytes, samples, sender, {.baud = sender.baud, .inverted = true}),
          Garbling::InvertedLine},
         {best_fit_at({57600, 76800, 115200, 153600, 230400, 460800}), Garbling::ReadTooFast},
         {best_fit_at({25600, 19200, 12800, 9600, 4800}), Garbling::ReadTooSlowly}}};
    std::sort(fits.rbegin(), fits.rend());

    // A lead of 6 is odds of 400 to 1. Real traffic is not our samples, so each byte needs more.
    const double clear_lead = 6 + 0.1 * static_cast<double>(bytes.size());
    if (fits[0].first < std::max(0.0, fit_of_blend(bytes, samples, 1)) + clear_lead) {
        return std::nullopt;
    }
    return fits[0].first >= fits[1].first + clear_lead ? fits[0].second
                                                       : Garbling::WrongRateOrInverted;
}

}  // namespace vfd
