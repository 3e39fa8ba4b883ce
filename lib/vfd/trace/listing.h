#pragma once

#include <array>

#include "vfd/script/speller.h"
#include "vfd/trace/sink.h"

namespace vfd {

/// What is known about a trace before its first byte.
struct TraceHeading {
    std::string source;
    std::string_view format;
    std::string channel;
    bool model_is_guessed = false;
    bool packets = false;
};

/// Writes a trace as a script that compiles to the same bytes.
class Listing final : public TraceSink {
public:
    /// Appends to `out`. Both references must outlive it.
    Listing(const Model& model, const TraceHeading& heading, std::string& out);

    void item(const Item& item, const Modes& modes, const std::optional<Duration>& time) override;
    void remark(const Remark& remark, std::optional<Duration> time) override;

private:
    void write_short_item(const Item& item, const Modes& modes);
    void write_item(const Item& item, const Modes& modes);
    void write_raw(const Item& item, const Modes& modes);
    void write_macro(const Item& item);
    void write_data(ByteSpan data, const Item& item, std::size_t header);
    void write_sketch(const Command& command, const Modes& modes);
    void write_comment(std::string_view mark, std::string_view text);
    void start_line();
    void end_line(std::uint64_t offset, ByteSpan bytes);

    const Model* model_;
    std::string* out_;
    TextSpeller speller_;
    /// By byte, the line of each one-byte item so far, with an offset that is yet to be replaced.
    std::array<std::string, 256> short_lines_;
    Bytes short_lines_known_;
    // The lines hold for these modes, and for offsets of so many digits.
    Modes short_lines_modes_;
    std::size_t short_lines_digits_ = 0;

    std::size_t line_start_ = 0;
    std::optional<Duration> time_;
    bool in_macro_ = false;
    std::uint64_t macro_offset_ = 0;
    std::size_t macro_bytes_ = 0;
};

}  // namespace vfd
