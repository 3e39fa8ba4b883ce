#pragma once

#include <deque>

#include "vfd/base/line_reader.h"
#include "vfd/capture/channel_choice.h"
#include "vfd/capture/detection.h"

namespace vfd {

/// Bytes that went one way at one time.
struct Chunk {
    ByteSpan bytes;
    bool from_module = false;
    std::optional<Duration> time;  ///< Since the capture's first.
    std::string_view line_error;   ///< What the analyser saw go wrong on the wire.
    const PortWrite* port = nullptr;
};

struct CaptureOptions {
    const CaptureFormat* format = nullptr;  ///< Null to detect it.
    /// The file, direction, address or analyser that carries the bytes to the module. Empty to
    /// detect it.
    std::string channel;
    std::vector<int> module_addresses;  ///< Where on an I2C bus the module may be.
    bool spi_is_framed = false;         ///< See Interface::is_framed.
};

/// Reads the bytes out of a capture in any format, as it arrives. Everything throws InputError,
/// or UsageError when the user must choose a channel.
class CaptureReader {
public:
    /// `source` must outlive it.
    explicit CaptureReader(ByteSource& source, const CaptureOptions& options = {});

    /// Valid until the next call.
    std::optional<Chunk> next();
    /// True if next() would not wait for a live source.
    bool has_next();

    /// The first bytes to the module. Only before next().
    Bytes opening_bytes();

    /// What it has had to choose without proof since the last call, for the user to be warned of.
    std::vector<std::string> take_doubts();

    const CaptureFormat& format() const { return *format_; }
    const std::string& channel() const { return channel_.name(); }
    const std::string& name() const { return source_.name(); }
    /// True if the opening of the capture shows the module replying.
    bool has_replies() const { return has_replies_; }

    /// True for SPI, I2C and parallel buses, which have no baud rate.
    bool is_clocked() const { return is_clocked_; }

private:
    void keep(Records& records);
    void unframe(Record& record);
    void read_line();
    ByteSpan read_raw();
    Duration since_start(Duration time);

    PeekSource source_;
    const CaptureFormat* format_ = nullptr;
    ChannelChoice channel_;
    std::vector<std::string> doubts_;
    bool has_bytes_ = false;
    bool has_replies_ = false;
    bool is_clocked_ = false;
    bool spi_is_framed_;
    bool shows_selections_ = false;
    std::optional<Byte> spi_frame_;  ///< The byte that opened this selection, once it has come.

    LineReader lines_;
    std::optional<PlacedParser> parser_;
    std::deque<Record> ready_;
    Record current_{.repeats = 0};
    bool ended_ = false;
    std::optional<Duration> start_;
};

}  // namespace vfd
