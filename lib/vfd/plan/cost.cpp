#include "vfd/plan/cost.h"

#include <algorithm>

namespace vfd {
namespace {

Timing timing_for(const Model& model, const std::optional<LinkFigures>& link) {
    if (!link) {
        return {};
    }
    return link->has_typical_pace ? model.timing : model.slowest;
}

ByteTimes ratio(Duration time, Duration unit) {
    return static_cast<double>(time.count()) / static_cast<double>(unit.count());
}

}  // namespace

int overhead_of(const CommandSpec& spec) {
    int bytes = static_cast<int>(spec.code.size());
    for (const Operand& operand : spec.operands) {
        bytes += operand.size;
    }
    return bytes;
}

/// The first half of the run lets the buffer fill, and the second is timed.
template <class Add>
Duration CostMeter::time_for_each(int bytes_each, Add add_one) const {
    constexpr int bytes_to_even_out_stops = 128;
    const int count = (timeline_.link().buffer + bytes_to_even_out_stops) / bytes_each + 1;
    CostMeter run = emptied();
    const auto add_half = [&] {
        for (int i = 0; i < count; ++i) {
            add_one(run);
        }
        return run.timeline_.done_at();
    };
    const Duration half_way = add_half();
    return (add_half() - half_way) / count;
}

CostMeter::CostMeter(const Model& model, const std::optional<LinkFigures>& link)
    : CostMeter(timing_for(model, link),
                link.value_or(LinkFigures{.byte = byte_time(model.factory_baud)}), {}) {
    byte_time_ = time_for_each(1, [](CostMeter& run) { run.add_picture_bytes(1); });
}

CostMeter CostMeter::emptied() const {
    return {timing_, timeline_.link(), byte_time_};
}

void CostMeter::add(const CommandSpec& spec, int data_bytes, ExtraBusy extra) {
    const auto time_of = [&](Duration Timing::*time) {
        return time != nullptr ? timing_.*time : Duration::zero();
    };
    const Duration plain = timing_.byte + timing_.scan;
    const Duration data =
        spec.busy.data != nullptr ? time_of(spec.busy.data) + timing_.scan : plain;
    const Duration at_end = time_of(spec.busy.last) + extra.count * time_of(extra.time);
    const bool ends_in_data = data_bytes > 0;
    timeline_.add(overhead_of(spec) - (ends_in_data ? 0 : 1), plain);
    timeline_.add(data_bytes - 1, data);
    timeline_.add(1, (ends_in_data ? data : plain) + at_end);
}

void CostMeter::add_picture_bytes(int count) {
    timeline_.add(count, std::max(timing_.byte, timing_.graphic_byte) + timing_.scan);
}

ByteTimes CostMeter::total() const {
    const LinkFigures& link = timeline_.link();
    const Duration plain = timing_.byte + timing_.scan;
    if (link.buffer * plain >= 2 * link.latency) {
        return ratio(timeline_.done_at(), byte_time_);  // The buffer hides any stop.
    }
    const auto done_with_more = [&](Timeline timeline) {
        timeline.add(link.buffer + 1, plain);
        return timeline.done_at();
    };
    const Duration delay = done_with_more(timeline_) - done_with_more(Timeline(link));
    return ratio(std::max(timeline_.done_at(), delay), byte_time_);
}

ByteTimes CostMeter::price(const CommandSpec& spec, int data_bytes, ExtraBusy extra) const {
    const auto add_one = [&](CostMeter& run) { run.add(spec, data_bytes, extra); };
    return ratio(time_for_each(overhead_of(spec) + data_bytes, add_one), byte_time_);
}

}  // namespace vfd
