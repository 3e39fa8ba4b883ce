// Opening spidev, i2c-dev and GPIO devices, their lines, and what is said when they fail.

#include <fmt/core.h>
#include <linux/gpio.h>
#include <linux/i2c-dev.h>
#include <linux/spi/spidev.h>

#include "link/sending.h"
#include "support/boards.h"
#include "vfd/bus/linux/device_list.h"
#include "vfd/bus/linux/gpio_request.h"

using namespace vfd;
using namespace vfd::test;

namespace {

/// A board just after it has started, whose calls can be made to fail.
struct FailingBoard : VirtualBoard {
    explicit FailingBoard(const Hookup& hookup)
        : VirtualBoard(hookup.model, hookup.settings(hookup.model, hookup.options()),
                       hookup.interface(), small_board) {}

    int open(const std::string& path) override {
        return open_error != 0 ? -open_error : VirtualBoard::open(path);
    }
    int ioctl(int descriptor, unsigned long request, void* argument) override {
        return request == failing_request ? -error
                                          : VirtualBoard::ioctl(descriptor, request, argument);
    }
    int ioctl_value(int descriptor, unsigned long request, unsigned long value) override {
        return request == failing_request ? -error
                                          : VirtualBoard::ioctl_value(descriptor, request, value);
    }
    /// The failing write gets its first byte through, if it has several.
    int write(int descriptor, ByteSpan bytes) override {
        if (++writes != failing_write) {
            return VirtualBoard::write(descriptor, bytes);
        }
        if (bytes.size() > 1) {
            VirtualBoard::write(descriptor, bytes.first(1));
        }
        return -error;
    }
    std::optional<std::string> read_attribute(const std::string& path) override {
        return attributes.contains(path) ? std::optional(attributes[path]) : std::nullopt;
    }
    std::optional<FileGroup> group_of(const std::string& /*path*/) override { return group; }

    int open_error = 0;
    unsigned long failing_request = 0;
    int failing_write = 0;
    int error = 0;
    int writes = 0;
    std::map<std::string, std::string> attributes;
    std::optional<FileGroup> group;
};

struct Bench {
    Bench(const Model& model, BusKind bus)
        : hookup{model, bus},
          board(std::make_shared<FailingBoard>(hookup)),
          wiring(hookup.wiring()) {}

    std::unique_ptr<Bus> open() {
        return open_synchronous_bus(board, wiring,
                                    [&](const std::string& text) { warned += text; });
    }

    /// One whole run. Gives its failure, or "no error".
    std::string send(ByteSpan stream = as_bytes("hello")) {
        std::string outcome;
        const std::string failure = error_from(
            [&] { outcome = send_all(hookup.model, *open(), hookup.options(), stream); });
        return outcome.empty() ? failure : outcome;
    }

    bool shows(std::string_view text) {
        board->module().settle();
        return board->module().emulator().screen() == run(hookup.model, as_bytes(text))->screen();
    }

    Hookup hookup;
    std::shared_ptr<FailingBoard> board;
    Wiring wiring;
    std::string warned;
};

Model gu7003b() {
    return find_model("GU140X32F-7003B");
}

std::string buses_of(std::string_view name) {
    std::string names;
    for (const Interface& interface : interfaces_of(find_model(name))) {
        names += std::string(type_of(interface.bus).name) + " ";
    }
    return names;
}

}  // namespace

TEST_CASE("each model has the buses of its datasheet, or of its nearest sister") {
    CHECK(buses_of("GU144x16D-K610A8") == "serial spi i2c parallel ");
    CHECK(buses_of("GU126x32F-K612A4") == "serial spi ");
    CHECK(buses_of("GU140X16J-7003") == "serial clocked ");
    CHECK(buses_of("GU128X32D-7003:64x16") == "serial clocked ");
    CHECK(buses_of("GU256X64D-7000BX") == "serial parallel ");
    CHECK(buses_of("GU112X16G-7003BL") == "serial spi clocked i2c ");
    CHECK(buses_of("GU140X32F-7903") == "serial clocked ");
    for (const Model& model : all_models()) {
        CHECK(interfaces_of(model).front().bus == BusKind::Serial);
    }
}

TEST_CASE("the rows hold the datasheets' modes, bit orders, addresses and busy levels") {
    const Interface& clocked = choose_interface(gu140(), BusKind::Clocked, "");
    CHECK(clocked.spi_mode == 3);
    CHECK(clocked.bit_order == BitOrder::LsbFirst);
    CHECK(clocked.busy_level == Level::High);
    const Interface& a8_spi = choose_interface(a8(), BusKind::Spi, "");
    CHECK(a8_spi.spi_mode == 0);
    CHECK(a8_spi.bit_order == BitOrder::MsbFirst);
    CHECK(a8_spi.busy_level == Level::High);
    CHECK(choose_interface(a4(), BusKind::Spi, "").busy_level == Level::Low);
    CHECK(choose_interface(gu256(), BusKind::Serial, "").busy_level == Level::Low);
    CHECK(choose_interface(gu256(), BusKind::Parallel, "").busy_level == Level::High);
    CHECK(choose_interface(gu128(), BusKind::Serial, "").busy_level == Level::High);
    CHECK(choose_interface(a8(), BusKind::I2c, "").address == 0x38);
    CHECK(choose_interface(gu7003b(), BusKind::I2c, "").address == 0x50);
}

