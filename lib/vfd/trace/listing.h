#pragma once

#include <array>

#include "vfd/raster/sketch.h"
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
    Listing(const Model& model, const TraceHeading& heading, TextBuffer& out);

    void item(const Item& item, const Modes& modes, const std::optional<Duration>& time) override;
    void short_items(const ShortItems& items, const Modes& modes) override;
    void remark(const Remark& remark, std::optional<Duration> time) override;

private:
    /// The line of a one-byte item, up to its offset.
    struct ShortLine {
        std::array<char, 47> text{};
        std::uint8_t size = 0;
    };

    void learn_short_line(const Item& item, const Modes& modes);
    void use_short_lines_for(const Modes& modes);
    void write_short_lines(std::uint64_t offset, ByteSpan bytes);
    void write_item(const Item& item, const Modes& modes);
    void write_raw(const Item& item, const Modes& modes);
    void write_macro(const Item& item);
    void write_data(ByteSpan data, const Item& item, std::size_t header);
    void write_sketch(const Command& command, const Modes& modes);
    void write_comment(std::string_view mark, std::string_view text);
    void start_line();
    std::size_t padding() const;
    void end_line(std::uint64_t offset, ByteSpan bytes);

    const Model* model_;
    TextBuffer* out_;
    TextSpeller speller_;
    ItemFindings findings_;
    Sketch sketch_;
    /// By byte. A stream of text is mostly one-byte items, so each is spelled once and then copied.
    std::array<ShortLine, 256> short_lines_;
    Modes short_lines_modes_;

    std::size_t line_start_ = 0;
    bool is_ascii_line_ = true;
    std::optional<Duration> time_;
    bool in_macro_ = false;
    std::uint64_t macro_offset_ = 0;
    std::size_t macro_bytes_ = 0;
};

}  // namespace vfd
