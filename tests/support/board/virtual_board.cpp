#include "support/board/virtual_board.h"

#include <fmt/core.h>
#include <linux/spi/spidev.h>

#include <algorithm>

namespace vfd::test {
namespace {

std::string line_at(unsigned offset) {
    return fmt::format("GPIO{}", offset);
}

}  // namespace

VirtualBoard::VirtualBoard(const Model& firmware, const ModuleSettings& settings,
                           const Interface& interface, const HostTraits& host, PinTraits pins)
    : own_module_(std::make_unique<VirtualModule>(firmware, settings)),
      module_(own_module_.get()),
      hardware_{Connector(*module_, interface, std::move(pins),
                          [this](Duration time) { module_->advance_to(module_->now() + time); }),
                host} {}

VirtualBoard::VirtualBoard(VirtualBus& port, const Interface& interface, PinTraits pins)
    : module_(&port.module()),
      hardware_{Connector(*module_, interface, std::move(pins), [&port](Duration time) {
          for (const Duration end = port.now() + time; port.now() < end;) {
              port.read(end - port.now());
          }
      })} {}

Wiring VirtualBoard::rewired(Wiring wiring) {
    const auto move_to = [](std::string& line, Pin pin) {
        if (!line.empty()) {
            line = line_at(static_cast<unsigned>(pin));
        }
    };
    LineNames& lines = wiring.lines;
    move_to(lines.busy, Pin::Busy);
    move_to(lines.reset, Pin::Reset);
    move_to(lines.irq, Pin::Irq);
    move_to(lines.read, Pin::ReadStrobe);
    if (wiring.interface.bus == BusKind::Parallel) {
        lines.strobe = line_at(static_cast<unsigned>(Pin::WriteStrobe));
        lines.data.clear();
        for (unsigned offset = 0; offset < data_line_count; ++offset) {
            lines.data.push_back(line_at(offset));
        }
    }
    wiring.port = type_of(wiring.interface.bus).example_port;
    return wiring;
}

void VirtualBoard::bring_into_step() {
    hardware_.spi_mode = static_cast<Byte>(connector().interface().spi_mode ^ SPI_CPHA);
    hardware_.clock_idles_high = (hardware_.spi_mode & SPI_CPOL) != 0;
}

int VirtualBoard::open(const std::string& path) {
    ++system_calls_;
    if (path == type_of(BusKind::Spi).example_port) {
        return install(path, open_virtual_spidev(hardware_));
    }
    if (path == type_of(BusKind::I2c).example_port) {
        return install(path, open_virtual_i2c_dev(hardware_));
    }
    if (path == type_of(BusKind::Parallel).example_port) {
        return install(path, open_virtual_gpio_chip(hardware_, [this](auto lines) {
                           return install("", std::move(lines));
                       }));
    }
    return -ENOENT;
}

int VirtualBoard::install(const std::string& path, std::unique_ptr<VirtualFile> file) {
    files_[next_descriptor_] = {path, std::move(file)};
    return next_descriptor_++;
}

void VirtualBoard::close(int descriptor) {
    ++system_calls_;
    files_.erase(descriptor);
}

int VirtualBoard::lock(int descriptor, std::optional<int> part) {
    ++system_calls_;
    OpenFile& ours = files_.at(descriptor);
    const bool is_taken = std::any_of(files_.begin(), files_.end(), [&](const auto& entry) {
        const OpenFile& other = entry.second;
        return other.is_locked && other.path == ours.path &&
               (!part || !other.locked_part || other.locked_part == part);
    });
    if (is_taken) {
        return -EAGAIN;
    }
    ours.is_locked = true;
    ours.locked_part = part;
    return 0;
}

VirtualFile& VirtualBoard::call_on(int descriptor) {
    ++system_calls_;
    return *files_.at(descriptor).file;
}

int VirtualBoard::ioctl(int descriptor, unsigned long request, void* argument) {
    return call_on(descriptor).ioctl(request, argument);
}

int VirtualBoard::ioctl_value(int descriptor, unsigned long request, unsigned long value) {
    return call_on(descriptor).ioctl_value(request, value);
}

int VirtualBoard::write(int descriptor, ByteSpan bytes) {
    return call_on(descriptor).write(bytes);
}

int VirtualBoard::read(int descriptor, std::span<Byte> to) {
    return call_on(descriptor).read(to);
}

bool VirtualBoard::is_readable(int descriptor) {
    return call_on(descriptor).is_readable();
}

std::vector<std::string> VirtualBoard::devices(std::string_view prefix) {
    for (const BusType& type : bus_types()) {
        if (type.device == prefix) {
            return {std::string(type.example_port)};
        }
    }
    return {};
}

void VirtualBoard::sleep(Duration time) {
    ++system_calls_;
    connector().pass(time + hardware_.host.oversleep);
}

void VirtualBoard::spin_until(Duration time) {
    if (time > now()) {
        time_spinning_ += time - now();
        connector().pass(time - now());
    }
}

}  // namespace vfd::test
