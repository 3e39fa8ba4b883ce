#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "vfd/base/bytes.h"
#include "vfd/base/duration.h"
#include "vfd/capture/characters.h"
#include "vfd/capture/port_settings.h"

// What the parsers of the capture formats have in common.

namespace vfd {

/// Some bytes of a capture.
struct Record {
    /// How likely its channel is to be the one that goes to the module.
    enum class Rank { Messages, Unlikely, Possible, Certain };

    Bytes bytes;
    std::uint64_t repeats = 1;
    std::optional<Duration> time;
    std::string channel;  ///< A file, direction, address or analyser.
    std::string alias;    ///< Another name for the channel, such as a file's descriptor.
    Rank rank = Rank::Possible;
    bool is_reply = false;  ///< Read from its channel rather than written to it.
    /// If another channel goes to the module, this one is its replies, and not unrelated.
    bool is_one_of_two_ways = false;
    bool is_clocked = false;  ///< From a bus that has no baud rate.
    bool is_spi = false;
    bool opens_selection = false;  ///< SPI: the capture shows that the select line fell before it.
    std::string line_error;        ///< What the analyser saw go wrong on the wire.
    std::string doubt;             ///< A choice that the parser made without proof, to warn of.
    std::string loss;              ///< If not empty, bytes are missing, and this is the remedy.
    std::optional<PortWrite> port;

    /// For --channel. Lines without a label may stand among lines with one.
    std::string_view channel_name() const {
        return channel.empty() ? std::string_view("unlabelled") : channel;
    }
    bool is_on(std::string_view name) const;
};

using Records = std::vector<Record>;

/// A kind of doubt that is worth one warning, however many lines raise it.
class SingleDoubt {
public:
    void raise(Records& out, std::string doubt);

private:
    bool raised_ = false;
};

/// Reads one text format. Throws InputError, without a place, for a line that it cannot accept.
class CaptureParser {
public:
    virtual ~CaptureParser() = default;

    virtual void parse(std::string_view line, Records& out) = 0;
    virtual void finish(Records& /*out*/) {}
};

using SampleLines = std::span<const std::string_view>;

/// What a parser may know before its first line. It is valid only while the parser is made.
struct CaptureSample {
    SampleLines lines;
    bool format_is_given = false;
    std::span<const int> module_addresses;  ///< On I2C.
    bool lacks_last_line_end = false;
};

/// How much some text is like a format.
enum class Confidence {
    None,
    Some,    ///< It is read as raw bytes, with a warning that names the format.
    Likely,  ///< It is read so, with a warning unless its bytes are plainly commands.
    Clear,   ///< It has the format's signature, offsets that add up or a text column that agrees.
};

enum class FormatKind {
    OneTool,  ///< Known by its signature.
    Dump,     ///< Bytes among other words, in whatever layout. These rows share one study.
    Text,     ///< Program text, or characters with escapes.
    Raw,      ///< The bytes themselves. It has no parser.
};

/// One row of the format table.
struct CaptureFormat {
    std::string_view name;
    bool (*has_signature)(SampleLines lines) = nullptr;  ///< Null if it has none of its own.
    std::unique_ptr<CaptureParser> (*make_parser)(const CaptureSample& opening) = nullptr;
    FormatKind kind = FormatKind::OneTool;
    bool has_wire_times = false;  ///< Else a time is when a program wrote the bytes.
};

template <class Parser>
std::unique_ptr<CaptureParser> make_parser(const CaptureSample& opening) {
    if constexpr (std::is_constructible_v<Parser, const CaptureSample&>) {
        return std::make_unique<Parser>(opening);
    } else {
        return std::make_unique<Parser>();
    }
}

/// Appends `words` for as long as each is two hex digits, and gives how many were.
std::size_t append_hex_pairs(Bytes& to, std::span<const std::string_view> words);

/// "19:49:02.367361", as the time since midnight.
std::optional<Duration> parse_clock_time(std::string_view text);

/// Seconds, with a decimal point or comma.
std::optional<Duration> parse_seconds(std::string_view text);

inline bool has_line(SampleLines lines, bool (*test)(std::string_view line)) {
    return std::any_of(lines.begin(), lines.end(), test);
}

/// True if any of the first few lines that are not blank passes `test`.
bool starts_like(SampleLines lines, bool (*test)(std::string_view line));

/// The cells of a table's row, trimmed and without their quotes. Quotes protect separators.
std::vector<std::string_view> split_cells(std::string_view line, char separator);

/// The start of `text` in quotes, for a message.
std::string quoted_excerpt(std::string_view text);

/// True for a code that is no character and no line end, and so shows that bytes are commands.
constexpr bool is_command_code(Byte byte) {
    return byte < ' ' && byte != '\t' && byte != '\n' && byte != '\r';
}

/// ESC and US, with which most streams of either family start.
constexpr bool is_lead_in(Byte byte) {
    return byte == 0x1B || byte == 0x1F;
}

/// Blank, or a comment.
bool is_remark(std::string_view line);

/// #if, #ifdef and the like, which look like remarks but may turn the lines after them off.
bool is_conditional_directive(std::string_view line);

}  // namespace vfd
