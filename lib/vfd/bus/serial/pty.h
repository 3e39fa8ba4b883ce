#pragma once

#include <string>

#include "vfd/base/bytes.h"
#include "vfd/base/descriptor.h"
#include "vfd/bus/serial/tty_settings.h"

namespace vfd {

/// The module's end of a pseudo-terminal. It holds the other end open too, so that senders can
/// come and go.
class Pty {
public:
    /// Throws LinkError.
    explicit Pty(int baud);

    const std::string& path() const { return path_; }
    int descriptor() const { return master_.get(); }

    /// Without waiting.
    Bytes read(std::size_t most);
    /// What nobody reads in time is lost, as on a wire.
    void write(ByteSpan bytes);

    /// As the last sender left them.
    PortSettings settings() const;

private:
    Descriptor master_;
    Descriptor slave_;
    std::string path_;
};

}  // namespace vfd
