#include "vfd/trace/overrun_watch.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "vfd/trace/trace_family.h"

namespace vfd {

OverrunWatch::OverrunWatch(const Model& model, bool packets, std::optional<int> baud)
    : buffer_size_(model.receive_buffer), baud_(baud) {
    Model stated = model;
    stated.timing = trace_family(model).stated_timing(model);
    ModuleSettings settings = ModuleSettings::at_power_up(stated);
    settings.packets = packets;
    module_ = std::make_unique<VirtualModule>(stated, settings);
}

void OverrunWatch::sent(Byte byte, std::uint64_t offset, Duration time) {
    line_free_ = std::max(line_free_, time) + (baud_ ? byte_time(*baud_) : Duration::zero());
    // A long pause with nothing to do is skipped, or an endless effect would be played through it.
    constexpr Duration longest_pause = 1min;
    const Duration arrival = line_free_ - skipped_;
    module_->advance_to(std::min(arrival, module_->now() + longest_pause));
    while (module_->busy() && module_->now() < arrival) {
        module_->advance_to(std::min(*module_->next_ready(), arrival));
    }
    skipped_ = line_free_ - module_->now();

    const std::uint64_t before = module_->overruns();
    module_->receive(byte);
    module_->take_replies();
    if (module_->overruns() > before && !first_lost_) {
        first_lost_ = offset;
    }
}

std::optional<Remark> OverrunWatch::take_overrun() {
    if (!first_lost_) {
        return std::nullopt;
    }
    const std::uint64_t count = module_->overruns() - std::exchange(reported_, module_->overruns());
    return Remark{
        Remark::Kind::Overrun, *std::exchange(first_lost_, std::nullopt),
        fmt::format("overrun: {} bytes came while the {}-byte receive buffer was full{}", count,
                    buffer_size_, baud_ ? ", unless a handshake held them back" : "")};
}

}  // namespace vfd
