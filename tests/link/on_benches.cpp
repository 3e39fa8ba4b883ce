// on_benches MODEL <STREAM: sends a stream that paints the whole screen through seeded firmware and
// adapters, in each flow mode. It fails unless each ends with the screen that the stream means, no
// byte lost and the EEPROM untouched.

#include <fmt/core.h>

#include "support/adapters.h"
#include "support/modules.h"
#include "vfd/base/input_file.h"
#include "vfd/link/guard.h"
#include "vfd/link/sender.h"

namespace {

using namespace vfd;
using namespace vfd::test;

struct Mode {
    Handshake handshake;
    bool verify;
    bool packets;
};

/// What went wrong, or nothing.
std::string send_on_bench(const Model& model, ByteSpan stream, const Mode& mode, Random& random) {
    ModuleSettings settings = ModuleSettings::at_power_up(model);
    settings.baud = model.bauds[random.between(0, static_cast<int>(model.bauds.size()) - 1)];
    settings.packets = mode.packets;
    VirtualWiring wiring{mode.handshake, random_adapter(random)};
    wiring.eeprom.macros[3] = {0x0D};
    VirtualBus bus(random_firmware(model, random), settings, wiring);
    Emulator& module = bus.module().emulator();
    module.play(full_frame(model, random.bitmap(model.screen)));
    if (command_set(model).has_hex_mode && random.percent(50)) {
        module.play(compile(model, "hex-mode off"));
    }

    Sender sender(model, bus,
                  {.buffer = settings.buffer, .packets = mode.packets, .verify = mode.verify});
    sender.send(Guard(model, false).examine(stream));
    sender.finish();
    bus.settle();
    const auto meant = run(model, stream);
    meant->settle();
    if (bus.module().overruns() > 0) {
        return "bytes were lost";
    }
    if (module.eeprom() != wiring.eeprom) {
        return "the EEPROM changed";
    }
    return module.screen() == meant->screen() ? "" : "the screen is wrong";
}

void send_on_all(const Model& model, ByteSpan stream) {
    constexpr int seeds_per_mode = 3;
    std::uint64_t seed = stream.size();
    for (const Handshake handshake :
         {Handshake::None, Handshake::RtsCts, Handshake::Cts, Handshake::Dsr}) {
        for (const Mode mode : {Mode{handshake, false, false}, Mode{handshake, true, false},
                                Mode{handshake, false, true}, Mode{handshake, true, true}}) {
            const bool is_possible = (!mode.verify || model.has(Feature::Checksum)) &&
                                     (!mode.packets || model.has(Feature::Packets));
            for (int count = 0; count < seeds_per_mode && is_possible; ++count) {
                Random random(++seed);
                if (const auto problem = send_on_bench(model, stream, mode, random);
                    !problem.empty()) {
                    throw LinkError(fmt::format("{} with seed {}", problem, seed));
                }
            }
        }
    }
}

}  // namespace

int main(int argc, char** argv) {
    try {
        constexpr std::size_t longest_stream = 100'000;
        const Bytes stream = InputFile("-").read_all(longest_stream);
        if (argc != 2 || stream.empty()) {
            throw UsageError("give a model, and a stream on standard input");
        }
        send_on_all(find_model(argv[1]), stream);
        return 0;
    } catch (const std::exception& error) {
        std::fputs(error.what(), stderr);
        return 1;
    }
}
