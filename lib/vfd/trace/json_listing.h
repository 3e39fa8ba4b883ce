#pragma once

#include "vfd/trace/listing.h"

namespace vfd {

/// Writes a trace as one JSON object a line. vfd-decode(1) has the fields.
class JsonListing final : public TraceSink {
public:
    /// Appends to `out`. Both references must outlive it.
    JsonListing(const Model& model, const TraceHeading& heading, TextBuffer& out);

    void item(const Item& item, const Modes& modes, const std::optional<Duration>& time) override;
    void remark(const Remark& remark, std::optional<Duration> time) override;

private:
    void write_command(const Command& command, const Modes& modes);
    void write_finding(const Finding& finding);
    void write_field(std::string_view name, std::string_view text);
    void open(std::string_view type, std::uint64_t offset, std::optional<Duration> time);

    const Model* model_;
    TextBuffer* out_;
    TextSpeller speller_;
    ItemFindings findings_;
    std::optional<int> macro_;  ///< While its body is being written.
    std::uint64_t macro_offset_ = 0;
};

}  // namespace vfd
