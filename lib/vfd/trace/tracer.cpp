#include "vfd/trace/tracer.h"

#include <fmt/core.h>

namespace vfd {

Tracer::Tracer(const Model& model, TraceOptions options, TraceSink& sink)
    : model_(&model),
      options_(options),
      sink_(&sink),
      joiner_(sink),
      decoder_(model),
      replies_(model) {
    if (options.packets) {
        packets_.emplace(
            PacketTrace::Outputs{.remark = [this](const Remark& note) { remark(note); },
                                 .data = [this](ByteSpan data) { take_data(data); },
                                 .inside_command = [this] { return !decoder_.between_items(); }},
            options.has_replies);
    }
}

void Tracer::feed(const Chunk& chunk) {
    time_ = chunk.time;
    if (!chunk.line_error.empty()) {
        remark({Remark::Kind::LineError, offset_, std::string(chunk.line_error)});
    }
    if (!chunk.from_module && !time_ && !packets_) {
        take_data(chunk.bytes);
        offset_ += chunk.bytes.size();
        return;
    }
    for (const Byte& byte : chunk.bytes) {
        if (chunk.from_module) {
            take_reply(byte);
            continue;
        }
        if (time_) {
            watch_buffer(byte);
        }
        packets_ ? packets_->push(byte, offset_) : take_data({&byte, 1});
        ++offset_;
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
    if (item.runs && item.command.spec->payload == Payload::Commands) {
        k61x::macro_decoder(*model_).feed_all(
            item.command.data, [&](const Item& inner) { problems_ += is_flagged(inner) ? 1 : 0; });
    }
    joiner_.add(item, decoder_.modes(), item_time_);
    if (options_.has_replies || time_) {
        replies_.sent(item);
    }
    if (first_overrun_ && item.plain.size() > 1) {
        report_overrun();
    }
}

void Tracer::take_reply(Byte byte) {
    const bool is_answer = byte == packet_accepted || byte == packet_rejected;
    if (packets_ && is_answer && !replies_.awaits_value()) {
        packets_->answered(byte == packet_accepted, offset_);
    } else if (const auto reply = replies_.received(byte, offset_)) {
        remark(*reply);
    }
}

/// Only stated and measured busy times count here, not the allowances that pacing adds.
void Tracer::watch_buffer(Byte byte) {
    constexpr Duration longest_pause = 1min;
    if (!buffer_) {
        Model stated = *model_;
        stated.timing.settle = stated.timing.move = Duration::zero();
        if (stated.family == Family::Gu7000) {
            stated.timing.reset = Duration::zero();
        }
        ModuleSettings settings = ModuleSettings::at_power_up(stated);
        settings.packets = options_.packets;
        buffer_ = std::make_unique<VirtualModule>(stated, settings);
    }
    line_free_ = std::max(line_free_, *time_) +
                 (options_.baud ? byte_time(*options_.baud) : Duration::zero());
    // A long pause with nothing to do is skipped, or an endless effect would be played through it.
    const Duration pause = line_free_ - skipped_ - buffer_->now();
    buffer_->advance_to(buffer_->now() + std::min(pause, longest_pause));
    while (buffer_->busy() && buffer_->now() < line_free_ - skipped_) {
        buffer_->advance_to(std::min(*buffer_->next_ready(), line_free_ - skipped_));
    }
    skipped_ = line_free_ - buffer_->now();

    const std::uint64_t before = buffer_->overruns();
    buffer_->receive(byte);
    buffer_->take_replies();
    if (buffer_->overruns() > before && !first_overrun_) {
        first_overrun_ = offset_;
    }
}

void Tracer::report_overrun() {
    const std::uint64_t count =
        buffer_->overruns() - std::exchange(overruns_reported_, buffer_->overruns());
    remark({Remark::Kind::Overrun, *std::exchange(first_overrun_, std::nullopt),
            fmt::format("overrun: {} bytes came while the {}-byte receive buffer was full{}", count,
                        model_->receive_buffer,
                        options_.baud ? ", unless a handshake held them back" : "")});
}

void Tracer::remark(const Remark& remark) {
    problems_ += remark.is_problem() ? 1 : 0;
    joiner_.flush();
    sink_->remark(remark, time_);
}

void Tracer::finish() {
    if (packets_) {
        packets_->finish();
    }
    if (const Item* item = decoder_.finish()) {
        take_item(*item);
    }
    if (first_overrun_) {
        report_overrun();
    }
    joiner_.flush();
}

}  // namespace vfd
