#include "vfd/probe/gu7000/family.h"

#include "vfd/protocol/encode.h"
#include "vfd/protocol/gu7000/commands.h"

namespace vfd::gu7000 {
namespace {

void show_on_top_line(ProbeLine& line, const Model& model, std::string_view text) {
    const auto send = [&](const Command& each) { line.send_apart(plain_bytes(each)); };
    // Bytes from the lower rates may have begun a command, which this ends.
    send(command(Op::CarriageReturn));
    send(command(Op::Reset));
    line.pause(model.slowest.reset);
    send(command(Op::Clear));
    line.pause(model.slowest.settle);
    line.send_apart(as_bytes(text));
    // Stray characters then slide along the second line, and never wrap round to the first.
    send(command(Op::LineFeed));
    send(command(Op::WriteMode, {write_mode::horizontal_scroll}));
}

std::vector<std::string_view> jumper_checks(const Model& /*model*/) {
    return {"a logic input gets a high of 4.0 V, which a 3.3 V port cannot give",
            "jumpers J2 and J3 are open, which chooses asynchronous serial"};
}

}  // namespace

const ProbeFamily& probe_family() {
    static constexpr ProbeFamily family{
        .question = nullptr, .show = show_on_top_line, .checks = jumper_checks};
    return family;
}

}  // namespace vfd::gu7000
