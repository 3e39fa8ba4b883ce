#pragma once

#include "vfd/trace/sink.h"

namespace vfd {

/// Joins the characters that a decoder gives one by one, and stray NULs, into runs.
class TextJoiner {
public:
    /// `sink` must outlive it.
    explicit TextJoiner(TraceSink& sink) : sink_(&sink) {}

    void add(const Item& item, const Modes& modes, const std::optional<Duration>& time);
    /// Passes on the open run, unless that would cut a character in two.
    void pause();
    void flush();
    bool has_open_run() const { return kind_ != Kind::Other; }

private:
    enum class Kind { Other, Text, Nuls };

    static Kind kind_of(const Item& item);
    void start_run(const Item& item);
    bool ends_inside_character() const;

    TraceSink* sink_;
    Kind kind_ = Kind::Other;
    Item run_;
    Modes modes_;
    std::optional<Duration> time_;
};

/// Gives `sink` the items of a macro's body, with offsets from its start.
void trace_macro_body(const Model& model, ByteSpan body, TraceSink& sink);

}  // namespace vfd
