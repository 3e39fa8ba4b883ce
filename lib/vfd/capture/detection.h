#pragma once

#include "vfd/base/peek_source.h"
#include "vfd/capture/formats.h"

// Reading ahead in a capture to find its format, so that a small one is refused before any output.

namespace vfd {

/// A capture's parser, which adds the file and line to each of its messages.
class PlacedParser {
public:
    PlacedParser(const CaptureFormat& format, const CaptureSample& opening, std::string file)
        : format_(&format), parser_(format.make_parser(opening)), file_(std::move(file)) {}

    /// Takes the next line, which must be tidied.
    void parse(std::string_view line, Records& out);
    void finish(Records& out);

    int lines_parsed() const { return number_; }

private:
    template <class Step>
    void run(Step step, Records& out);

    const CaptureFormat* format_;
    std::unique_ptr<CaptureParser> parser_;
    std::string file_;
    int number_ = 0;
};

/// The start of a capture, read as one format.
struct Detection {
    const CaptureFormat* format = nullptr;
    std::optional<PlacedParser> parser;  ///< Not for raw bytes. It goes on after `records`.
    Records records;
    bool is_whole = false;  ///< The capture has no more lines.
    std::string doubt;      ///< What was assumed about the format, if nothing proves it.
};

/// Peeks at `source`, and takes nothing from it. A null `format` is detected. Throws InputError.
Detection read_ahead(PeekSource& source, const CaptureFormat* format,
                     std::span<const int> module_addresses);

/// How long to wait for more of a live capture before going by what has come.
inline constexpr Duration live_patience = 200ms;

}  // namespace vfd
