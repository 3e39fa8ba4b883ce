// Full frames a second on each bus, on the fake clock, and the system calls that they take.

#include <fmt/core.h>

#include "support/boards.h"
#include "support/modules.h"
#include "vfd/link/sender.h"

namespace {

using namespace vfd;
using namespace vfd::test;

constexpr int frame_count = 10;
constexpr double least_share = 0.9;

/// Prints a row. False if it has a busy line and falls short, or if the screen is wrong.
bool measure(const Hookup& hookup, BusyBy busy) {
    const Model& model = hookup.model;
    Random random(1);
    Bitmap picture;
    Bytes stream;
    for (int frame = 0; frame < frame_count; ++frame) {
        picture = random.bitmap(model.screen);
        append(stream, full_frame(model, picture));
    }
    Rig rig(hookup, model, hookup.options());
    const std::unique_ptr<Bus> bus = rig.open(hookup.wiring(busy));
    const std::uint64_t calls_to_open = rig.board().system_calls();
    Sender sender(model, *bus, hookup.options());
    sender.send(decode(model, stream));
    sender.finish();

    const double seconds = to_seconds(bus->now());
    const double allowed = to_seconds(time_allowed(hookup, model, stream));
    constexpr std::array busy_names{"none", "pin", "D7"};
    fmt::print("{:<17} {:<9} {:<5} {:>8.2f} {:>8.2f} {:>5.0f}%", model.name,
               type_of(hookup.bus).name, busy_names.at(static_cast<std::size_t>(busy)),
               frame_count / seconds, frame_count / allowed, 100 * allowed / seconds);
    // A serial port's own calls do not go through the board.
    if (hookup.bus != BusKind::Serial) {
        fmt::print(" {:>10.2f} {:>6.0f}%",
                   static_cast<double>(rig.board().system_calls() - calls_to_open) /
                       static_cast<double>(stream.size()),
                   100 * to_seconds(rig.board().time_spinning()) / seconds);
    }
    fmt::print("\n");
    return rig.final_screen() == picture &&
           (busy == BusyBy::Nothing || allowed / seconds >= least_share);
}

}  // namespace

int main() {
    fmt::print("{:<17} {:<9} {:<5} {:>8} {:>8} {:>6} {:>10} {:>7}\n", "model", "bus", "busy",
               "frames/s", "allowed", "share", "calls/byte", "spins");
    bool is_good = true;
    for (const Hookup& hookup : all_hookups()) {
        for (const BusyBy busy : hookup.busy_ways()) {
            is_good = measure(hookup, busy) && is_good;
        }
    }
    return is_good ? 0 : 1;
}
