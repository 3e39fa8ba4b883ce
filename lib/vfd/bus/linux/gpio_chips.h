#pragma once

#include "vfd/bus/linux/device_file.h"

// Finding GPIO lines by what users call them.

namespace vfd {

/// One line of one chip.
struct GpioLine {
    std::string chip;  ///< Its path.
    unsigned offset = 0;
    std::string name;  ///< As the user gave it.
};

/// An open GPIO chip. Asking about its lines does not touch them.
class GpioChip {
public:
    /// Throws PortUnavailable or another LinkError.
    GpioChip(const std::shared_ptr<Kernel>& kernel, const std::string& path);

    const DeviceFile& file() const { return file_; }
    /// The kernel's name for it, such as "gpiochip0".
    const std::string& name() const { return name_; }
    /// Its driver's name for it, which stays the same when chips are renumbered.
    const std::string& label() const { return label_; }
    unsigned line_count() const { return line_count_; }

    std::string line_name(unsigned offset) const;
    /// Nothing if the line is free. Empty if its user has no name.
    std::optional<std::string> user_of(unsigned offset) const;

private:
    DeviceFile file_;
    std::string name_;
    std::string label_;
    unsigned line_count_ = 0;
};

/// The path of the first chip that has this label.
std::optional<std::string> chip_labelled(const std::shared_ptr<Kernel>& kernel,
                                         std::string_view label);

/// The path for a chip's path, name or label. Throws PortUnavailable.
std::string find_chip(const std::shared_ptr<Kernel>& kernel, const std::string& name);

/// Refuses, with UsageError, what could name no line on any machine.
void check_line_name(std::string_view name, bool port_is_chip);

/// Resolves the names in LineNames, and refuses to give out one line twice.
class LineFinder {
public:
    /// `port_chip` is the port if that is a GPIO chip, and otherwise empty.
    LineFinder(std::shared_ptr<Kernel> kernel, std::string port_chip)
        : kernel_(std::move(kernel)), port_chip_(std::move(port_chip)) {}

    /// `option` is for messages. Throws UsageError or LinkError.
    GpioLine find(std::string_view option, const std::string& name);

    const std::shared_ptr<Kernel>& kernel() const { return kernel_; }

private:
    GpioLine locate(const std::string& name) const;
    GpioLine at_offset(const std::string& chip_path, long long offset) const;
    GpioLine line_called(const std::string& name) const;

    std::shared_ptr<Kernel> kernel_;
    std::string port_chip_;
    std::vector<std::pair<std::string, GpioLine>> given_out_;  ///< With their options.
};

}  // namespace vfd
