#pragma once

#include "support/modules.h"
#include "vfd/base/strings.h"
#include "vfd/trace/listing.h"
#include "vfd/trace/tracer.h"

namespace vfd::test {

template <class Sink = Listing>
std::string listing_of(const Model& model, const std::vector<Chunk>& chunks,
                       TraceOptions options = {}) {
    TextBuffer text;
    Sink listing(model, {"input", "raw"}, text);
    Tracer tracer(model, options, listing);
    for (const Chunk& chunk : chunks) {
        tracer.feed(chunk);
    }
    tracer.finish();
    return std::string(text.text());
}

inline std::string listing_of(const Model& model, ByteSpan stream) {
    return listing_of(model, {Chunk{stream}});
}

/// The messages of a listing's lines that start with `mark`, one a line.
inline std::string comments_in(const std::string& listing, std::string_view mark) {
    std::string messages;
    for (const std::string_view line : split_lines(listing)) {
        if (line.starts_with(mark)) {
            messages +=
                std::string(trim(line.substr(mark.size(), line.find("  #") - mark.size()))) + "\n";
        }
    }
    return messages;
}

inline std::string flags_in(const std::string& listing) {
    return comments_in(listing, "# !! ");
}

inline std::string notes_in(const std::string& listing) {
    return comments_in(listing, "# note: ");
}

}  // namespace vfd::test