TEST_CASE("an absent device names the setting that makes it, and is worth waiting for") {
    for (const auto& [bus, remedy] :
         {std::pair(BusKind::Spi, "dtparam=spi=on"), std::pair(BusKind::I2c, "dtparam=i2c_arm=on"),
          std::pair(BusKind::Parallel, "--list-ports")}) {
        Bench bench(a8(), bus);
        bench.board->open_error = ENOENT;
        CHECK(has(bench.send(), remedy));
        CHECK_THROWS_AS(bench.open(), PortUnavailable);
    }
}

TEST_CASE("a forbidden device names its group, or the rule that would give it one") {
    Bench bench(a8(), BusKind::Spi);
    bench.board->open_error = EACCES;
    bench.board->group = {"spi", true};
    CHECK(has(bench.send(), "join it with 'sudo usermod -aG spi $USER'"));
    CHECK(has(bench.send(), "SupplementaryGroups=spi"));
    bench.board->group = {"root", false};
    CHECK(has(bench.send(), "SupplementaryGroups=spi"));
    CHECK(has(bench.send(), R"(SUBSYSTEM=="spidev", GROUP="spi")"));
}

TEST_CASE("a second sender is kept out on every bus, until the first has gone") {
    for (const BusKind bus : {BusKind::Spi, BusKind::I2c, BusKind::Parallel}) {
        Bench bench(a8(), bus);
        std::unique_ptr<Bus> first = bench.open();
        CHECK_THROWS_AS(bench.open(), PortUnavailable);
        CHECK(has(bench.send(), "--wait"));
        first.reset();
        CHECK(bench.send() == "no error");
        CHECK(bench.shows("hello"));
    }
}

TEST_CASE("but not from another address on an I2C bus") {
    Bench bench(gu7003b(), BusKind::I2c);
    bench.wiring.interface.address = 0x51;
    const std::unique_ptr<Bus> other = bench.open();
    bench.wiring.interface.address = 0x50;
    CHECK(bench.send() == "no error");
}

TEST_CASE("an SPI controller's refusals say what to change") {
    Bench bench(gu128(), BusKind::Clocked);
    bench.board->error = EINVAL;
    bench.board->failing_request = SPI_IOC_WR_MODE;
    CHECK(has(bench.send(), "the controller refuses SPI mode 3\nuse another controller"));
    bench.board->failing_request = SPI_IOC_MESSAGE(1);
    CHECK(has(bench.send(), "refuses a clock of 500 kHz"));
    bench.board->error = ESHUTDOWN;
    CHECK(has(bench.send(), "unplugged"));
    bench.board->error = ENOTTY;
    bench.board->failing_request = SPI_IOC_RD_MODE;
    CHECK(has(bench.send(), "not an SPI device"));
}

TEST_CASE("nobody at an I2C address is said within the timeout, with the other addresses") {
    Bench bench(gu7003b(), BusKind::I2c);
    bench.wiring.interface.address = 0x3C;
    const std::string error = bench.send();
    CHECK(has(error, "nobody answers at address 0x3C"));
    CHECK(has(error, "0x51 0x70 0x71"));
    CHECK(bench.board->now() < 2100ms);
}

TEST_CASE("an I2C address that a driver has, and a clock that is too fast, are refused") {
    Bench bench(a8(), BusKind::I2c);
    bench.board->attributes["/sys/class/i2c-dev/i2c-1/device/of_node/clock-frequency"] =
        as_text(hex("00 06 1A 80"));
    CHECK(
        has(bench.send(), "the bus runs at 400 kHz, and the module is only known to take 100 kHz"));
    bench.wiring.interface.speed = 400'000;
    CHECK(bench.send() == "no error");
    bench.board->failing_request = I2C_SLAVE;
    bench.board->error = EBUSY;
    CHECK(has(bench.send(), "a kernel driver has address 0x38"));
}

TEST_CASE("an I2C write that may have been partly taken is never sent again") {
    const Bytes stream = full_frame(gu7003b(), Bitmap({40, 8}, true));
    for (const int error : {EREMOTEIO, ENXIO, EIO, ETIMEDOUT, EAGAIN, EINTR}) {
        Bench bench(gu7003b(), BusKind::I2c);
        bench.board->failing_write = 2;
        bench.board->error = error;
        CHECK(has(bench.send(stream), "none were sent again"));
        CHECK(bench.board->writes == 2);
    }
}

