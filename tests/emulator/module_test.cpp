// The virtual module on its line.

#include "support/files.h"
#include "support/modules.h"
#include "support/values.h"
#include "vfd/emulator/virtual_line.h"
#include "vfd/protocol/firmware.h"

using namespace vfd;
using namespace vfd::test;

namespace {

/// Sends `bytes` at the line's full rate, and gives the replies.
Bytes converse(VirtualModule& module, const Bytes& bytes, Duration slack = 0s) {
    VirtualLine line(module);
    line.send(bytes, module.now(), module.now() + slack);
    line.advance_to(module.now() + 10s);
    return line.take_replies();
}

std::uint64_t overruns_at(const Model& model, int baud, const Bytes& bytes, Duration slack = 0s) {
    ModuleSettings settings = ModuleSettings::at_power_up(model);
    settings.baud = baud;
    VirtualModule module(model, settings);
    converse(module, bytes, slack);
    return module.overruns();
}

}  // namespace

TEST_CASE("an unpaced image survives 38400 baud and overruns 12 bytes at 115200") {
    const Bytes image = full_frame(gu128(), Bitmap(gu128().screen, true));
    CHECK(overruns_at(gu128(), 38400, image) == 0);
    CHECK(overruns_at(gu128(), 115200, image) > 100);
    CHECK(overruns_at(gu128(), 115200, image, 1s) == 0);
}

TEST_CASE("a buffer holds exactly its size, and the A4 has none") {
    CHECK(overruns_at(gu128(), 38400, compile(gu128(), "wait 1s\ntext \"0123456789abc\"")) == 1);
    CHECK(overruns_at(a4(), 19200, hex("11 00 00 01 01 'abc'")) == 2);
}

TEST_CASE("the checksum is counted by the firmware's rules, and tagged with the buffer on") {
    ModuleSettings settings = ModuleSettings::at_power_up(a4());
    const auto replies = [&](const Model& model) {
        VirtualModule module(model, settings);
        return converse(module, hex("'`09' 1B 43 1B 43"), 1s);
    };
    CHECK(replies(a4()) == hex("27 5E"));
    CHECK(replies(with_firmware(a4(), "sum-omits-request")) == hex("C9 00"));
    CHECK(replies(with_firmware(a4(), "sum-omits-request,sum-decodes-escapes")) == hex("09 00"));
    settings = ModuleSettings::at_power_up(a8());
    CHECK(replies(a8()) == hex("43 27 43 5E"));
}

TEST_CASE("packets are answered, and only good ones are used") {
    ModuleSettings settings = ModuleSettings::at_power_up(a8());
    settings.use_packets(a8());
    VirtualModule module(a8(), settings);
    CHECK(converse(module, hex("16 02 01 16 17 03")) == hex("45"));
    CHECK(module.emulator().screen().count_lit() == 0);
    CHECK(converse(module, hex("02 01 16 16 03")) == hex("50"));
    CHECK(module.emulator().screen().count_lit() == 1);
}

TEST_CASE("the I/O port, and keys once they are set up") {
    VirtualModule module(a4(), ModuleSettings::at_power_up(a4()));
    module.set_inputs(0xA5);
    CHECK(converse(module, compile(a4(), "port-direction 0xF0\nwrite-port 0x03\nread-port"), 1s) ==
          hex("A3"));
    CHECK_FALSE(module.press_key(1));
    converse(module, compile(a4(), "key-scan\ncomms 9600 auto-send\nmacro 0 { set-pixel }"), 1s);
    CHECK_FALSE(module.press_key(1));

    const Eeprom stored = module.emulator().eeprom();
    VirtualModule restarted(a4(), ModuleSettings::at_power_up(a4(), stored), stored);
    CHECK(restarted.settings().baud == 9600);
    CHECK(restarted.press_key(1));
    CHECK(converse(restarted, {}) == hex("11"));
    CHECK(restarted.emulator().screen().count_lit() == 1);
}

TEST_CASE("noise follows its seed and its rates") {
    const auto received = [](std::uint64_t seed) {
        const Noise noise = random_noise(0.1, 0.2, seed);
        Bytes bytes;
        for (int i = 0; i < 10000; ++i) {
            if (const auto byte = noise(i % 2 == 0 ? Towards::Host : Towards::Module, 0)) {
                bytes.push_back(*byte);
            }
        }
        return bytes;
    };
    const Bytes bytes = received(7);
    CHECK(bytes == received(7));
    CHECK_FALSE(bytes == received(8));
    CHECK(bytes.size() == doctest::Approx(8000).epsilon(0.03));
    CHECK(std::count(bytes.begin(), bytes.end(), 0) == doctest::Approx(7200).epsilon(0.03));
}

TEST_CASE("an EEPROM file of version 1 opens whole") {
    const Bytes file = read_file(data_path("stored/version-1.eeprom"));
    const Eeprom eeprom = parse_eeprom(file, "file");
    CHECK(eeprom.locked);
    CHECK(eeprom.key_scan);
    CHECK(eeprom.port_inputs == 0xF0);
    CHECK(eeprom.comms == 0xA3);
    CHECK(eeprom.macros[0] == hex("10 00 07 'Hi'"));
    CHECK(eeprom.macros[7] == hex("16"));
    CHECK(format_eeprom(eeprom) == as_text(file));
}

TEST_CASE("an EEPROM file that is damaged or too new is refused") {
    const auto problem = [](std::string_view text) {
        return error_from([&] { parse_eeprom(as_bytes(text), "f"); });
    };
    CHECK(has(problem("vfd-sim eeprom 1\nlocked no\n"), "cut short"));
    CHECK(has(problem("vfd-sim eeprom 1\nmacro 8 00\nend\n"), "f:2: damaged"));
    CHECK(has(problem("vfd-sim eeprom 2\nend\n"), "version '2'"));
    CHECK(has(problem("\x89PNG"), "not an EEPROM file"));
    CHECK(problem("") == "no error");
}
