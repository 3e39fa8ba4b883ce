#include "vfd/trace/text_joiner.h"

#include <algorithm>
#include <utility>

#include "vfd/trace/trace_family.h"

namespace vfd {

TextJoiner::Kind TextJoiner::kind_of(const Item& item) {
    if (item.fault == Fault::None) {
        const bool is_spelled_in_hex = item.wire.size() == 3;
        return item.command.spec->payload == Payload::Characters && !is_spelled_in_hex
                   ? Kind::Text
                   : Kind::Other;
    }
    return item.wire.size() == 1 && item.wire.front() == 0 ? Kind::Nuls : Kind::Other;
}

void TextJoiner::add(const Item& item, const Modes& modes, const std::optional<Duration>& time) {
    constexpr std::size_t longest_run = 32;
    const Kind kind = kind_of(item);
    if (kind_ != Kind::Other &&
        (kind != kind_ || (run_.wire.size() >= longest_run && !ends_inside_character()))) {
        flush();
    }
    if (kind == Kind::Other) {
        sink_->item(item, modes, time);
        return;
    }
    if (kind_ == Kind::Other) {
        kind_ = kind;
        start_run(item);
        modes_ = modes;
        time_ = time;
    }
    for (const Byte byte : item.wire) {
        run_.wire.push_back(byte);
    }
    run_.plain.push_back(item.plain.front());
    run_.command.data.push_back(item.plain.front());
}

/// Makes the run `item` without its bytes. Copying all of it takes longer than listing it does.
void TextJoiner::start_run(const Item& item) {
    run_.offset = item.offset;
    run_.wire.clear();
    run_.plain.clear();
    run_.command.spec = item.command.spec;
    run_.command.data.clear();
    run_.runs = item.runs;
    if (std::exchange(run_.fault, item.fault) != Fault::None || item.fault != Fault::None) {
        run_.problem = item.problem;
    }
}

/// Every first byte of a two-byte character is above 7FH, and no byte below that is one.
bool TextJoiner::ends_inside_character() const {
    if (!modes_.two_byte) {
        return false;
    }
    const auto last_low =
        std::find_if(run_.plain.rbegin(), run_.plain.rend(), [](Byte code) { return code < 0x80; });
    return (last_low - run_.plain.rbegin()) % 2 != 0;
}

void TextJoiner::pause() {
    if (!ends_inside_character()) {
        flush();
    }
}

void TextJoiner::flush() {
    if (std::exchange(kind_, Kind::Other) != Kind::Other) {
        sink_->item(run_, modes_, time_);
    }
}

void trace_macro_body(const Model& model, ByteSpan body, TraceSink& sink) {
    TextJoiner joiner(sink);
    Decoder decoder = trace_family(model).macro_decoder(model);
    decoder.feed_all(body,
                     [&](const Item& item) { joiner.add(item, decoder.modes(), std::nullopt); });
    joiner.flush();
}

}  // namespace vfd
