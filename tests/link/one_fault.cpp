#include "link/one_fault.h"

#include "support/boards.h"
#include "support/modules.h"
#include "vfd/link/guard.h"
#include "vfd/link/sender.h"

namespace vfd::test {
namespace {

/// Hard on a checksum: many zeros, and many bytes that mean something to the framing or as
/// commands. Drawn with XOR or as text, so that nothing can be applied twice unseen.
Bytes awkward_stream(const Model& model, Random& random) {
    constexpr std::array<Byte, 12> awkward{0,    0,    0,    0x02, 0x03, 0x60,
                                           0x1B, 0x43, 0x50, 0x01, 0x0E, 0x0F};
    using k61x::Op;
    Encoder encoder(model);
    encoder.put(k61x::command(Op::HexMode, {random.percent(30) ? k61x::hex_off : k61x::hex_on}));
    for (int count = random.between(1, 4); count > 0; --count) {
        Bytes data = random.bytes(random.between(1, 50));
        for (Byte& byte : data) {
            byte = random.percent(60) ? awkward[byte % awkward.size()] : byte;
        }
        encoder.put(k61x::command(Op::WriteMode, {random.percent(50) ? 0x80 : 0x83}));
        encoder.put(k61x::command(Op::Cursor, {random.between(0, 60), random.between(0, 8)}));
        encoder.put(k61x::command(Op::Graphic, {}, data));
        Bytes text{'a', 'b', ' '};
        text.push_back(static_cast<Byte>(random.between(' ', last_character(model))));
        encoder.put(k61x::command(Op::Text, {}, text));
        encoder.put(k61x::command(Op::InvertArea, {0, 0, random.between(0, 99), 3}));
    }
    return encoder.take();
}

/// A module whose inputs change now and then, and whose reports hold awkward values.
class ChattyBus : public VirtualBus {
public:
    using VirtualBus::VirtualBus;

    std::size_t write(ByteSpan bytes) override {
        if (++writes_ % 3 == 0 && module().settings().auto_send) {
            module().set_inputs(std::array<Byte, 4>{0x50, 0x45, 0x43, 0x49}[writes_ / 3 % 4]);
        }
        return VirtualBus::write(bytes);
    }

private:
    int writes_ = 0;
};

/// Loses or flips a bit of the byte at which `countdown` runs out.
Noise one_fault(Towards way, int countdown, Random& random) {
    const int flip = random.percent(50) ? 0 : 1 << random.between(0, 7);
    return [=](Towards now, Byte byte) mutable -> std::optional<Byte> {
        if (now != way || countdown-- != 0) {
            return byte;
        }
        return flip == 0 ? std::nullopt : std::optional(static_cast<Byte>(byte ^ flip));
    };
}

enum class End { Right, Wrong, Failed };

End send_items(const Model& model, Bus& bus, const SendOptions& options,
               std::span<const Item> items) {
    try {
        Sender sender(model, bus, options);
        sender.send(items);
        sender.finish();
        return End::Right;
    } catch (const LinkError&) {
        return End::Failed;
    }
}

void run_seed(const FaultTrial& trial, int seed, FaultOutcomes& outcomes) {
    Random random(seed);
    const Model& model =
        trial.packets || trial.bus == BusKind::I2c || random.percent(50) ? a8() : a4();
    const Model firmware = random_firmware(model, random);
    ModuleSettings settings = ModuleSettings::at_power_up(model);
    settings.baud = model.bauds[random.between(2, static_cast<int>(model.bauds.size()) - 1)];
    settings.packets = trial.packets;
    settings.tags_replies = trial.packets || (settings.buffer > 0 && random.percent(50));
    settings.auto_send = trial.packets && random.percent(50);
    VirtualWiring wiring{.adapter = random_adapter(random)};
    for (int number = 1; number < Eeprom::macro_slots && trial.stored_macros; ++number) {
        wiring.eeprom.macros[number] = Bytes(random.between(1, 40), 0x0D);
    }
    const SendOptions options{
        .buffer = settings.buffer, .packets = trial.packets, .verify = trial.verify};
    const Bytes stream = awkward_stream(model, random);
    const std::vector<Item> items = Guard(model, false).examine(stream);
    const Bitmap expected = run(model, stream)->screen();

    const auto judge = [&](End end, VirtualModule& module) {
        outcomes.eeprom_changed += module.eeprom() != wiring.eeprom ? 1 : 0;
        return end == End::Right && module.emulator().screen() != expected ? End::Wrong : end;
    };
    const auto over_serial = [&](Noise noise) {
        wiring.noise = std::move(noise);
        ChattyBus bus(firmware, settings, wiring);
        const End end = send_items(model, bus, options, items);
        bus.settle();
        return judge(end, bus.module());
    };
    const auto over_board = [&](Noise noise) {
        const Hookup hookup{model, trial.bus};
        Random same_each_time(seed);
        RigTraits traits = random_rig(hookup.interface(), options, same_each_time);
        traits.pins.noise = std::move(noise);
        Rig rig(hookup, firmware, options, traits);
        const End end = send_items(model, *rig.open(hookup.wiring()), options, items);
        rig.module().settle();
        return judge(end, rig.module());
    };
    const auto transfer = [&](Noise noise) {
        return trial.bus == BusKind::Serial ? over_serial(std::move(noise))
                                            : over_board(std::move(noise));
    };

    std::array<int, 2> counts{};
    const auto count = [&](Towards way, Byte byte) {
        ++counts[static_cast<int>(way)];
        return std::optional(byte);
    };
    if (transfer(count) != End::Right) {
        outcomes.seeds_failing_when_clean.push_back(seed);
        return;
    }
    for (int fault = 0; fault < faults_per_seed; ++fault) {
        const Towards way = random.percent(70) ? Towards::Module : Towards::Host;
        const int place = random.between(0, counts[static_cast<int>(way)] - 1);
        const End end = transfer(one_fault(way, place, random));
        if (end == End::Wrong) {
            outcomes.wrong_seeds.push_back(seed);
        } else {
            ++(end == End::Right ? outcomes.right : outcomes.failed);
        }
    }
}

}  // namespace

FaultOutcomes with_one_fault_each(const FaultTrial& trial, int first_seed, int seeds) {
    FaultOutcomes outcomes;
    for (int seed = first_seed; seed < first_seed + seeds; ++seed) {
        run_seed(trial, seed, outcomes);
    }
    return outcomes;
}

}  // namespace vfd::test
