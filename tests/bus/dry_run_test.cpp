// A dry run's times, against those of the real bus code on a virtual board.

#include "vfd/bus/dry_run.h"

#include "link/sending.h"
#include "support/boards.h"
#include "support/streams.h"

using namespace vfd;
using namespace vfd::test;

namespace {

double seconds_to_send(const Model& model, Bus& bus, const SendOptions& options, ByteSpan stream) {
    REQUIRE(send_all(model, bus, options, stream) == "no error");
    return to_seconds(bus.now());
}

/// Plain, and verified and in packets where the hookup allows.
std::vector<SendOptions> ways_to_send(const Hookup& hookup) {
    std::vector<SendOptions> ways{hookup.options()};
    if (hookup.interface().has_replies && hookup.model.has(Feature::Checksum)) {
        ways.emplace_back(hookup.options()).verify = true;
        if (hookup.model.has(Feature::Packets)) {
            ways.emplace_back(hookup.options()).packets = true;
        }
    }
    return ways;
}

}  // namespace

TEST_CASE("a dry run takes as long as the real bus code on a board that costs no time itself") {
    Random random(1);
    for (const Hookup& hookup : all_hookups()) {
        const Model& model = hookup.model;
        CAPTURE(model.name);
        CAPTURE(type_of(hookup.bus).name);
        for (const SendOptions& options : ways_to_send(hookup)) {
            for (const BusyBy busy : hookup.busy_ways()) {
                for (const Bytes& stream : {full_frame(model, random.bitmap(model.screen)),
                                            demanding_stream(model, random)}) {
                    const SerialDriver driver{.write_delay = usb_adapter.write_delay};
                    Rig rig(hookup, model, options, {.host = {}, .adapter = {.driver = driver}});
                    const auto real = rig.open(hookup.wiring(busy));
                    const auto dry =
                        open_dry_run(model, hookup.settings(model, options), hookup.wiring(busy),
                                     {.baud = model.factory_baud}, driver);
                    // Reading busy on D7 takes a microsecond, which a dry run leaves out.
                    const double tolerance = busy == BusyBy::StatusRead ? 0.01 : 0.0;
                    const double expected = seconds_to_send(model, *real, options, stream);
                    CAPTURE(busy);
                    CHECK(std::abs(seconds_to_send(model, *dry, options, stream) - expected) <=
                          expected * tolerance);
                    CHECK(dry->describe_settings() == real->describe_settings());
                }
            }
        }
    }
}
