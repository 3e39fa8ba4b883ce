#pragma once

#include <optional>
#include <string>
#include <vector>

#include "vfd/base/duration.h"
#include "vfd/serve/message.h"
#include "vfd/serve/server.h"

namespace vfd::cmd {

/// What one run of vfd-send is to do. How the module is connected is a Connection, as a run that
/// joins a server need not know that.
struct Job {
    enum class Mode { Send, DryRun, Probe, Serve, Snapshot };

    Mode mode = Mode::Send;
    std::string port;  ///< Empty if none is chosen.
    std::vector<std::string> paths;
    bool reads_standard_input = false;  ///< In place of `paths`.
    bool raw = false;
    bool writes_eeprom = false;
    bool never_verifies = false;
    bool listens = false;
    bool resets = false;
    bool json = false;
    /// How long to wait for a port that is away or a server that is full, up to Request::for_ever.
    Duration patience{};

    // For a run that joins a server.
    std::optional<Duration> notice_time;

    // For a run that is a server.
    ServerOptions server;  ///< But for its `send`, which is the Connection's.
    std::optional<std::string> macros_path;
};

}  // namespace vfd::cmd
