#include "vfd/trace/tracer.h"

#include <algorithm>
#include <utility>

namespace vfd {

Tracer::Tracer(const Model& model, TraceOptions options, TraceSink& sink)
    : model_(&model),
      options_(options),
      sink_(&sink),
      joiner_(*this),
      decoder_(model),
      reply_tracker_(trace_family(model).make_reply_tracker(
          {.model = &model,
           .packets = options.packets,
           .has_replies = options.has_replies,
           .remark = [this](const Remark& remark) { add(remark); },
           .data = [this](ByteSpan data) { take_data(data); },
           .inside_command = [this] { return !decoder_.between_items(); }})),
      checks_(model),
      port_(model, options.baud.value_or(model.factory_baud), options.packets) {}

void Tracer::feed(const Chunk& chunk) {
    time_ = chunk.time;
    if (!chunk.line_error.empty()) {
        add({Remark::Kind::LineError, offset_, std::string(chunk.line_error)});
    }
    if (chunk.from_module) {
        for (const Byte byte : chunk.bytes) {
            reply_tracker_->received(byte, offset_);
        }
        return;
    }
    if (chunk.port != nullptr) {
        Remarks remarks;
        port_.written(*chunk.port, offset_, remarks);
        add_all(std::move(remarks));
        if (!decoder_.between_items() && !options_.packets) {
            checks_.images().write_began_inside(decoder_.current_item());
        }
    }
    const std::optional<PortSettings> settings =
        chunk.port != nullptr ? chunk.port->settings : std::nullopt;
    if (time_ && !(settings && settings->has_handshake)) {
        const std::optional<int> baud = settings && settings->baud ? settings->baud : options_.baud;
        const bool has_parity = settings && settings->parity != PortSettings::Parity::None;
        feed_timed(chunk.bytes, baud ? byte_time(*baud, has_parity) : Duration::zero());
    } else {
        reply_tracker_->sent(chunk.bytes, offset_);
        offset_ += chunk.bytes.size();
    }
}

void Tracer::feed_timed(ByteSpan bytes, Duration each) {
    if (!overruns_) {
        overruns_.emplace(*model_, options_.packets);
    }
    for (const Byte& byte : bytes) {
        Remarks remarks;
        overruns_->sent(byte, offset_, *time_, each, remarks);
        add_all(std::move(remarks));
        reply_tracker_->sent({&byte, 1}, offset_++);
    }
}

void Tracer::take_data(ByteSpan bytes) {
    if (decoder_.between_items()) {
        item_time_ = time_;
    }
    while (const Item* item = decoder_.take_item(bytes)) {
        take_decoded(*item);
        item_time_ = time_;
        if (!time_ && !options_.has_replies) {
            bytes = bytes.subspan(take_short_items(bytes));
        }
    }
}

/// Passes on the short items that `bytes` start with, if no check needs to see them.
std::size_t Tracer::take_short_items(ByteSpan bytes) {
    if (ShortItems::count_in(bytes.first(std::min<std::size_t>(bytes.size(), 3))) < 2 ||
        (joiner_.has_open_run() && bytes.front() >= ' ')) {
        return 0;
    }
    joiner_.flush();
    if (!port_.is_idle() || !checks_.is_idle(decoder_.modes())) {
        return 0;
    }
    const std::size_t count = ShortItems::count_in(bytes);
    sink_->short_items({decoder_, decoder_.skip(count), bytes.first(count)}, decoder_.modes());
    return count;
}

void Tracer::take_decoded(const Item& item) {
    joiner_.add(item, decoder_.modes(), item_time_);
    if (options_.has_replies || time_) {
        reply_tracker_->decoded(item);
    }
}

void Tracer::item(const Item& item, const Modes& modes, const std::optional<Duration>& time) {
    checks_.check_earlier(item, modes, found_);
    // What the port did comes before the item, as it is the cause of any fault there.
    if (port_.check(item, found_)) {
        checks_.images().forget();
    }
    if (!found_.empty()) {
        pass_on(found_, time);
    }
    sink_->item(item, modes, time);
    checks_.check(item, modes, found_);
    if (!found_.empty()) {
        pass_on(found_, time);
    }
}

void Tracer::pass_on(Remarks& remarks, const std::optional<Duration>& time) {
    for (const Remark& remark : remarks) {
        problems_ += remark.is_problem() ? 1 : 0;
        sink_->remark(remark, time);
    }
    remarks.clear();
}

void Tracer::add_all(Remarks remarks) {
    if (!remarks.empty()) {
        joiner_.flush();
        pass_on(remarks, time_);
    }
}

void Tracer::add(const Remark& remark) {
    problems_ += remark.is_problem() ? 1 : 0;
    joiner_.flush();
    sink_->remark(remark, time_);
}

void Tracer::pause() {
    joiner_.pause();
    checks_.pause(found_);
    if (overruns_) {
        overruns_->flush(found_);
    }
    pass_on(found_, time_);
}

void Tracer::finish() {
    reply_tracker_->finish();
    if (const Item* item = decoder_.finish()) {
        take_decoded(*item);
    }
    joiner_.flush();
    checks_.finish(found_);
    if (overruns_) {
        overruns_->flush(found_);
    }
    pass_on(found_, time_);
}

}  // namespace vfd