TEST_CASE("a single byte is sent again after a NAK, but not after a timeout") {
    Bench bench(a8(), BusKind::I2c);
    bench.board->failing_write = 3;
    bench.board->error = EREMOTEIO;
    CHECK(bench.send() == "no error");
    CHECK(bench.shows("hello"));
    bench.board->failing_write = bench.board->writes + 2;
    bench.board->error = ETIMEDOUT;
    CHECK(has(bench.send(), "the clock was held low"));
}

TEST_CASE("a line is found by its name, by its chip or the chip's label, or on the port") {
    for (const char* name : {"GPIO10", "gpiochip0:10", "/dev/gpiochip0:10", "virtual:10", "10"}) {
        Bench bench(gu256(), BusKind::Parallel);
        bench.wiring.lines.busy = name;
        CHECK(bench.send() == "no error");
        CHECK(bench.shows("hello"));
    }
}

TEST_CASE("the port may be a chip's label") {
    Bench bench(a8(), BusKind::Parallel);
    bench.wiring.lines.strobe = "8";
    bench.wiring = choose_wiring(a8(), {.port = "virtual", .lines = bench.wiring.lines});
    CHECK(bench.send() == "no error");
    CHECK(bench.shows("hello"));
    bench.wiring.port = "pinctrl-rp1";
    CHECK(has(bench.send(), "no GPIO chip is labelled 'pinctrl-rp1'"));
}

TEST_CASE("offsets on a Raspberry Pi 5's internal chip are refused") {
    struct EarlyPi5 : FailingBoard {
        using FailingBoard::FailingBoard;

        std::vector<std::string> devices(std::string_view /*prefix*/) override {
            return {"/dev/gpiochip0", "/dev/gpiochip4"};
        }
        int open(const std::string& path) override {
            label = path.ends_with('4') ? "pinctrl-rp1" : "gpio-brcmstb@107d508500";
            return FailingBoard::open("/dev/gpiochip0");
        }
        int ioctl(int descriptor, unsigned long request, void* argument) override {
            const int result = FailingBoard::ioctl(descriptor, request, argument);
            if (request == GPIO_GET_CHIPINFO_IOCTL) {
                auto& field = static_cast<gpiochip_info*>(argument)->label;
                field[label.copy(field, sizeof field - 1)] = '\0';
            }
            return result;
        }

        std::string label;
    };
    Bench bench(a8(), BusKind::Parallel);
    bench.board = std::make_shared<EarlyPi5>(bench.hookup);
    bench.wiring.lines.strobe = "8";
    CHECK(
        has(bench.send(), "internal lines, not the header's\ngive the line's name, such as GPIO8"));
    bench.wiring.port = "pinctrl-rp1";
    CHECK(bench.send() == "no error");
}

TEST_CASE("a line that is absent, doubled, in use or stuck says so") {
    const auto with_busy_line = [](const std::string& name) {
        Bench bench(a8(), BusKind::Parallel);
        const GpioRequest taken =
            GpioRequest::input(bench.board, {"/dev/gpiochip0", 14}, Level::High);
        bench.wiring.lines.busy = name;
        return bench.send();
    };
    CHECK(has(with_busy_line("gpio10"), "did you mean 'GPIO10'?"));
    CHECK(has(with_busy_line("16"), "no line 16: the chip (virtual) has 16 lines"));
    CHECK(has(with_busy_line("gpiochip4:1"), "/dev/gpiochip4: no such port"));
    CHECK(has(with_busy_line("pinctrl:1"), "no GPIO chip is labelled 'pinctrl'"));
    CHECK(has(with_busy_line("3"), "--data-lines GPIO3 is the same line as --busy-line 3"));
    CHECK(has(with_busy_line("GPIO14"), "gpiochip0:14 is in use by 'vfd-send'"));
    // Nothing is wired to this one.
    CHECK(has(with_busy_line("GPIO15"), "busy line (GPIO15) stayed busy for 2 s, after 0 bytes"));
}

TEST_CASE("a busy line of the wrong polarity is an error before any byte is sent") {
    Bench bench(a4(), BusKind::Spi);
    bench.wiring = bench.hookup.wiring(BusyBy::Pin);
    bench.wiring.interface.busy_level = Level::High;
    CHECK(has(bench.send(), "after 0 bytes\nit reads high"));
}

TEST_CASE("taking and releasing the lines neither strobes nor resets the module") {
    Bench bench(gu256(), BusKind::Parallel);
    bench.wiring = bench.hookup.wiring(BusyBy::StatusRead, true);
    CHECK(bench.send(as_bytes("ab")) == "no error");
    bench.open();
    CHECK(bench.send(as_bytes("cd")) == "no error");
    CHECK(bench.shows("abcd"));
    CHECK(bench.board->connector().resets() == 0);
    CHECK(bench.board->connector().violations().empty());
}

