#include "vfd/probe/gu7000/family.h"

#include <fmt/core.h>

#include <algorithm>

#include "vfd/base/strings.h"
#include "vfd/protocol/encode.h"
#include "vfd/protocol/gu7000/commands.h"
#include "vfd/protocol/gu7000/replies.h"

namespace vfd::gu7000 {
namespace {

/// The product that an answer in `heard` names.
std::optional<std::string> product_in(ByteSpan heard, const Command& question) {
    ReplyReader reader;
    reader.expect_reply_to(question);
    for (const Byte byte : heard) {
        for (const Reply& reply : reader.push(byte)) {
            if (reply.kind == Reply::Kind::Answer) {
                return std::string(trim(reply.line.substr(reply.line.find(' '))));
            }
        }
    }
    return std::nullopt;
}

/// The question's bytes go back to back, so that only a receiver with the same parity can read it.
ProbeResult ask_for_product(ProbeLine& line, const Model& model) {
    const Command question = command(Op::ReadStatus, {status::product});
    std::vector<int> rates(model.bauds.begin(), model.bauds.end());
    std::ranges::stable_partition(rates, [&](int baud) { return baud == model.factory_baud; });
    ProbeResult result;
    for (const bool even_parity : {false, true}) {
        for (const int baud : rates) {
            if (!line.tune(baud, even_parity)) {
                continue;
            }
            line.report(
                fmt::format("asking at {} baud{}", baud, even_parity ? ", even parity" : ""));
            // Bytes from other rates may have begun a command, or have cleared the screen.
            line.send_apart(plain_bytes(command(Op::CarriageReturn)));
            line.pause(model.slowest.settle);
            line.discard_input();
            line.send_together(plain_bytes(question));
            const Bytes heard = line.await_reply();
            if (const auto product = product_in(heard, question)) {
                result.found = {.baud = baud, .even_parity = even_parity, .product = *product};
                return result;
            }
            result.heard_garbage = result.heard_garbage || !heard.empty();
        }
    }
    return result;
}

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

std::vector<std::string_view> jumper_checks(const Model& model) {
    if (model.has(Feature::SetUpMode)) {
        return {"the port's signals are 3.3 V: 5 V can destroy this module",
                "for replies, the module's TXD goes to the port's RX, and its HBUSY to ground",
                "jumper J3 is open, which chooses asynchronous serial"};
    }
    return {"a logic input gets a high of 4.0 V, which a 3.3 V port cannot give",
            "jumpers J2 and J3 are open, which chooses asynchronous serial"};
}

}  // namespace

const ProbeFamily& probe_family() {
    static constexpr ProbeFamily family{
        .question = ask_for_product, .show = show_on_top_line, .checks = jumper_checks};
    return family;
}

}  // namespace vfd::gu7000
