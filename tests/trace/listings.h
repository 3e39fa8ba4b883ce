#pragma once

#include "support/modules.h"
#include "vfd/trace/listing.h"
#include "vfd/trace/tracer.h"

namespace vfd::test {

template <class Sink = Listing>
std::string listing_of(const Model& model, const std::vector<Chunk>& chunks,
                       TraceOptions options = {}) {
    std::string text;
    Sink listing(model, {"input", "raw"}, text);
    Tracer tracer(model, options, listing);
    for (const Chunk& chunk : chunks) {
        tracer.feed(chunk);
    }
    tracer.finish();
    return text;
}

inline std::string listing_of(const Model& model, ByteSpan stream) {
    return listing_of(model, {Chunk{stream}});
}

}  // namespace vfd::test
