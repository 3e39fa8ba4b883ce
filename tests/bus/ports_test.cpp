// The real ports, on ptys that the tests make.

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <termios.h>

#include <filesystem>

#include "bus/modem_shim.h"
#include "support/files.h"
#include "support/modules.h"
#include "support/values.h"
#include "vfd/base/output_file.h"
#include "vfd/bus/serial/open_port.h"
#include "vfd/bus/serial/port_driver.h"
#include "vfd/bus/serial/pty.h"
#include "vfd/link/sender.h"

using namespace vfd;
using namespace vfd::test;

namespace {

/// A real port whose waits take no real time.
struct HurriedPort : Bus {
    explicit HurriedPort(Bus& port) : real(&port) {}

    const std::string& name() const override { return real->name(); }
    std::string describe_settings() const override { return real->describe_settings(); }
    BusTiming timing() const override { return real->timing(); }
    Duration now() const override { return time; }
    std::size_t write(ByteSpan bytes) override { return real->write(bytes); }
    Bytes read(Duration patience) override {
        time += std::max(patience, Duration::zero());
        return real->read(Duration::zero());
    }
    std::size_t queued() override { return real->queued(); }
    bool is_transmitter_empty() override { return real->is_transmitter_empty(); }
    void discard_queued() override { real->discard_queued(); }
    BusyLine* busy_line() override { return real->busy_line(); }

    Bus* real;
    Duration time{};
};

struct FakePort {
    FakePort() { shim = {.enabled = true, .lines = TIOCM_DTR | TIOCM_RTS}; }

    termios settings() const {
        termios tty{};
        ::tcgetattr(pty.descriptor(), &tty);
        return tty;
    }

    /// A pty hands on separate writes in its own time, so one read may not get them all.
    Bytes received() {
        Bytes all;
        for (Bytes some = pty.read(99); !some.empty(); some = pty.read(99)) {
            append(all, some);
        }
        return all;
    }

    static std::string send(Bus& port, const Bytes& bytes) {
        HurriedPort hurried(port);
        return error_from([&] {
            Sender sender(gu128(), hurried, {.buffer = 12});
            sender.send(decode(gu128(), bytes));
            sender.finish();
        });
    }

    ModemShim& shim = ModemShim::instance();
    Pty pty{9600};
};

}  // namespace

TEST_CASE_FIXTURE(FakePort, "a port opens by a link, with every setting in force") {
    termios inherited = settings();
    inherited.c_iflag |= IXON;
    inherited.c_cflag |= HUPCL;
    ::tcsetattr(pty.descriptor(), TCSANOW, &inherited);
    const Scratch scratch;
    std::filesystem::create_symlink(pty.path(), scratch.path("by-id"));

    shim.enabled = false;
    auto port = open_port(scratch.path("by-id"), {57600, true, Handshake::RtsCts});
    CHECK(pty.settings() == PortSettings{57600, false, true});
    CHECK((shim.last_control_flags & (PARENB | PARODD)) == PARENB);
    pty.write(hex("11 13 0D"));
    CHECK(port->read(5s) == hex("11 13 0D"));
    CHECK(port->write(hex("0A 00 FF")) == 3);
    CHECK(received() == hex("0A 00 FF"));

    port.reset();
    CHECK((settings().c_cflag & HUPCL) == 0);
    port = open_port(pty.path(), {19200});
    CHECK(pty.settings() == PortSettings{19200});
}

TEST_CASE_FIXTURE(FakePort, "a locked port is busy, and its settings are left alone") {
    const auto first = open_port(pty.path(), {38400});
    CHECK_THROWS_AS(open_port(pty.path(), {9600}), PortUnavailable);
    CHECK(pty.settings().baud == 38400);
}

