#include "vfd/trace/tracer.h"

namespace vfd {

Tracer::Tracer(const Model& model, TraceOptions options, TraceSink& sink)
    : model_(&model),
      family_(&trace_family(model)),
      options_(options),
      sink_(&sink),
      joiner_(sink),
      decoder_(model),
      reply_tracker_(family_->make_reply_tracker(
          {.model = &model,
           .packets = options.packets,
           .has_replies = options.has_replies,
           .remark = [this](const Remark& note) { remark(note); },
           .data = [this](ByteSpan data) { take_data(data); },
           .inside_command = [this] { return !decoder_.between_items(); }})) {}

void Tracer::feed(const Chunk& chunk) {
    time_ = chunk.time;
    if (!chunk.line_error.empty()) {
        remark({Remark::Kind::LineError, offset_, std::string(chunk.line_error)});
    }
    if (chunk.from_module) {
        for (const Byte byte : chunk.bytes) {
            reply_tracker_->received(byte, offset_);
        }
        return;
    }
    if (!time_) {
        reply_tracker_->sent(chunk.bytes, offset_);
        offset_ += chunk.bytes.size();
        return;
    }
    if (!overruns_) {
        overruns_.emplace(*model_, options_.packets, options_.baud);
    }
    for (const Byte& byte : chunk.bytes) {
        overruns_->sent(byte, offset_, *time_);
        reply_tracker_->sent({&byte, 1}, offset_++);
    }
}

void Tracer::take_data(ByteSpan bytes) {
    if (decoder_.between_items()) {
        item_time_ = time_;
    }
    decoder_.feed(bytes, [this](const Item& item) {
        take_item(item);
        item_time_ = time_;
    });
}

void Tracer::take_item(const Item& item) {
    problems_ += is_flagged(item) ? 1 : 0;
    joiner_.add(item, decoder_.modes(), item_time_);
    if (options_.has_replies || time_) {
        reply_tracker_->decoded(item);
    }
    // A remark would break a run of characters, so these wait for a longer command.
    if (item.plain.size() > 1) {
        check_command(item);
        report_overrun();
    }
}

void Tracer::check_command(const Item& item) {
    if (!item.runs) {
        return;
    }
    if (item.command.spec->payload == Payload::Commands) {
        // A listing flags these itself as it opens the macro up, but they count without one too.
        family_->macro_decoder(*model_).feed_all(
            item.command.data, [&](const Item& inner) { problems_ += is_flagged(inner) ? 1 : 0; });
    }
    std::vector<Remark> remarks;
    family_->check(item, decoder_.modes(), *model_, remarks);
    for (const Remark& each : remarks) {
        remark(each);
    }
}

void Tracer::report_overrun() {
    if (const auto overrun = overruns_ ? overruns_->take_overrun() : std::nullopt) {
        remark(*overrun);
    }
}

void Tracer::remark(const Remark& remark) {
    problems_ += remark.is_problem() ? 1 : 0;
    joiner_.flush();
    sink_->remark(remark, time_);
}

void Tracer::finish() {
    reply_tracker_->finish();
    if (const Item* item = decoder_.finish()) {
        take_item(*item);
    }
    report_overrun();
    joiner_.flush();
}

}  // namespace vfd
