#include "kernel/module_pins.h"

#include <fstream>
#include <thread>
#include <utility>

#include "vfd/base/clock.h"
#include "vfd/base/output_file.h"
#include "vfd/image/screen_output.h"

namespace vfd::test {
namespace {

/// The GU-7000 sheets ask for this much.
constexpr Duration shortest_reset = 1ms;
/// Saving after every byte would take longer than the bus does.
constexpr Duration save_delay = 20ms;

void log_event(const std::string& line) {
    std::ofstream("events", std::ios::app) << line << '\n';
}

}  // namespace

ModulePins::ModulePins(const Model& model, const ModuleSettings& settings,
                       std::optional<int> stall_after)
    : module_(model, settings), stall_after_(stall_after) {
    module_.settle();
    start_ = steady_now() - module_.now();
}

Duration ModulePins::our_time() const {
    return steady_now() - start_;
}

void ModulePins::catch_up() {
    module_.advance_to(std::max(module_.now(), our_time()));
    if (save_at_ && *save_at_ <= module_.now()) {
        save();
    }
}

Duration ModulePins::time_to_next_event() const {
    constexpr Duration long_sleep = 1s;
    const NextTime next = earliest({save_at_, module_.next_ready()});
    return next ? *next - our_time() : long_sleep;
}

void ModulePins::pass(Duration time) {
    module_.advance_to(module_.now() + time);
}

void ModulePins::wait_for_wire() const {
    std::this_thread::sleep_for(module_.now() - our_time());
}

bool ModulePins::has_room() const {
    if (is_stalled()) {
        return std::ssize(buffered_in_stall_) < module_.settings().buffer;
    }
    return module_.has_room();
}

bool ModulePins::is_busy() const {
    return reset_since_ || is_stalled() || module_.busy_line();
}

void ModulePins::receive(Byte byte) {
    if (reset_since_) {
        return;
    }
    if (module_.is_starting_up()) {
        fault("a byte came before the module had started up");
    } else if (!has_room()) {
        fault("a byte came while the module had no room for it");
    } else if (is_stalled()) {
        buffered_in_stall_.push_back(byte);
    } else {
        module_.receive(byte);
    }
    received_.push_back(byte);
    if (std::ssize(received_) == stall_after_) {
        log_event("stalled");
    }
    save_at_ = save_at_.value_or(module_.now() + save_delay);
}

std::deque<Byte>& ModulePins::replies() {
    for (const VirtualModule::Reply& reply : module_.take_replies()) {
        replies_.push_back(reply.byte);
    }
    return replies_;
}

std::optional<Byte> ModulePins::take_reply() {
    if (replies().empty()) {
        return std::nullopt;
    }
    const Byte reply = replies_.front();
    replies_.pop_front();
    return reply;
}

void ModulePins::set_reset(bool is_held) {
    if (is_held && !reset_since_) {
        reset_since_ = module_.now();
    } else if (!is_held && reset_since_) {
        if (module_.now() - *reset_since_ < shortest_reset) {
            fault("a glitch on the reset line");
        }
        reset_since_.reset();
        module_.power_cycle();
        replies_.clear();
        save_at_ = module_.now();
        log_event("reset");
    }
}

void ModulePins::end_stall() {
    stall_after_.reset();
    for (const Byte byte : std::exchange(buffered_in_stall_, {})) {
        module_.receive(byte);
    }
    save_at_ = module_.now();
}

void ModulePins::fault(const std::string& what) {
    if (std::exchange(last_fault_, what) != what) {
        log_event("fault: " + what);
    }
}

void ModulePins::save() {
    save_file("received", received_);
    save_file("screen.pbm", to_pbm(module_.emulator().screen()));
    save_at_.reset();
    if (module_.busy()) {
        save_at_ = module_.now() + save_delay;
    }
}

bool ModulePins::finish() {
    if (reset_since_) {
        fault("the module was left in reset");
    }
    module_.settle();
    save();
    return last_fault_.empty();
}

}  // namespace vfd::test
