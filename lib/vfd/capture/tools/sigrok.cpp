// The annotations of sigrok's UART, SPI, I2C and parallel decoders. sigrok-cli prints "uart-1: 1B",
// and PulseView "UART: RX: 1B"; either may have a range of sample numbers in front.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/capture/characters.h"
#include "vfd/capture/formats.h"
#include "vfd/capture/tools/i2c.h"

namespace vfd {
namespace {

enum class SigrokBus { Uart, Spi, I2c, Parallel };

struct Annotation {
    SigrokBus bus;
    std::string_view decoder;
    std::string row;  ///< In small letters. Empty from sigrok-cli, which names the row of I2C only.
    std::string_view text;
    bool has_samples = false;
};

std::optional<SigrokBus> bus_of_decoder(std::string_view decoder) {
    const std::string name = lower_case(decoder.substr(0, decoder.find('-')));
    if (name.starts_with("uart")) {
        return SigrokBus::Uart;
    }
    if (name == "i2c" || name == "i²c") {
        return SigrokBus::I2c;
    }
    if (name == "spi") {
        return SigrokBus::Spi;
    }
    return name == "parallel" ? std::optional(SigrokBus::Parallel) : std::nullopt;
}

std::optional<Annotation> split_annotation(std::string_view line) {
    const std::size_t first_colon = line.find(": ");
    const auto before = split_words(line.substr(0, first_colon));
    if (first_colon == std::string_view::npos || before.empty() || before.size() > 2) {
        return std::nullopt;
    }
    const auto bus = bus_of_decoder(before.back());
    if (!bus) {
        return std::nullopt;
    }
    const std::size_t last_colon = line.rfind(": ");
    return Annotation{
        *bus, before.back(),
        lower_case(trim(line.substr(first_colon + 1, last_colon - first_colon))),
        trim(line.substr(last_colon + 1)),
        before.size() == 2 && has_digit(before[0]) && consists_of(before[0], "0123456789-")};
}

bool is_sigrok_line(std::string_view line) {
    const auto annotation = split_annotation(line);
    return annotation && (annotation->has_samples || (contains(annotation->decoder, "-") &&
                                                      is_digit(annotation->decoder.back())));
}

bool is_bit(const Annotation& annotation) {
    return annotation.text == "0" || annotation.text == "1" || contains(annotation.row, "bit");
}

Bytes bytes_in(const Annotation& annotation, std::string_view remedy) {
    Bytes bytes;
    const auto words = split_words(annotation.text);
    if (words.empty() || append_hex_pairs(bytes, words) < words.size()) {
        throw InputError(fmt::format("{} is not a byte in hex", quoted_excerpt(annotation.text)),
                         std::string(remedy));
    }
    return bytes;
}

/// True if every second SPI byte is 00H or FFH, as when MISO is printed between the bytes of MOSI.
bool has_idle_line_mixed_in(SampleLines lines) {
    constexpr std::size_t fewest_bytes = 12;
    std::vector<std::string_view> texts;
    for (const std::string_view line : lines) {
        const auto annotation = split_annotation(line);
        if (annotation && annotation->bus == SigrokBus::Spi && annotation->row.empty()) {
            texts.push_back(annotation->text);
        }
    }
    const auto is_idle_from = [&](std::size_t first) {
        for (std::size_t i = first; i < texts.size(); i += 2) {
            if (!consists_of(texts[i], "0 ") && !consists_of(texts[i], "F ")) {
                return false;
            }
        }
        return true;
    };
    return texts.size() >= fewest_bytes && is_idle_from(0) != is_idle_from(1);
}

/// sigrok-cli does not name the row of transfers, but only that has several bytes on a line.
bool has_spi_transfers(SampleLines lines) {
    return std::ranges::any_of(lines, [](std::string_view line) {
        const auto annotation = split_annotation(line);
        return annotation && annotation->bus == SigrokBus::Spi && contains(annotation->text, " ");
    });
}

class Sigrok final : public CaptureParser {
public:
    explicit Sigrok(const CaptureSample& opening)
        : i2c_(opening),
          has_miso_(has_idle_line_mixed_in(opening.lines)),
          has_transfers_(has_spi_transfers(opening.lines)) {}

