#include "vfd/bus/linux/gpio_request.h"

#include <fmt/core.h>
#include <linux/gpio.h>

#include <algorithm>
#include <array>

namespace vfd {
namespace {

/// What 'gpioinfo' shows for our lines.
constexpr std::string_view consumer = "vfd-send";

constexpr std::uint64_t mask_of(std::size_t line_count) {
    return (std::uint64_t{1} << line_count) - 1;
}

gpio_v2_line_config line_config(std::uint64_t flags, std::uint64_t values, std::uint64_t mask) {
    gpio_v2_line_config config{.flags = flags};
    if ((flags & GPIO_V2_LINE_FLAG_OUTPUT) != 0) {
        config.num_attrs = 1;
        config.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES;
        config.attrs[0].attr.values = values;
        config.attrs[0].mask = mask;
    }
    return config;
}

PortUnavailable line_in_use(const GpioChip& chip, std::span<const GpioLine> lines) {
    const auto used = std::find_if(lines.begin(), lines.end(), [&](const GpioLine& line) {
        return chip.user_of(line.offset).has_value();
    });
    const GpioLine& line = used != lines.end() ? *used : lines.front();
    const std::string user = chip.user_of(line.offset).value_or("");
    const std::string cause =
        fmt::format("{}: the line is busy: {}:{} is in use{}", line.name, chip.name(), line.offset,
                    user.empty() ? "" : fmt::format(" by '{}'", user));
    if (user == consumer) {
        return PortUnavailable(cause, "--wait waits for it to be free");
    }
    return PortUnavailable(cause,
                           "choose another line, or stop the program or overlay that has "
                           "this one; 'gpioinfo' shows which are free");
}

/// Outputs start high.
DeviceFile request_lines(const GpioChip& chip, std::span<const GpioLine> lines,
                         std::uint64_t flags) {
    const std::uint64_t all = mask_of(lines.size());
    gpio_v2_line_request request{.config = line_config(flags, all, all)};
    consumer.copy(request.consumer, sizeof request.consumer - 1);
    for (const GpioLine& line : lines) {
        request.offsets[request.num_lines++] = line.offset;
    }
    const int result = chip.file().ioctl(GPIO_V2_GET_LINE_IOCTL, request);
    if (result == -EBUSY) {
        throw line_in_use(chip, lines);
    }
    if (result == -ENXIO && (flags & GPIO_V2_LINE_FLAG_EDGE_FALLING) != 0) {
        throw LinkError(fmt::format("{}: the line cannot report edges", lines.front().name),
                        "choose a line that has an interrupt, or leave out --irq-line");
    }
    chip.file().check(result, fmt::format("take the line {}", lines.front().name));
    return {chip.file(), request.fd};
}

}  // namespace

GpioRequest::GpioRequest(const std::shared_ptr<Kernel>& kernel, std::span<const GpioLine> lines,
                         std::uint64_t flags)
    : all_lines_(mask_of(lines.size())),
      file_(request_lines(GpioChip(kernel, lines.front().chip), lines, flags)) {
    if ((flags & GPIO_V2_LINE_FLAG_OUTPUT) != 0) {
        driven_ = all_lines_;
    }
}

GpioRequest GpioRequest::input(const std::shared_ptr<Kernel>& kernel, const GpioLine& line,
                               Level pull) {
    const std::uint64_t bias =
        pull == Level::High ? GPIO_V2_LINE_FLAG_BIAS_PULL_UP : GPIO_V2_LINE_FLAG_BIAS_PULL_DOWN;
    return {kernel, {&line, 1}, GPIO_V2_LINE_FLAG_INPUT | bias};
}

GpioRequest GpioRequest::falling_edges(const std::shared_ptr<Kernel>& kernel,
                                       const GpioLine& line) {
    return {
        kernel,
        {&line, 1},
        GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_BIAS_PULL_UP | GPIO_V2_LINE_FLAG_EDGE_FALLING};
}

GpioRequest GpioRequest::active_low_output(const std::shared_ptr<Kernel>& kernel,
                                           const GpioLine& line) {
    return {kernel, {&line, 1}, GPIO_V2_LINE_FLAG_OUTPUT | GPIO_V2_LINE_FLAG_BIAS_PULL_UP};
}

GpioRequest GpioRequest::open_drain_output(const std::shared_ptr<Kernel>& kernel,
                                           const GpioLine& line) {
    return {
        kernel,
        {&line, 1},
        GPIO_V2_LINE_FLAG_OUTPUT | GPIO_V2_LINE_FLAG_BIAS_PULL_UP | GPIO_V2_LINE_FLAG_OPEN_DRAIN};
}

GpioRequest GpioRequest::data_lines(const std::shared_ptr<Kernel>& kernel,
                                    std::span<const GpioLine> lines) {
    for (const GpioLine& line : lines) {
        if (line.chip != lines.front().chip) {
            throw UsageError(fmt::format("--data-lines: {} and {} are on different GPIO chips",
                                         lines.front().name, line.name),
                             "choose eight lines of one chip");
        }
    }
    return {kernel, lines, GPIO_V2_LINE_FLAG_INPUT};
}

std::uint64_t GpioRequest::read() const {
    gpio_v2_line_values values{.mask = all_lines_};
    file_.check(file_.ioctl(GPIO_V2_LINE_GET_VALUES_IOCTL, values), "read a line");
    return values.bits & all_lines_;
}

void GpioRequest::drive(std::uint64_t values) {
    if (!driven_) {
        gpio_v2_line_config config = line_config(GPIO_V2_LINE_FLAG_OUTPUT, values, all_lines_);
        file_.check(file_.ioctl(GPIO_V2_LINE_SET_CONFIG_IOCTL, config), "drive the data lines");
    } else if (*driven_ != values) {
        gpio_v2_line_values change{.bits = values, .mask = all_lines_};
        file_.check(file_.ioctl(GPIO_V2_LINE_SET_VALUES_IOCTL, change), "set a line");
    }
    driven_ = values;
}

void GpioRequest::let_go() {
    if (driven_) {
        gpio_v2_line_config config = line_config(GPIO_V2_LINE_FLAG_INPUT, 0, 0);
        file_.check(file_.ioctl(GPIO_V2_LINE_SET_CONFIG_IOCTL, config), "release the data lines");
        driven_.reset();
    }
}

bool GpioRequest::take_edges() const {
    // The kernel keeps 16 events for a line, so one read takes them all.
    std::array<Byte, 16 * sizeof(gpio_v2_line_event)> events{};
    if (!file_.is_readable()) {
        return false;
    }
    file_.check(file_.read(events), "read a line's edges");
    return true;
}

}  // namespace vfd
