#include "vfd/trace/garbling.h"

#include <algorithm>
#include <array>

#include "capture/captures.h"
#include "vfd/emulator/uart.h"

using namespace vfd;
using namespace vfd::test;

namespace {

/// One short screen of text for each family.
std::vector<Bytes> first_light_streams() {
    return {hex("1B 40 0C 1F 58 04 1F 24 0E 00 01 00 'Boiler 2 is at 61 C' 0D 0A 'Valve open'"),
            hex("19 1A 00 1D 10 04 0F 'Line 3 stopped' 10 04 17 'Call maintenance'")};
}

std::vector<Bytes> good_traces() {
    std::vector<Bytes> traces;
    for (const std::string& name : data_files("traces")) {
        if (name.ends_with(".bin")) {
            traces.push_back(read_file(data_path("traces/" + name)));
        }
    }
    return traces;
}

Bytes over_a_line(ByteSpan stream, const UartFormat& receiver) {
    return received_by_uart(stream, {.baud = 38400}, receiver);
}

}  // namespace

TEST_CASE("an inverted line and a wrong rate are named") {
    for (const Bytes& stream : first_light_streams()) {
        CAPTURE(stream);
        CHECK(find_garbling(over_a_line(stream, {.baud = 38400, .inverted = true})) ==
              Garbling::InvertedLine);
        for (const int baud : {57600, 76800, 115200}) {
            CHECK(find_garbling(over_a_line(stream, {.baud = baud})) == Garbling::ReadTooFast);
        }
        CHECK_FALSE(find_garbling(over_a_line(stream, {.baud = 115200}), true));
    }
}

TEST_CASE("most traces over a bad line get the right cause, and none a wrong one") {
    struct Line {
        UartFormat receiver;
        Garbling cause;
        int fewest_named;
    };
    for (const Line& line : {Line{{.baud = 38400, .inverted = true}, Garbling::InvertedLine, 16},
                             Line{{.baud = 115200}, Garbling::ReadTooFast, 19},
                             Line{{.baud = 57600}, Garbling::ReadTooFast, 17},
                             Line{{.baud = 19200}, Garbling::ReadTooSlowly, 13},
                             Line{{.baud = 9600}, Garbling::ReadTooSlowly, 12}}) {
        int named = 0;
        int misnamed = 0;
        for (const Bytes& trace : good_traces()) {
            const auto cause = find_garbling(over_a_line(trace, line.receiver));
            named += cause == line.cause ? 1 : 0;
            misnamed +=
                cause && cause != line.cause && cause != Garbling::WrongRateOrInverted ? 1 : 0;
        }
        CAPTURE(line.receiver.baud);
        CHECK(named >= line.fewest_named);
        CHECK(misnamed == 0);
    }
}

TEST_CASE("garbling that can be undone is named") {
    CHECK(find_garbling(read_file(data_path("dumps/inverted.bin"))) == Garbling::ComplementedBits);
    CHECK(find_garbling(read_capture(data_text("buses/sigrok-sync-read-as-msb.txt")).sent, true) ==
          Garbling::ReversedBits);
    CHECK(find_garbling(hex("40 1B 1F 0C 04 58 24 1F 00 0E 00 01")) == Garbling::SwappedPairs);
}

TEST_CASE("good traces, however soon they are cut off, and noise point to no cause") {
    for (const Bytes& trace : good_traces()) {
        CAPTURE(trace);
        for (const std::size_t size : {1, 5, 16, 32, 64, 128, 256, 512}) {
            CAPTURE(size);
            CHECK_FALSE(find_garbling(ByteSpan(trace).first(std::min(size, trace.size()))));
        }
    }
    Random random(1);
    for (int round = 0; round < 10; ++round) {
        CHECK_FALSE(find_garbling(random.bytes(random.between(0, 300))));
    }
    CHECK_FALSE(find_garbling(as_bytes("Температура 21 °C")));
}

TEST_CASE("text of any code table, with clears and cursor steps, points to no cause") {
    CHECK_FALSE(find_garbling(read_file(data_path("bugs/garbled.bin"))));
    Random random(3);
    for (int round = 0; round < 500; ++round) {
        Bytes text(random.between(1, 80));
        for (Byte& code : text) {
            const std::array kinds{random.between(0xA0, 0xAF),
                                   random.between(0xE0, 0xEF),  // Russian
                                   random.between(0x08, 0x0D), random.between(0x20, 0xFF), 0x20};
            code = static_cast<Byte>(kinds[random.between(0, 4)]);
        }
        CAPTURE(text);
        CHECK_FALSE(find_garbling(text));
    }
}

TEST_CASE("a capture that starts in the middle of a good stream points to no cause") {
    const auto repeated = [](std::string_view spelling, int times) {
        Bytes bytes;
        for (int i = 0; i < times; ++i) {
            append(bytes, hex(spelling));
        }
        return bytes;
    };
    // With its bits reversed, BS is a K61x's cursor command.
    CHECK_FALSE(find_garbling(repeated("'7' 08 '8' 08 '9' 08 08 '50' 08 '1' 08 '2' 08", 20)));
    CHECK_FALSE(find_garbling(repeated("0B 09 09 '7' 0A 08 '8' 0B 09 09 '8' 0A 08 '9'", 20)));

    Bytes gauge = repeated("BF", 120);
    append(gauge, repeated("1F 24 7F 00 01 00 1F 28 66 11 01 00 02 00 01 FF FF", 2));
    CHECK_FALSE(find_garbling(gauge));
}

TEST_CASE("a live capture is diagnosed at a pause, once") {
    const Bytes garbage = over_a_line(first_light_streams().front(), {.baud = 115200});
    GarblingWatch watch(false);
    CHECK_FALSE(watch.feed({garbage}));
    CHECK(watch.pause() == Garbling::ReadTooFast);
    CHECK_FALSE(watch.feed({garbage}));
    CHECK_FALSE(watch.finish());
}

TEST_CASE("many framing errors point to the line, and one does not") {
    const auto finding = [](std::size_t bytes_for_an_error) {
        GarblingWatch watch(false);
        const Bytes noise = Random(2).bytes(64);
        for (std::size_t i = 0; i < noise.size(); ++i) {
            watch.feed({.bytes = {&noise[i], 1},
                        .line_error = i % bytes_for_an_error == 0 ? "framing" : ""});
        }
        return watch.finish();
    };
    CHECK(finding(3) == Garbling::WrongRateOrInverted);
    CHECK_FALSE(finding(64));
}
