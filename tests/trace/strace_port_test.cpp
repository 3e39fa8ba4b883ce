// What a trace of system calls shows: the port's settings, and the times of writes.

#include <fmt/core.h>

#include "capture/captures.h"
#include "support/clips.h"
#include "trace/listings.h"
#include "vfd/trace/player.h"

using namespace vfd;
using namespace vfd::test;

namespace {

void trace_log(const Model& model, std::string_view log, TraceSink& sink) {
    MemorySource source(as_bytes(log), "log");
    CaptureReader reader(source);
    Tracer tracer(model, {.baud = model.factory_baud}, sink);
    while (const auto chunk = reader.next()) {
        tracer.feed(*chunk);
    }
    tracer.finish();
}

std::string listing_of_log(const Model& model, std::string_view log) {
    TextBuffer text;
    Listing listing(model, {"log", "strace"}, text);
    trace_log(model, log, listing);
    return std::string(text.text());
}

std::string port_opening() {
    return "10:00:00.000000 openat(AT_FDCWD, \"/dev/ttyUSB0\", O_RDWR) = 3\n";
}

std::string port_setting(std::string_view output, std::string_view control = "B38400|CS8",
                         std::string_view request = "TCSETS") {
    return fmt::format(
        "10:00:00.000000 ioctl(3, {}, {{c_iflag=BRKINT, c_oflag=NL0|BS0|{}, c_cflag={}|CREAD, "
        "c_lflag=, ...}}) = 0\n",
        request, output, control);
}

std::string port_write(std::string_view bytes, int milliseconds = 0) {
    std::string escaped;
    for (const Byte byte : hex(bytes)) {
        escaped += fmt::format("\\x{:02x}", byte);
    }
    return fmt::format("10:00:00.{:03}000 write(3, \"{}\", {}) = {}\n", milliseconds, escaped,
                       escaped.size() / 4, escaped.size() / 4);
}

}  // namespace

TEST_CASE("a port that puts 0DH before 0AH is named, and the screen is the true one") {
    const std::string log = data_text("bugs/cooked.txt");
    CHECK(has(flags_in(listing_of_log(gu128(), log)), "turned 0AH into 0DH 0AH (ONLCR) in cursor"));
    Player player(gu128());
    trace_log(gu128(), log, player);
    CHECK(player.emulator().screen() ==
          read_bitmaps(read_file(data_path("bugs/cooked.pbm"))).at(0));
}

TEST_CASE("output processing gives the bytes that the kernel sends") {
    const auto sent = [](std::string_view flags) {
        return read_capture(port_opening() + port_setting(flags) + port_write("0D 'a' 09 0A 0D"))
            .sent;
    };
    CHECK(sent("ONLCR") == hex("0D 'a' 09 0A 0D"));
    CHECK(sent("OPOST") == hex("0D 'a' 09 0A 0D"));
    CHECK(sent("OPOST|ONLCR") == hex("0D 'a' 09 0D 0A 0D"));
    CHECK(sent("OPOST|OCRNL") == hex("0A 'a' 09 0A 0A"));
    CHECK(sent("OPOST|ONOCR|ONLRET") == hex("'a' 09 0A"));
    CHECK(sent("OPOST|OLCUC|XTABS") == hex("0D 'A       ' 0A 0D"));
}

TEST_CASE("output processing is flagged only where it does harm") {
    const auto flags_for = [](std::string_view bytes) {
        return flags_in(listing_of_log(
            gu128(), port_opening() + port_setting("OPOST|ONLCR") + port_write(bytes)));
    };
    CHECK(flags_for("'one' 0A 'two' 0D 0A") == "");
    CHECK(has(flags_for("1F 28 66 11 04 00 01 00 01 0A 0A 7E 7E"), "(ONLCR) in image, 2 times"));
}

