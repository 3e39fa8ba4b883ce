#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "vfd/base/bytes.h"
#include "vfd/base/duration.h"

// What the parsers of the capture formats have in common.

namespace vfd {

/// Some bytes of a capture.
struct Record {
    /// How likely its channel is to be the one that goes to the module.
    enum class Rank { Messages, Unlikely, Possible, Certain };

    Bytes bytes;
    std::uint64_t repeats = 1;
    std::optional<Duration> time;
    std::string channel;     ///< A file, direction or analyser name.
    std::string descriptor;  ///< Another name for the channel, which may change.
    Rank rank = Rank::Possible;
    bool is_reply = false;  ///< Read from its channel rather than written to it.
    std::string warning;
    std::string loss;  ///< If not empty, bytes are missing, and this is the remedy.

    bool is_on(std::string_view name) const {
        return name == channel || (!name.empty() && name == descriptor);
    }
};

using Records = std::vector<Record>;

/// Reads one text format. Throws InputError, without a place, for a line that it cannot accept.
class CaptureParser {
public:
    virtual ~CaptureParser() = default;

    virtual void parse(std::string_view line, Records& out) = 0;
    virtual void finish(Records& /*out*/) {}
};

using SampleLines = std::span<const std::string_view>;

/// One row of the format table.
struct CaptureFormat {
    std::string_view name;
    bool (*recognises)(SampleLines lines) = nullptr;
    std::unique_ptr<CaptureParser> (*make_parser)() = nullptr;  ///< Null for raw bytes.
    bool other_channels_reply = false;  ///< Else they are unrelated to the module.
    bool has_wire_times = false;        ///< Else a time is when a program wrote the bytes.
};

template <class Parser>
std::unique_ptr<CaptureParser> make_parser() {
    return std::make_unique<Parser>();
}

bool is_hex_number(std::string_view word);

/// Appends `words` for as long as each is two hex digits, and gives how many were.
std::size_t append_hex_pairs(Bytes& to, std::span<const std::string_view> words);

/// "19:49:02.367361", as the time since midnight.
std::optional<Duration> parse_clock_time(std::string_view text);

/// Seconds, with a decimal point or comma.
std::optional<Duration> parse_seconds(std::string_view text);

/// True if any of the first few lines that are not blank passes `test`.
bool starts_like(SampleLines lines, bool (*test)(std::string_view line));

/// Blank, or a comment.
bool is_remark(std::string_view line);

}  // namespace vfd
