#include <fcntl.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>

#include <array>
#include <csignal>
#include <cstddef>

#include "common/program.h"
#include "kernel/board.h"
#include "kernel/serial_cable.h"
#include "vfd/base/output_file.h"

namespace vfd::test {
namespace {

constexpr cmd::ProgramInfo wired_module_info{
    "wired_module", "",
    "Be a module on the buses of the test's virtual machine, until SIGTERM.\n"
    "SIGUSR1 ends a stall, and SIGUSR2 presses key 1.\n"
    "The status is 1 if the host did anything that a real module would not put up with.",
    "  wired_module --model GU144x16D-K610A8 --bus i2c --address 56\n"};

struct Options {
    std::string model;
    std::string tty;
    Expectations expected;
    std::optional<int> buffer;
    std::optional<int> stall_after;
    bool packets = false;
    bool keypad = false;

    explicit Options(cmd::CommandLine& line) {
        constexpr int no_limit = 1'000'000'000;
        line.text("--model", "NAME", model, "the module");
        line.choice<Interface>("--bus", "BUS", expected.interface,
                               {{"serial", Interface::Serial},
                                {"spi", Interface::Spi},
                                {"clocked", Interface::Clocked},
                                {"i2c", Interface::I2c},
                                {"parallel", Interface::Parallel}},
                               "the interface that it listens on");
        line.text("--tty", "PATH", tty, "its end of the serial cable");
        line.integer("--spi-mode", "N", expected.spi_mode, 0, 3, "the only mode that it takes");
        line.flag("--lsb-first", expected.lsb_first, "it takes the lowest bit first");
        line.flag("--framed", expected.is_framed, "each selection opens with 44H, 54H or 58H");
        line.integer("--top-speed", "HZ", expected.top_speed, 1, no_limit, "its fastest clock");
        line.flag("--out-of-step", expected.out_of_step, "it has seen a stray clock edge");
        line.integer("--address", "N", expected.address, 0, 127, "its I2C address");
        line.flag("--naks-when-full", expected.naks_when_full,
                  "it refuses what it has no room for");
        line.flag("--busy-is-low", expected.busy_is_low, "its busy line is low while it is busy");
        line.flag("--latches-on-fall", expected.latches_on_fall,
                  "the strobe's falling edge counts");
        line.integer("--buffer", "BYTES", buffer, 0, no_limit, "its buffer, if not the model's");
        line.flag("--packets", packets, "it is in packet mode");
        line.flag("--keypad", keypad, "it scans and reports keys");
        line.integer("--stall-after", "BYTES", stall_after, 1, no_limit, "when to stay busy");
        line.parse();
    }

    ModuleSettings settings_for(const Model& module) const {
        ModuleSettings settings = ModuleSettings::at_power_up(module);
        settings.buffer = buffer.value_or(settings.buffer);
        settings.keypad = settings.auto_send = keypad;
        if (packets) {
            settings.use_packets(module);
        }
        return settings;
    }
};

Descriptor catch_signals() {
    sigset_t signals{};
    ::sigemptyset(&signals);
    ::sigaddset(&signals, SIGTERM);
    ::sigaddset(&signals, SIGUSR1);
    ::sigaddset(&signals, SIGUSR2);
    ::sigprocmask(SIG_BLOCK, &signals, nullptr);
    return Descriptor(::signalfd(-1, &signals, 0));
}

int take_signal(const Descriptor& signals) {
    signalfd_siginfo signal{};
    return ::read(signals.get(), &signal, sizeof signal) > 0 ? static_cast<int>(signal.ssi_signo)
                                                             : 0;
}

void answer_request(const Descriptor& kernel, Board& board, VfdbusRequest& request) {
    const ssize_t size = ::read(kernel.get(), &request, sizeof request);
    if (size > 0) {
        board.answer(request);
        write_all(kernel.get(),
                  {reinterpret_cast<const Byte*>(&request), static_cast<std::size_t>(size)},
                  "/dev/vfdbus");
    }
}

int run_wired_module(cmd::CommandLine& line, const cmd::Console& /*console*/) {
    const Options options(line);
    const Descriptor signals = catch_signals();
    const Descriptor kernel(::open("/dev/vfdbus", O_RDWR));
    if (!kernel) {
        throw LinkError("/dev/vfdbus: " + system_message(), "tests/kernel/run starts this program");
    }
    const Model model = find_model(options.model);
    ModulePins module(model, options.settings_for(model), options.stall_after);
    Board board(module, options.expected);
    std::optional<SerialCable> cable;
    if (!options.tty.empty()) {
        cable.emplace(module, options.tty);
    }
    for (VfdbusRequest request{};;) {
        std::array watched{pollfd{.fd = signals.get(), .events = POLLIN},
                           pollfd{.fd = kernel.get(), .events = POLLIN},
                           pollfd{.fd = cable ? cable->descriptor() : -1, .events = POLLIN}};
        poll_for(watched, module.time_to_next_event());
        module.catch_up();
        const int signal = watched[0].revents != 0 ? take_signal(signals) : 0;
        if (signal == SIGTERM) {
            return module.finish() ? 0 : 1;
        }
        if (signal == SIGUSR1) {
            module.end_stall();
        }
        if (signal == SIGUSR2) {
            module.press_key(1);
            ::ioctl(kernel.get(), VFDBUS_FALLING_EDGE, irq_offset);
        }
        if (cable) {
            cable->carry();
        }
        if (watched[1].revents != 0) {
            answer_request(kernel, board, request);
        }
    }
}

}  // namespace
}  // namespace vfd::test

int main(int argc, char** argv) {
    return vfd::cmd::run_program(vfd::test::wired_module_info, argc, argv,
                                 vfd::test::run_wired_module);
}