    void parse(std::string_view line, Records& out) override {
        const auto annotation = split_annotation(line);
        if (!annotation) {
            return;
        }
        switch (annotation->bus) {
            case SigrokBus::Uart:
                return take_uart(*annotation, out);
            case SigrokBus::Spi:
                return take_spi(*annotation, out);
            case SigrokBus::I2c:
                return take_i2c(*annotation, out);
            case SigrokBus::Parallel:
                return take_parallel(*annotation, out);
        }
    }

    void finish(Records& out) override {
        if (unanswered_) {
            out.push_back(*std::exchange(unanswered_, std::nullopt));
        }
    }

private:
    static void take_uart(const Annotation& annotation, Records& out) {
        const std::string_view text = annotation.text;
        // PulseView's rows are "RX", "RX data", "RX warnings" and the like.
        const std::string_view row = annotation.row;
        Record record{.channel = std::string(row.empty() ? annotation.decoder : row.substr(0, 2)),
                      .is_one_of_two_ways = true};
        if (contains(lower_case(text), "error")) {
            record.line_error = "the analyser reports: " + std::string(text);
        } else if (is_bit(annotation) || text.ends_with(" bit") || text.starts_with("Break") ||
                   contains(row, "packet")) {
            return;
        } else {
            record.bytes = bytes_in(annotation, "decode with -P uart:format=hex -A uart=rx-data");
        }
        out.push_back(std::move(record));
    }

    void take_spi(const Annotation& annotation, Records& out) {
        constexpr std::string_view remedy = "decode again with -A spi=mosi-data";
        if (annotation.row.empty() && (is_bit(annotation) || has_miso_)) {
            throw InputError("MISO and MOSI are mixed under one label", std::string(remedy));
        }
        if (is_bit(annotation) || annotation.text.empty()) {
            return;
        }
        Record record{
            .channel = std::string(annotation.decoder), .is_clocked = true, .is_spi = true};
        if (!annotation.row.empty()) {
            record.channel = annotation.row.substr(0, annotation.row.find_first_of(" :"));
            if (record.channel != "mosi" && record.channel != "miso") {
                return;
            }
            record.rank = record.channel == "mosi" ? Record::Rank::Certain : Record::Rank::Unlikely;
            // The row of transfers repeats the row of bytes, if both were exported.
            const bool is_transfer = contains(annotation.row, "transfer");
            reads_transfers_ = reads_transfers_.value_or(is_transfer);
            if (is_transfer != *reads_transfers_) {
                return;
            }
        }
        record.opens_selection = reads_transfers_.value_or(has_transfers_);
        record.bytes = bytes_in(annotation, remedy);
        out.push_back(std::move(record));
    }

    void take_i2c(const Annotation& annotation, Records& out) {
        constexpr std::string_view remedy = "decode again with -A i2c=addr-data";
        const std::string_view row = annotation.row;
        if (is_bit(annotation)) {
            return;
        }
        if (annotation.text == "NACK" && unanswered_) {
            I2cTraffic::mark_refused(*unanswered_);
        }
        finish(out);
        if (contains(row, "address write") || contains(row, "address read")) {
            i2c_.address(bytes_in(annotation, remedy).front(), contains(row, "address read"));
        } else if (contains(row, "data write") || contains(row, "data read")) {
            unanswered_ = i2c_.data(bytes_in(annotation, remedy).front());
            unanswered_->is_reply = contains(row, "data read");
            if (unanswered_->alias.empty()) {
                no_address_.raise(out,
                                  "these bytes have no address, so other devices' may be among "
                                  "them; -A i2c=addr-data shows the addresses");
            }
        }
    }

    void take_parallel(const Annotation& annotation, Records& out) {
        if (contains(annotation.row, "word")) {
            return;
        }
        last_byte_.raise(out, "sigrok's parallel decoder never prints the last byte of a capture");
        out.push_back({.bytes = bytes_in(annotation, "decode eight lines, with -A parallel=items"),
                       .channel = std::string(annotation.decoder),
                       .is_clocked = true});
    }

    I2cTraffic i2c_;
    std::optional<Record> unanswered_;  ///< An I2C byte, until its ACK or NACK has come.
    bool has_miso_;
    bool has_transfers_;
    std::optional<bool> reads_transfers_;
    SingleDoubt no_address_;
    SingleDoubt last_byte_;
};

}  // namespace

CaptureFormat sigrok_format() {
    return {.name = "sigrok",
            .has_signature = [](SampleLines lines) { return starts_like(lines, is_sigrok_line); },
            .make_parser = make_parser<Sigrok>};
}

}  // namespace vfd
