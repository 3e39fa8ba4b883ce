#pragma once

#include <optional>
#include <string>
#include <vector>

#include "vfd/base/duration.h"
#include "vfd/raster/mounting.h"
#include "vfd/serve/message.h"
#include "vfd/serve/server.h"

namespace vfd::cmd {

/// What one run of vfd-send is to do. How the module is connected is a Connection, as a run that
/// joins a server need not know that.
struct Job {
    enum class Mode { Send, DryRun, Probe, Serve };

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

    /// From the command line alone. It limits the wait while another has the port.
    std::optional<Duration> timeout;

    // For a run that joins a server.
    std::optional<Request::Purpose> query;  ///< What it asks for, if it sends no stream.
    LayerOptions layer;
    Mounting mounting;
    std::string needs_server_for;  ///< An option that it cannot do without one, if any.

    // For a run that is a server.
    ServerOptions server;  ///< But for its `send`, which is the Connection's.
    std::optional<std::string> macros_path;

    Request request(bool verifies) const {
        Request request{.layer = layer,
                        .patience = patience,
                        .timeout = timeout,
                        .listens = listens,
                        .verifies = verifies,
                        .wants_json = json,
                        .mounting = mounting};
        if (query) {
            request.purpose = *query;
        } else if (raw) {
            request.purpose = Request::Purpose::SendRaw;
        } else if (writes_eeprom) {
            request.purpose = Request::Purpose::WriteEeprom;
        }
        // Nothing of a stream that had the port to itself may be sent twice.
        request.rejoins = patience > Duration::zero() && !request.is_exclusive();
        return request;
    }
};

}  // namespace vfd::cmd
