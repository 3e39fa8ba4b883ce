#include "vfd/bus/linux/gpio_chips.h"

#include <fmt/core.h>
#include <linux/gpio.h>

#include <cstring>

#include "vfd/base/strings.h"

namespace vfd {
namespace {

constexpr std::string_view chip_prefix = "gpiochip";

constexpr DeviceAdvice gpio_advice{
    .title = "a GPIO chip",
    .if_absent = "chip numbers differ between boards and kernels, so give the chip's label",
    .subsystem = "gpio",
    .group = "gpio"};

std::string text_of(std::span<const char> field) {
    return {field.data(), ::strnlen(field.data(), field.size())};
}

gpio_v2_line_info line_info(const DeviceFile& chip, unsigned offset) {
    gpio_v2_line_info info{.offset = offset};
    const int result = chip.ioctl(GPIO_V2_GET_LINEINFO_IOCTL, info);
    if (result == -EINVAL) {
        throw LinkError(chip.path() + ": the kernel lacks version 2 of the GPIO interface",
                        "it came with Linux 5.10");
    }
    chip.check(result, "ask about a line");
    return info;
}

/// The number after the last colon, or the whole name if that is a number.
std::optional<long long> offset_in(std::string_view name) {
    return parse_integer(name.substr(name.rfind(':') + 1));
}

}  // namespace

GpioChip::GpioChip(const std::shared_ptr<Kernel>& kernel, const std::string& path)
    : file_(kernel, path, gpio_advice) {
    gpiochip_info info{};
    file_.check(file_.ioctl(GPIO_GET_CHIPINFO_IOCTL, info), "ask about its lines");
    name_ = text_of(info.name);
    label_ = text_of(info.label);
    line_count_ = info.lines;
}

std::string GpioChip::line_name(unsigned offset) const {
    return text_of(line_info(file_, offset).name);
}

std::optional<std::string> GpioChip::user_of(unsigned offset) const {
    const gpio_v2_line_info info = line_info(file_, offset);
    if ((info.flags & GPIO_V2_LINE_FLAG_USED) == 0) {
        return std::nullopt;
    }
    return text_of(info.consumer);
}

std::optional<std::string> chip_labelled(const std::shared_ptr<Kernel>& kernel,
                                         std::string_view label) {
    for (const std::string& path : kernel->devices(chip_prefix)) {
        if (GpioChip(kernel, path).label() == label) {
            return path;
        }
    }
    return std::nullopt;
}

std::string find_chip(const std::shared_ptr<Kernel>& kernel, const std::string& name) {
    if (name.starts_with('/')) {
        return name;
    }
    if (name.starts_with(chip_prefix)) {
        return "/dev/" + name;
    }
    if (const std::optional<std::string> path = chip_labelled(kernel, name)) {
        return *path;
    }
    throw PortUnavailable(fmt::format("no GPIO chip is labelled '{}'", name),
                          "--list-ports shows the chips and their labels");
}

void check_line_name(std::string_view name, bool port_is_chip) {
    const std::optional<long long> offset = offset_in(name);
    const bool lacks_offset = !offset && name.starts_with(chip_prefix);
    if (name.empty() || name.starts_with(':') || name.ends_with(':') || lacks_offset ||
        offset.value_or(0) < 0) {
        throw UsageError(fmt::format("'{}' is not a GPIO line", name),
                         "give a name such as GPIO24, or a chip and offset such as gpiochip0:24");
    }
    if (offset && !contains(name, ":") && !port_is_chip) {
        throw UsageError(fmt::format("'{}' is an offset, but the port is not a GPIO chip", name),
                         fmt::format("give its chip too, as in gpiochip0:{0}, or a name such as "
                                     "GPIO{0}",
                                     name));
    }
}

GpioLine LineFinder::find(std::string_view option, const std::string& name) {
    GpioLine line = locate(name);
    line.name = name;
    for (const auto& [other_option, other] : given_out_) {
        if (other.chip == line.chip && other.offset == line.offset) {
            throw UsageError(fmt::format("{} {} is the same line as {} {}", option, name,
                                         other_option, other.name),
                             "each signal needs a line of its own");
        }
    }
    given_out_.emplace_back(option, line);
    return line;
}

GpioLine LineFinder::locate(const std::string& name) const {
    const std::optional<long long> offset = offset_in(name);
    if (!offset) {
        return line_called(name);
    }
    if (!contains(name, ":")) {
        return at_offset(port_chip_, *offset);
    }
    return at_offset(find_chip(kernel_, name.substr(0, name.rfind(':'))), *offset);
}

GpioLine LineFinder::at_offset(const std::string& chip_path, long long offset) const {
    const GpioChip chip(kernel_, chip_path);
    // Before Linux 6.6.45, chip 0 of a Raspberry Pi 5 is one of these.
    constexpr std::string_view pi_5_header = "pinctrl-rp1";
    if (chip.label().starts_with("gpio-brcmstb") && chip_labelled(kernel_, pi_5_header)) {
        throw LinkError(
            fmt::format("{}: this chip has the board's internal lines, not the header's",
                        chip_path),
            fmt::format("give the line's name, such as GPIO{}, or the chip {}", offset,
                        pi_5_header));
    }
    if (offset >= chip.line_count()) {
        throw LinkError(fmt::format("{}: no line {}: the chip ({}) has {} lines", chip_path, offset,
                                    chip.label(), chip.line_count()),
                        "--list-ports shows the chips, and 'gpioinfo' their lines");
    }
    // By the kernel's name, so that a link to a chip is known for the same one.
    return {"/dev/" + chip.name(), static_cast<unsigned>(offset)};
}

GpioLine LineFinder::line_called(const std::string& name) const {
    std::vector<GpioLine> found;
    std::vector<std::string> other_names;
    const auto search = [&](const std::string& path) {
        const GpioChip chip(kernel_, path);
        for (unsigned offset = 0; offset < chip.line_count(); ++offset) {
            if (std::string each = chip.line_name(offset); each == name) {
                found.push_back({"/dev/" + chip.name(), offset});
            } else if (!each.empty()) {
                other_names.push_back(std::move(each));
            }
        }
    };
    if (!port_chip_.empty()) {
        search(port_chip_);
    }
    if (found.empty()) {
        for (const std::string& path : kernel_->devices(chip_prefix)) {
            search(path);
        }
    }
    if (found.size() > 1) {
        throw LinkError(fmt::format("{} GPIO lines are called '{}'", found.size(), name),
                        fmt::format("give a chip and offset, such as {}:{} or {}:{}", found[0].chip,
                                    found[0].offset, found[1].chip, found[1].offset));
    }
    if (found.empty()) {
        std::string remedy =
            "'gpioinfo' lists the lines; a chip and offset will do, as in gpiochip0:24";
        const std::vector<std::string_view> names(other_names.begin(), other_names.end());
        if (const auto nearest = nearest_name(name, names)) {
            remedy = fmt::format("did you mean '{}'?\n{}", *nearest, remedy);
        }
        throw PortUnavailable(fmt::format("no GPIO line is called '{}'", name), remedy);
    }
    return found.front();
}

}  // namespace vfd
