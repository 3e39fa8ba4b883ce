#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "vfd/base/bytes.h"
#include "vfd/capture/port_settings.h"

namespace vfd {

/// A terminal device, as far as the ioctls in strace's log show it.
class StracePort {
public:
    /// Takes an ioctl that succeeded.
    void take_ioctl(std::string_view call);

    /// Turns what a program wrote into what the kernel sent.
    PortWrite send(Bytes& bytes);

private:
    /// The flags of termios that change what is sent.
    struct OutputFlags {
        bool newline_adds_return = false;    // ONLCR
        bool return_is_newline = false;      // OCRNL
        bool no_return_at_left = false;      // ONOCR
        bool newline_resets_column = false;  // ONLRET
        bool upper_case = false;             // OLCUC
        bool expands_tabs = false;           // XTABS
    };

    void take_settings(std::string_view structure);
    Bytes processed(Byte byte);

    std::optional<PortSettings> settings_;
    std::optional<OutputFlags> output_;  ///< Nothing without OPOST.
    bool was_set_ = false;
    bool was_written_ = false;
    bool polls_modem_lines_ = false;
    std::int64_t column_ = 0;
};

}  // namespace vfd
