#pragma once

#include <map>
#include <span>
#include <string>

#include "options/connection_options.h"
#include "send/job.h"
#include "vfd/serve/socket/find_server.h"

// The options on which a server and the runs that join it must agree.

namespace vfd::cmd {

/// A value that a run has for one of them.
struct Demand {
    std::string option;
    std::string value;
    std::string place;  ///< Where it was given, for a message.
};

/// The value of each but --model, by its long name.
std::map<std::string, std::string> terms_of(const Connection& connection);

/// Throws UsageError if the run contradicts the server.
void check_agreement(const Job& job, std::span<const Demand> demands, const FoundServer& server);

}  // namespace vfd::cmd
