#pragma once

#include <optional>
#include <vector>

#include "common/console.h"
#include "send/input_reader.h"
#include "send/job.h"
#include "send/reply_output.h"
#include "send/terms.h"
#include "vfd/serve/client_session.h"
#include "vfd/serve/socket/server_connection.h"

namespace vfd::cmd {

/// The port's server, if it has one. `needed_for` names what cannot do without one, if anything.
/// Throws LinkError if it stays full, or if it is needed and does not come.
std::optional<FoundServer> find_server(const Job& job, std::string_view needed_for,
                                       const Console& console);

/// One run of vfd-send that goes through a server, or may come to.
class ClientRun {
public:
    /// Any later server must meet `demands`. The references must outlive it.
    ClientRun(const Job& job, const Model& model, const Input& input, const Request& request,
              std::vector<Demand> demands, const Console& console);

    ClientSession& session() { return session_; }
    InputReader& reader() { return reader_; }

    /// Sends what is left of the input, and returns once that is delivered. A listener then goes on
    /// until it is stopped.
    void send_through(FoundServer server);

private:
    void forward_input(ServerConnection& connection);
    std::optional<FoundServer> find_next_server() const;

    const Job* job_;
    const Model* model_;
    const Input* input_;
    std::vector<Demand> demands_;
    const Console* console_;
    ClientSession session_;
    InputReader reader_;
    ReplyOutput replies_;
};

}  // namespace vfd::cmd
