#include "vfd/bus/linux/synchronous_bus.h"

#include <fmt/core.h>

namespace vfd {

Bytes SynchronousBus::read(Duration patience) {
    pause(patience);
    return {};
}

Disconnected SynchronousBus::broken_off(std::string_view cause, std::string_view check) const {
    return Disconnected(
        fmt::format("{}: {}; the module may have taken some of the bytes, so none were sent again",
                    name(), cause),
        fmt::format(
            "{}\nit may be inside a command: {} before you send again", check,
            lines_.has_reset() ? "give --reset, or switch it off and on" : "switch it off and on"));
}

}  // namespace vfd
