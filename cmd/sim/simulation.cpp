#include "sim/simulation.h"

#include <fmt/core.h>

#include <algorithm>

#include "common/stop_signal.h"
#include "vfd/base/output_file.h"

namespace vfd::cmd {
namespace {

/// We know when a byte was written only to within this, and give the sender the benefit.
constexpr Duration tick = 4ms;
/// Beyond this many waiting bytes, the pty fills and holds the sender back.
constexpr std::size_t most_waiting = 2048;

/// What a receiver makes of bytes at the wrong rate: some character, but never a command.
Byte garbled(Byte byte) {
    return static_cast<Byte>('!' + (byte * 37 + 11) % ('_' - '!'));
}

}  // namespace

Simulation::Simulation(const Model& model, const ModuleSettings& settings, const Eeprom& eeprom,
                       std::string eeprom_path, Noise noise, const Console& console)
    : console_(&console),
      pty_(settings.baud),
      module_(model, settings, eeprom),
      line_(module_, std::move(noise)),
      eeprom_path_(std::move(eeprom_path)),
      saved_(eeprom),
      start_(now()) {
    module_.emulator().hooks.notice = [this](const std::string& message) { say_once(message); };
    // A real module keeps its senders waiting while macro 0 runs. Here they may start at once.
    while (module_.busy() && module_.now() < 1s) {
        module_.advance_to(module_.next_ready().value());
    }
    start_ -= module_.now();
    last_seen_empty_ = module_.now();
}

bool Simulation::take_bytes() {
    Bytes bytes = pty_.read(most_waiting);
    if (bytes.empty()) {
        return false;
    }
    const PortSettings sender = pty_.settings();
    if (sender.baud != module_.settings().baud) {
        say_once(fmt::format(
            "wrong baud rate: the sender is at {} and the module at {}, so it sees garbage",
            sender.baud, module_.settings().baud));
        std::transform(bytes.begin(), bytes.end(), bytes.begin(), garbled);
    }
    line_.send(bytes, last_seen_empty_, sender.rts_cts ? Duration::max() : now() - start_);
    bytes_received_ += bytes.size();
    return true;
}

void Simulation::step() {
    const Duration time = now() - start_;
    const bool is_full = line_.queued() >= most_waiting;
    if (!is_full && take_bytes()) {
        return;
    }
    // Time moves only to a moment by which nothing more had been written.
    line_.advance_to(time);
    last_seen_empty_ = time;
    pty_.write(line_.take_replies());
    report();
    const Duration wake = std::min(line_.next_event().value_or(time + tick), time + tick);
    poll_for(is_full ? -1 : pty_.descriptor(), POLLIN, std::max<Duration>(wake - time, 500us));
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
        say_once(
            "a key was pressed, but key scanning and auto-send are not both on; --keypad turns "
            "them on");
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
    if (const Eeprom& eeprom = module_.emulator().eeprom();
        !eeprom_path_.empty() && eeprom != saved_) {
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
