#include "sim/simulation.h"

#include <fmt/core.h>

#include <algorithm>

#include "vfd/base/clock.h"
#include "vfd/base/output_file.h"
#include "vfd/emulator/uart.h"

namespace vfd::cmd {
namespace {

/// We know when a byte was written only to within this, and give the sender the benefit.
constexpr Duration tick = 4ms;
constexpr Duration shortest_nap = 500us;
/// Beyond this many waiting bytes, the pty fills and holds the sender back.
constexpr std::size_t most_waiting = 2048;

}  // namespace

Simulation::Simulation(const Model& firmware, Bench bench, const Console& console)
    : console_(&console),
      pty_(bench.settings.baud),
      module_(firmware, bench.settings, bench.eeprom),
      line_(module_, std::move(bench.noise)),
      inverted_(bench.inverted),
      eeprom_path_(std::move(bench.eeprom_path)),
      saved_(bench.eeprom),
      start_(steady_now()) {
    module_.emulator().hooks.notice = [this](const std::string& message) { say_once(message); };
    if (bench.shows_start_up && start_up_time(firmware, saved_) > firmware.timing.start_up) {
        // The part that every module has is skipped, as no sender could wait for so short a time.
        module_.power_cycle();
        module_.advance_to(firmware.timing.start_up);
    } else {
        // A real module keeps its senders waiting while macro 0 runs. Here they may start at once.
        constexpr Duration longest_skip = 1s;
        while (module_.busy() && module_.now() < longest_skip) {
            module_.advance_to(module_.next_ready().value());
        }
    }
    start_ -= module_.now();
    last_seen_empty_ = module_.now();
}

/// What one end of the line makes of the other's bytes. A pty keeps no parity to compare.
Bytes Simulation::across_line(Bytes bytes, Towards way) {
    if (bytes.empty()) {
        return bytes;
    }
    const UartFormat host{.baud = std::max(pty_.settings().baud, 1), .inverted = inverted_};
    const UartFormat module{.baud = module_.settings().baud};
    if (host == module) {
        return bytes;
    }
    if (host.baud != module.baud) {
        say_once(fmt::format(
            "wrong baud rate: the sender is at {} and the module at {}, so it sees garbage",
            host.baud, module.baud));
    }
    return way == Towards::Module ? received_by_uart(bytes, host, module)
                                  : received_by_uart(bytes, module, host);
}

bool Simulation::take_bytes() {
    const Bytes bytes = pty_.read(most_waiting);
    if (bytes.empty()) {
        return false;
    }
    line_.send(across_line(bytes, Towards::Module), last_seen_empty_,
               pty_.settings().rts_cts ? Duration::max() : steady_now() - start_);
    bytes_received_ += bytes.size();
    return true;
}

/// The module's time never passes a moment at which the pty may have held a byte for an idle line.
/// So if this process is kept waiting, the sender's bytes are not counted as late.
void Simulation::step() {
    const Duration time = steady_now() - start_;
    const auto is_full = [&] { return line_.queued() >= most_waiting; };
    while (is_full() && line_.next_event() <= time) {
        line_.advance_to(line_.next_event().value());
    }
    if (!is_full()) {
        if (take_bytes()) {
            return;
        }
        last_seen_empty_ = time;
    }
    line_.advance_to(time);
    pty_.write(across_line(line_.take_replies(), Towards::Host));
    report();
    const Duration wake = std::min(line_.next_event().value_or(time + tick), time + tick);
    poll_for(is_full() ? -1 : pty_.descriptor(), POLLIN, std::max(wake - time, shortest_nap));
}

void Simulation::finish() {
    // The pty holds at most this much. A sender that was left running must not keep us for ever.
    constexpr int most_reads = 64;
    for (int reads = 0; reads < most_reads && take_bytes(); ++reads) {
    }
    line_.settle();
    report();
}

void Simulation::press_key(int key) {
    if (!module_.press_key(key)) {
        say_once("a key was pressed, but the module is not set to report keys; --keypad sets it");
    }
}

void Simulation::report() {
    if (module_.overruns() > overruns_reported_ && is_idle()) {
        console_->warn(fmt::format(
            "overrun: {} bytes were lost, as they came while the {}-byte receive buffer was full",
            module_.overruns() - overruns_reported_, module_.settings().buffer));
        overruns_reported_ = module_.overruns();
        has_spoken_ = true;
    }
    if (module_.lost_at_start_up() > start_up_losses_reported_ && !module_.is_starting_up()) {
        console_->warn(fmt::format(
            "{} bytes were lost, as they came in the {} that the module took to start up",
            module_.lost_at_start_up() - start_up_losses_reported_,
            describe(start_up_time(module_.emulator().model(), saved_))));
        start_up_losses_reported_ = module_.lost_at_start_up();
        has_spoken_ = true;
    }
    if (const Eeprom& eeprom = module_.eeprom(); !eeprom_path_.empty() && eeprom != saved_) {
        save_file(eeprom_path_, as_bytes(format_eeprom(eeprom)));
        saved_ = eeprom;
    }
}

void Simulation::say_once(const std::string& message) {
    constexpr std::size_t most_messages = 100;
    if (said_.size() < most_messages && said_.insert(message).second) {
        console_->warn(message);
        has_spoken_ = true;
    }
}

}  // namespace vfd::cmd
