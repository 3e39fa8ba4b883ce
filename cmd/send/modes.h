#pragma once

#include <vector>

#include "common/console.h"
#include "options/config.h"
#include "options/connection_options.h"
#include "send/job.h"
#include "send/terms.h"
#include "vfd/serve/socket/find_server.h"

// One function for each thing that vfd-send can do. Each is in a file of its own.

namespace vfd::cmd {

/// Sends on the port itself. If a server takes the port meanwhile, the run joins that.
void send_directly(const Job& job, const Connection& connection, std::vector<Demand> demands,
                   const Console& console);

/// Sends through a server, or asks something of it.
void send_to_server(const Job& job, FoundServer server, const Model& model,
                    std::vector<Demand> demands, const Console& console);

/// Serves the port until a signal comes, with the job's input as the first writer.
void serve(const Job& job, const Connection& connection, const Console& console);

/// Sends to a virtual module, and prints what that took.
void dry_run(const Job& job, const Connection& connection, const Console& console);

/// Prints the config lines. Throws LinkError if a module that can answer does not.
void probe_port(const Job& job, const Connection& connection, const Config& config,
                const Console& console);

}  // namespace vfd::cmd