TEST_CASE_FIXTURE(FakePort, "a rate that a 16550 cannot divide down to is refused") {
    shim.baud_base = 115200;
    CHECK(error_from([&] { open_port(pty.path(), {38400}); }) == "no error");
    if (!shim.lacks_termios2) {
        CHECK(has(error_from([&] { open_port(pty.path(), {76800}); }),
                  "cannot run at 76800 baud: it would make 57600"));
    }
    shim.baud_base = 96000;
    CHECK(has(error_from([&] { open_port(pty.path(), {57600}); }),
              "cannot run at 57600 baud: it would make 48000"));
}

TEST_CASE_FIXTURE(FakePort, "a rate that has no name is set exactly, or else refused") {
    shim.baud_base = 921600;
    const std::string error = error_from([&] { open_port(pty.path(), {76800}); });
    CHECK((error == "no error") == !shim.lacks_termios2);
    CHECK(pty.settings().baud == (shim.lacks_termios2 ? 9600 : 76800));
}

TEST_CASE_FIXTURE(FakePort, "a port that drops parity is refused, unless it is a pty") {
    const auto open_as = [&](const std::string& name) {
        Descriptor tty(::open(pty.path().c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC));
        return error_from([&] { SerialPort(name, std::move(tty), {19200, true}); });
    };
    CHECK(has(open_as("mini UART"), "mini UART: the port cannot send a parity bit"));
    CHECK(open_as(pty.path()) == "no error");
}

TEST_CASE_FIXTURE(FakePort, "a kernel console is known by its numbers, through any link") {
    struct stat status {};
    REQUIRE(::stat(pty.path().c_str(), &status) == 0);
    const Scratch scratch;
    std::filesystem::create_symlink(pty.path(), scratch.path("serial0"));
    const auto is_listed_as = [&](unsigned minor_number) {
        save_file(scratch.path("consoles"),
                  as_bytes(fmt::format("tty1  -WU (EC p  )    4:1\nttyS0  -W- (E  p a)  {}:{}\n",
                                       major(status.st_rdev), minor_number)));
        return is_kernel_console(scratch.path("serial0"), scratch.path("consoles"));
    };
    CHECK(is_listed_as(minor(status.st_rdev)));
    CHECK_FALSE(is_listed_as(minor(status.st_rdev) + 1));
}

TEST_CASE_FIXTURE(FakePort, "low latency is asked for while replies or modem lines are awaited") {
    const auto asks = [&](const SerialSettings& settings) {
        const auto port = open_port(pty.path(), settings);
        return shim.low_latency;
    };
    CHECK(asks({.baud = 19200, .awaits_replies = true}));
    CHECK(asks({.baud = 19200, .handshake = Handshake::Dsr}));
    CHECK_FALSE(asks({.baud = 19200}));
}

TEST_CASE_FIXTURE(FakePort, "each polled line is its own, and a stuck one ends the transfer") {
    shim.lines |= TIOCM_DSR;
    CHECK(send(*open_port(pty.path(), {38400, false, Handshake::Dsr}),
               hex("'more than one burst'")) == "no error");
    CHECK(received() == hex("'more than one burst'"));
    CHECK(has(send(*open_port(pty.path(), {38400, false, Handshake::Cts}), hex("'a'")),
              "(CTS) stayed busy for 2 s, after 0 bytes"));
    CHECK(received().empty());
}

TEST_CASE_FIXTURE(FakePort, "an unknown driver is not left to watch CTS") {
    const auto port =
        open_port(pty.path(), {.baud = 38400, .handshake = Handshake::RtsCts, .module_buffer = 12});
    CHECK_FALSE(port->busy_line()->is_flow_control());
    CHECK_FALSE(pty.settings().rts_cts);
}

TEST_CASE_FIXTURE(FakePort, "output that the driver holds back is discarded at the timeout") {
    const auto port = open_port(pty.path(), {38400, false, Handshake::RtsCts});
    shim.stuck_bytes = 5;
    CHECK(has(send(*port, hex("'stuck'")), "stayed busy"));
    CHECK(shim.stuck_bytes == 0);
}

