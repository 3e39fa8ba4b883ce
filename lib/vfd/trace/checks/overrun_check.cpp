#include "vfd/trace/checks/overrun_check.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "vfd/protocol/firmware.h"

namespace vfd {
namespace {

ModuleSettings settings_for(const Model& model, bool packets) {
    ModuleSettings settings = ModuleSettings::at_power_up(model);
    settings.packets = packets;
    return settings;
}

}  // namespace

OverrunCheck::Receiver::Receiver(const Model& model, bool packets)
    : module_(model, settings_for(model, packets)) {
    module_.emulator().hooks.about_to_run = [this](const Command& command) {
        running_ = command.spec;
    };
}

bool OverrunCheck::Receiver::is_idle_at(Duration time) {
    // A long pause with nothing to do is skipped, or an endless effect would be played through it.
    constexpr Duration longest_pause = 1min;
    const Duration arrival = time - skipped_;
    module_.advance_to(std::min(arrival, module_.now() + longest_pause));
    while (module_.busy() && module_.now() < arrival) {
        module_.advance_to(std::min(*module_.next_ready(), arrival));
    }
    skipped_ = time - module_.now();
    return !module_.busy();
}

void OverrunCheck::Receiver::receive(Byte byte, std::uint64_t offset) {
    const std::uint64_t before = module_.overruns();
    module_.receive(byte);
    module_.take_replies();
    if (module_.overruns() == before) {
        return;
    }
    if (!loss) {
        const Decoder& decoder = module_.emulator().decoder();
        loss = {
            .offset = offset,
            .busy_with = decoder.between_items() ? running_ : decoder.current_item().command.spec};
    }
    loss->count += module_.overruns() - before;
}

OverrunCheck::OverrunCheck(const Model& model, bool packets)
    : model_(&model), typical_(model, packets), slow_(std::in_place, at_slowest(model), packets) {}

void OverrunCheck::sent(Byte byte, std::uint64_t offset, Duration time, Duration length,
                        Remarks& out) {
    // A module that is too slow for the line catches up by losing bytes, so only a pause ends a
    // loss.
    constexpr Duration shortest_pause = 10ms;
    const bool follows_pause = time > line_free_ + shortest_pause;
    line_free_ = std::max(line_free_, time) + length;
    if (typical_.is_idle_at(line_free_) && follows_pause) {
        report_typical(out);
    }
    typical_.receive(byte, offset);
    if (typical_.loss) {
        slow_.reset();
    }
    if (slow_ && slow_->is_idle_at(line_free_) && follows_pause) {
        report_slow(out);
    }
    if (slow_) {
        slow_->receive(byte, offset);
    }
}

void OverrunCheck::flush(Remarks& out) {
    report_typical(out);
    report_slow(out);
}

void OverrunCheck::report_typical(Remarks& out) {
    if (const auto loss = std::exchange(typical_.loss, std::nullopt)) {
        out.push_back(
            {Remark::Kind::Overrun, loss->offset,
             "overrun: " + describe(*loss) +
                 "; typical firmware loses such bytes, unless a handshake holds them back"});
    }
}

void OverrunCheck::report_slow(Remarks& out) {
    if (slow_ && slow_->loss) {
        out.push_back({Remark::Kind::SlowOverrun, slow_->loss->offset,
                       "only a slow module would lose bytes here: " + describe(*slow_->loss)});
        slow_.reset();
    }
}

std::string OverrunCheck::describe(const Loss& loss) const {
    std::string text = fmt::format("{} byte{} came while ", loss.count, loss.count == 1 ? "" : "s");
    text += model_->receive_buffer > 0
                ? fmt::format("the {}-byte receive buffer was full", model_->receive_buffer)
                : "the module, which has no buffer, was busy";
    if (const CommandSpec* spec = loss.busy_with) {
        text += fmt::format(" during '{}'", spec->name);
        if (spec->busy.last != nullptr) {
            text += fmt::format(" (allow it {:g} ms)",
                                to_seconds(model_->slowest.*spec->busy.last) * 1000);
        }
    }
    return text;
}

}  // namespace vfd
