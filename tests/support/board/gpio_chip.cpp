#include <fmt/core.h>
#include <linux/gpio.h>

#include <algorithm>
#include <vector>

#include "support/board/drivers.h"

namespace vfd::test {
namespace {

constexpr unsigned data_pins = 8;

void put_text(std::span<char> field, std::string_view text) {
    field[text.copy(field.data(), field.size() - 1)] = '\0';
}

/// A request for some of the chip's lines. As on a Raspberry Pi, they become inputs on release.
class VirtualLines final : public VirtualFile {
public:
    VirtualLines(Hardware& hardware, const gpio_v2_line_request& request)
        : hardware_(&hardware), offsets_(request.offsets, request.offsets + request.num_lines) {
        for (const unsigned offset : offsets_) {
            hardware_->line_users.at(offset) = request.consumer;
        }
        configure(request.config);
    }

    ~VirtualLines() override {
        let_go();
        for (const unsigned offset : offsets_) {
            hardware_->line_users[offset].reset();
        }
    }

    int ioctl(unsigned long request, void* argument) override {
        hardware_->connector.pass(hardware_->host.gpio_call);
        switch (request) {
            case GPIO_V2_LINE_SET_CONFIG_IOCTL:
                configure(*static_cast<gpio_v2_line_config*>(argument));
                return 0;
            case GPIO_V2_LINE_GET_VALUES_IOCTL:
                static_cast<gpio_v2_line_values*>(argument)->bits = sense();
                return 0;
            case GPIO_V2_LINE_SET_VALUES_IOCTL:
                if (!has_flag(GPIO_V2_LINE_FLAG_OUTPUT)) {
                    return -EPERM;
                }
                drive(static_cast<gpio_v2_line_values*>(argument)->bits);
                return 0;
            default:
                return -EINVAL;
        }
    }

    bool is_readable() override {
        return has_flag(GPIO_V2_LINE_FLAG_EDGE_FALLING) && Pin{offsets_.front()} == Pin::Irq &&
               hardware_->connector.has_interrupt();
    }

    int read(std::span<Byte> /*to*/) override {
        hardware_->connector.clear_interrupt();
        return sizeof(gpio_v2_line_event);
    }

private:
    bool has_flag(std::uint64_t flag) const { return (flags_ & flag) != 0; }

    void configure(const gpio_v2_line_config& config) {
        if ((config.flags & GPIO_V2_LINE_FLAG_OUTPUT) == 0) {
            let_go();
        }
        flags_ = config.flags;
        if (has_flag(GPIO_V2_LINE_FLAG_OUTPUT)) {
            const gpio_v2_line_config_attribute& first = config.attrs[0];
            const bool has_values =
                config.num_attrs > 0 && first.attr.id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES;
            drive(has_values ? first.attr.values & first.mask : 0);
        }
    }

    /// A line sinks low unless it is pulled up.
    void let_go() {
        if (!has_flag(GPIO_V2_LINE_FLAG_OUTPUT)) {
            return;
        }
        if (offsets_.front() < data_pins) {
            hardware_->connector.set_data(std::nullopt);
        } else {
            drive(has_flag(GPIO_V2_LINE_FLAG_BIAS_PULL_UP) ? ~std::uint64_t{0} : 0);
        }
    }

    void drive(std::uint64_t values) {
        Connector& connector = hardware_->connector;
        std::optional<Byte> data;
        for (const unsigned offset : offsets_) {
            const bool is_high = (values & 1) != 0;
            const Level level = is_high ? Level::High : Level::Low;
            values >>= 1;
            if (offset < data_pins) {
                data = static_cast<Byte>(data.value_or(0) | (is_high ? 1 << offset : 0));
            } else if (Pin{offset} == Pin::WriteStrobe) {
                connector.set_write_strobe(level);
            } else if (Pin{offset} == Pin::ReadStrobe) {
                connector.set_read_strobe(level);
            } else if (Pin{offset} == Pin::Reset) {
                connector.set_reset(level, has_flag(GPIO_V2_LINE_FLAG_OPEN_DRAIN));
            }
        }
        if (data) {
            connector.set_data(data);
        }
    }

    std::uint64_t sense() const {
        std::uint64_t values = 0;
        for (std::size_t i = 0; i < offsets_.size(); ++i) {
            values |= is_high(offsets_[i]) ? std::uint64_t{1} << i : 0;
        }
        return values;
    }

    bool is_high(unsigned offset) const {
        if (offset < data_pins) {
            return (hardware_->connector.data() >> offset & 1) != 0;
        }
        if (Pin{offset} == Pin::Busy) {
            return hardware_->connector.busy_pin() == Level::High;
        }
        return has_flag(GPIO_V2_LINE_FLAG_BIAS_PULL_UP);
    }

    Hardware* hardware_;
    std::vector<unsigned> offsets_;
    std::uint64_t flags_ = 0;
};

class VirtualChip final : public VirtualFile {
public:
    VirtualChip(Hardware& hardware, InstallFile install)
        : hardware_(&hardware), install_(std::move(install)) {}

    int ioctl(unsigned long request, void* argument) override {
        switch (request) {
            case GPIO_GET_CHIPINFO_IOCTL:
                return describe_chip(*static_cast<gpiochip_info*>(argument));
            case GPIO_V2_GET_LINEINFO_IOCTL:
                return describe_line(*static_cast<gpio_v2_line_info*>(argument));
            case GPIO_V2_GET_LINE_IOCTL:
                return grant(*static_cast<gpio_v2_line_request*>(argument));
            default:
                return -EINVAL;
        }
    }

private:
    static int describe_chip(gpiochip_info& info) {
        put_text(info.name, "gpiochip0");
        put_text(info.label, "virtual");
        info.lines = Hardware::line_count;
        return 0;
    }

    int describe_line(gpio_v2_line_info& info) const {
        put_text(info.name, fmt::format("GPIO{}", info.offset));
        if (const std::optional<std::string>& user = hardware_->line_users.at(info.offset)) {
            put_text(info.consumer, *user);
            info.flags = GPIO_V2_LINE_FLAG_USED;
        }
        return 0;
    }

    int grant(gpio_v2_line_request& request) {
        const auto is_used = [&](unsigned offset) {
            return hardware_->line_users.at(offset).has_value();
        };
        if (std::any_of(request.offsets, request.offsets + request.num_lines, is_used)) {
            return -EBUSY;
        }
        request.fd = install_(std::make_unique<VirtualLines>(*hardware_, request));
        return 0;
    }

    Hardware* hardware_;
    InstallFile install_;
};

}  // namespace

std::unique_ptr<VirtualFile> open_virtual_gpio_chip(Hardware& hardware, InstallFile install) {
    return std::make_unique<VirtualChip>(hardware, std::move(install));
}

}  // namespace vfd::test
