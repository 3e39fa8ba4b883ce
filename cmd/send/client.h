#pragma once

#include <optional>
#include <string>

#include "common/console.h"
#include "send/input.h"
#include "send/job.h"
#include "vfd/serve/socket/channel.h"
#include "vfd/serve/socket/client_session.h"

namespace vfd::cmd {

/// The port's server, if it has one. Throws LinkError if there is none and the job needs one.
std::optional<FoundServer> find_server(const Job& job, const Console& console);

Request request_for(const Job& job, bool verifies);

/// One run of vfd-send through a server. Returns once that has delivered it all; a listener then
/// goes on until it is stopped. `already_read` comes before `input`.
void run_client(Channel channel, const std::string& port, const Model& model,
                const Request& request, const Console& console, const Input& input,
                ByteSpan already_read = {});

}  // namespace vfd::cmd