TEST_CASE("a port keeps its settings when it is opened again, and unseen ones are noted") {
    const std::string cursor = port_write("1F 24 0A 00 01 00");
    const std::string again = "10:00:00.000000 close(3) = 0\n" + port_opening();
    CHECK(read_capture(port_opening() + port_setting("OPOST|ONLCR") + again + cursor).sent.size() ==
          7);
    CHECK(read_capture(port_opening() + port_setting("OPOST|ONLCR", "B38400", "TCGETS") + cursor)
              .sent.size() == 7);
    CHECK(read_capture(port_opening() + "ioctl(3, TCGETS, {B38400 opost isig ...}) = 0\n" + cursor)
              .sent.size() == 7);
    CHECK(has(notes_in(listing_of_log(gu128(), port_opening() + cursor)),
              "does not show the port's settings"));
    CHECK(notes_in(listing_of_log(gu128(), port_opening() + port_setting("") + cursor)) == "");
}

TEST_CASE("a rate, size or parity that the model cannot have is flagged") {
    const auto listing = [](const Model& model, std::string_view control) {
        // A pty reads back 8 bits and no parity, whatever was set.
        return listing_of_log(model, port_opening() + port_setting("", control) +
                                         port_setting("", "B38400|CS8", "TCGETS") +
                                         port_write("'a'") + port_write("'b'", 100));
    };
    CHECK(flags_in(listing(gu128(), "B57600|CS8")) ==
          "the port is set to 57600 baud, but the GU128X32D-7003 takes 9600, 19200, 38400 or "
          "115200, so it reads garbage\n");
    CHECK(has(flags_in(listing(gu128(), "B38400|CS7")), "7 data bits"));
    CHECK(has(flags_in(listing(gu128(), "B38400|CS8|PARENB")), "even parity, but"));
    CHECK(has(flags_in(listing(a4(), "B19200|CS8|PARENB|PARODD")), "odd, mark or space parity"));
    CHECK(flags_in(listing(a4(), "B19200|CS8|PARENB")) == "");
    CHECK(flags_in(listing(gu128(), "B38400|CS8|PARODD|CSTOPB")) == "");
    CHECK(flags_in(listing(gu128(), "B9600|CS8")) == "");
    CHECK(has(notes_in(listing(gu128(), "B9600|CS8")), "leaves the factory at 38400"));
    CHECK(has(flags_in(listing(gu128(), "BOTHER|CS8, c_ospeed=76800, c_x=")), "76800 baud"));
}

TEST_CASE("an overrun is flagged on typical firmware, and noted if only a slow one has it") {
    CHECK(has(flags_in(listing_of_log(gu128(), data_text("bugs/overrun.txt"))),
              "30 bytes came while the 12-byte receive buffer was full during 'reset' (allow it "
              "100 ms)"));
    const auto after_reset = [](int milliseconds, std::string_view control = "B38400|CS8") {
        return listing_of_log(gu128(), port_opening() + port_setting("", control) +
                                           port_write("1B 40") +
                                           port_write("'Boiler 61 C, on'", milliseconds));
    };
    CHECK(has(flags_in(after_reset(10)), "3 bytes came"));
    CHECK(notes_in(after_reset(10)) == "");
    CHECK(flags_in(after_reset(50)) == "");
    CHECK(has(notes_in(after_reset(50)), "only a slow module would lose bytes"));
    CHECK(notes_in(after_reset(110)) == "");
    CHECK(flags_in(after_reset(0, "B38400|CS8|CRTSCTS")) == "");
}

TEST_CASE("bytes are timed at the trace's rate") {
    const auto flags_at = [](std::string_view control) {
        return flags_in(listing_of_log(gu128(), port_opening() + port_setting("", control) +
                                                    port_write("'" + std::string(60, 'x') + "'")));
    };
    CHECK(flags_at("B38400|CS8") == "");
    CHECK(has(flags_at("B115200|CS8"), "overrun"));
}

TEST_CASE("a write that begins inside an image's data shows that the data is short") {
    const auto flags_for = [](std::string_view next) {
        return flags_in(listing_of_log(gu128(), port_opening() + port_setting("") +
                                                    port_write("1F 28 66 11 08 00 01 00 01 FF 81") +
                                                    port_write(next, 100)));
    };
    CHECK(has(flags_for("1F 24 20 00 01 00"), "its data ends after 2 bytes"));
    CHECK(has(flags_for("'Pump 2 is on'"), "its data ends after 2 bytes"));
    CHECK(flags_for("81 81 81 81 81 FF 'ok'") == "");
    CHECK(flags_for("7E 42 42 42 42 7E") == "");
}
