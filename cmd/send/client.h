#pragma once

#include <string>

#include "common/console.h"
#include "send/input.h"
#include "vfd/serve/socket/channel.h"

namespace vfd::cmd {

/// One run of vfd-send through a server. Returns once that has delivered it all; a listener then
/// goes on until it is stopped. `already_read` comes before `input`.
void run_client(Channel channel, const std::string& port, const Model& model,
                const Request& request, const Console& console, const Input& input,
                ByteSpan already_read = {});

}  // namespace vfd::cmd