TEST_CASE_FIXTURE(FakePort, "bytes that only tcdrain knows of are a failure, and are let go") {
    shim.enabled = false;
    const auto port = open_port(pty.path(), {38400, false, Handshake::RtsCts});
    REQUIRE(pty.settings().rts_cts);
    shim.enabled = true;
    shim.lines |= TIOCM_CTS;
    CHECK(port->is_transmitter_empty());
    shim.drain_hangs = true;
    CHECK(port->queued() == 0);
    CHECK_FALSE(port->is_transmitter_empty());
    port->discard_queued();
    CHECK_FALSE(pty.settings().rts_cts);
}

TEST_CASE_FIXTURE(FakePort,
                  "a port of unknown kind is allowed a USB adapter's delay, or the user's") {
    CHECK(open_port(pty.path(), {38400})->timing().write_delay == 6ms);
    CHECK(open_port(pty.path(), {.baud = 38400, .write_delay = 40ms})->timing().write_delay ==
          40ms);
}

TEST_CASE("an adapter is known by its folder in sysfs") {
    namespace fs = std::filesystem;
    const auto driver_named = [](const std::string& name) {
        const Scratch scratch;
        const fs::path port = scratch.path("ttyUSB0");
        fs::create_directory(port);
        fs::create_symlink("drivers/" + name, port / "driver");
        fs::create_symlink("bus/usb-serial", port / "subsystem");
        fs::create_directory(scratch.path("ep_81"));
        save_file(scratch.path("ep_81/type"), as_bytes("Interrupt\n"));
        save_file(scratch.path("ep_81/interval"), as_bytes("4ms\n"));
        return driver_of_device(port);
    };
    const SerialSettings rtscts{.handshake = Handshake::RtsCts, .module_buffer = 12};
    CHECK(leaves_flow_to_driver(rtscts, driver_named("cp210x")));
    CHECK_FALSE(leaves_flow_to_driver(rtscts, driver_named("ch341-uart")));
    CHECK(line_staleness({}, driver_named("ch341-uart")) == 6ms);
    CHECK(line_staleness({.write_delay = 40ms}, driver_named("ch341-uart")) == 40ms);
    CHECK(line_staleness({}, driver_named("cdc_acm")) == 18ms);
    CHECK_FALSE(driver_named("cdc_acm").shows_handover);
}

TEST_CASE_FIXTURE(FakePort, "a hang-up is reported as unplugged") {
    for (const bool has_modem_lines : {true, false}) {
        shim.enabled = has_modem_lines;
        auto other = std::make_unique<Pty>(9600);
        const auto port = open_port(other->path(), {38400});
        other.reset();
        CHECK_THROWS_AS(port->read(5s), Disconnected);
        CHECK(has(send(*port, hex("'a'")), "unplugged"));
    }
}

TEST_CASE_FIXTURE(FakePort, "a pty has no lines to poll") {
    shim.enabled = false;
    CHECK(has(error_from([&] {
                  open_port(pty.path(), {38400, false, Handshake::Cts});
              }),
              "no modem lines"));
    const auto port = open_port(pty.path(), {38400});
    CHECK(has(send(*port, Bytes(200'000, 'x')), "the port took no more bytes for 2 s"));
}

TEST_CASE_FIXTURE(FakePort, "missing, forbidden and other things each get their own message") {
    const Scratch scratch;
    save_file(scratch.path("file"), {});
    CHECK(has(error_from([&] { open_port(scratch.path("gone"), {9600}); }), "no such port"));
    CHECK(has(error_from([&] { open_port(scratch.path("file"), {9600}); }), "not a serial port"));

    // Nothing is forbidden to root, so it acts as nobody for a moment.
    const uid_t user = ::geteuid();
    REQUIRE(::chmod(pty.path().c_str(), 0) == 0);
    REQUIRE((user != 0 || ::seteuid(65534) == 0));
    const std::string problem = error_from([&] { open_port(pty.path(), {9600}); });
    REQUIRE(::seteuid(user) == 0);
    CHECK(has(problem, "permission denied: the port belongs to the group '"));
}