TEST_CASE("clocked serial is reset before its first use, and not again while it is in step") {
    Bench bench(gu128(), BusKind::Clocked);
    bench.wiring = bench.hookup.wiring(BusyBy::Nothing, true);
    CHECK(bench.send(as_bytes("ab")) == "no error");
    CHECK(bench.send(as_bytes("cd")) == "no error");
    // Nor does a run that knows nothing of the reset line spoil that.
    const Wiring with_reset = std::exchange(bench.wiring, bench.hookup.wiring());
    CHECK(bench.send(as_bytes("ef")) == "no error");
    bench.wiring = with_reset;
    CHECK(bench.send(as_bytes("gh")) == "no error");
    CHECK(bench.shows("abcdefgh"));
    CHECK(bench.board->connector().resets() == 1);
    CHECK(bench.warned == "");
    CHECK(bench.board->connector().violations().empty());
}

TEST_CASE("it is reset again after another program has set the controller, or a failed transfer") {
    Bench bench(gu128(), BusKind::Clocked);
    bench.wiring = bench.hookup.wiring(BusyBy::Pin, true);
    CHECK(bench.send() == "no error");
    Byte mode = 0;
    bench.board->ioctl(bench.board->open(bench.wiring.port), SPI_IOC_WR_MODE, &mode);
    CHECK(bench.send() == "no error");
    CHECK(bench.board->connector().resets() == 2);

    bench.board->failing_request = SPI_IOC_MESSAGE(1);
    bench.board->error = EIO;
    CHECK(has(bench.send(as_bytes("a")), "none were sent again"));
    bench.board->failing_request = 0;
    CHECK(bench.send(as_bytes("b")) == "no error");
    CHECK(bench.shows("b"));
}

TEST_CASE("without a reset line, the stray edge is warned of, and a later run can still cure it") {
    Bench bench(gu128(), BusKind::Clocked);
    CHECK(bench.send() == "no error");
    CHECK(has(bench.warned, "--reset-line"));
    CHECK_FALSE(bench.shows("hello"));
    bench.wiring = bench.hookup.wiring(BusyBy::Nothing, true);
    CHECK(bench.send() == "no error");
    CHECK(bench.shows("hello"));
}

TEST_CASE("a run that sends nothing does not use up that warning") {
    Bench bench(gu128(), BusKind::Clocked);
    CHECK(bench.send({}) == "no error");
    bench.warned.clear();
    CHECK(bench.send() == "no error");
    CHECK(has(bench.warned, "--reset-line"));
}

TEST_CASE("on SPI whose clock idles high, the edge that raises it spoils no byte") {
    Bench bench(gu7003b(), BusKind::Spi);
    CHECK(bench.send() == "no error");
    CHECK(bench.shows("hello"));
    CHECK(bench.board->connector().violations().empty());
}

TEST_CASE("a reset returns once the slowest module listens, on every bus") {
    for (const Hookup& hookup : all_hookups()) {
        for (const BusyBy busy : hookup.busy_ways()) {
            CAPTURE(hookup.model.name);
            CAPTURE(type_of(hookup.bus).name);
            Rig rig(hookup, at_slowest(hookup.model), hookup.options());
            const std::unique_ptr<Bus> bus = rig.open(hookup.wiring(busy, true));
            if (hookup.interface().has_replies && hookup.model.has(Feature::Eeprom)) {
                const std::string script =
                    fmt::format("unlock\nmacro 1 {{ text \"{0}\" }}\nmacro 2 {{ text \"{0}\" }}",
                                std::string(230, 'x'));
                REQUIRE(send_all(hookup.model, *bus, hookup.options(),
                                 compile(hookup.model, script)) == "no error");
            }
            CHECK(bus->pulse_reset({}));
            CHECK_FALSE(rig.module().is_starting_up());
            CHECK(rig.board().connector().resets() == 1);
            CHECK(rig.board().connector().violations().empty());
        }
    }
}

TEST_CASE("listing devices sends nothing and takes no line") {
    Bench bench(a8(), BusKind::I2c);
    bench.board->attributes["/sys/class/i2c-dev/i2c-1/name"] = "bcm2835\n";
    std::string list;
    for (const ListedDevice& device : list_bus_devices(bench.board)) {
        list += device.path + " " + device.description + "\n";
    }
    CHECK(list ==
          "/dev/spidev0.0 SPI or clocked serial\n/dev/i2c-1 I2C: bcm2835\n"
          "/dev/gpiochip0 GPIO: virtual, 16 lines\n");
    // The chip is opened, asked for its label, and closed.
    CHECK(bench.board->system_calls() == 3);
}
