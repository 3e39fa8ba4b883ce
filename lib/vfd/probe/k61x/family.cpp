#include "vfd/probe/k61x/family.h"

#include "vfd/probe/k61x/questions.h"
#include "vfd/protocol/encode.h"
#include "vfd/protocol/k61x/commands.h"

namespace vfd::k61x {
namespace {

void show_after_padding(ProbeLine& line, const Model& model, std::string_view text) {
    // Bytes from the lower rates may have begun a graphic write, which this fills out. An FFH is
    // one short pulse, so no receiver can take it for a 1BH.
    constexpr int longest_graphic_write = 256;
    // Without a buffer, the module loses the bytes that come while it draws one.
    const Duration drawing_time = model.slowest.graphic_byte + model.slowest.scan;
    const int sent_for_each =
        static_cast<int>(drawing_time / line.bus().timing().shortest_byte) + 1;
    line.send_together(
        Bytes(static_cast<std::size_t>(longest_graphic_write * sent_for_each), 0xFF));
    line.pause(longest_graphic_write * (model.slowest.character + model.slowest.scan));
    line.send_apart(plain_bytes(command(Op::Reset)));
    line.send_apart(as_bytes(text));
    line.send_apart(plain_bytes(command(Op::LineFeed)));
}

std::vector<std::string_view> set_up_checks(const Model& model) {
    const std::string_view replies =
        "for replies, the module's TXD goes to the port's RX, and its HB is joined to its MB";
    if (model.has(Feature::Extended)) {
        return {
            "the rear button's COMMS menu is set to asynchronous serial: it leaves the factory "
            "set to SPI",
            replies};
    }
    return {replies,
            "the settings are the factory's: to restore them, join MISO to MOSI at power-up"};
}

}  // namespace

const ProbeFamily& probe_family() {
    static constexpr ProbeFamily family{
        .question = question_module, .show = show_after_padding, .checks = set_up_checks};
    return family;
}

}  // namespace vfd::k61x
