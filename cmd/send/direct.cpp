#include <utility>

#include "send/client.h"
#include "send/modes.h"
#include "send/port.h"
#include "send/transfer.h"
#include "vfd/bus/port_errors.h"

namespace vfd::cmd {

void send_directly(const Job& job, const Connection& connection, std::span<const Demand> demands,
                   const Console& console) {
    const Model& model = connection.model;
    Input input(job, model, console);
    const SendOptions options = input.options_for(connection);
    const Request request = request_for(job, options.verify);
    const auto is_served = [&] { return has_server(job.port); };
    Handover handover(is_served);
    if (const auto bus = open_when_free(connection, job.patience, console, is_served)) {
        const Transfer::Ending ending =
            Transfer(model, *bus, false, options, console)
                .run(input, job.listens, request.is_exclusive() ? nullptr : &handover);
        if (ending == Transfer::Ending::Done) {
            return;
        }
        if (ending == Transfer::Ending::ServerCameAfterInput) {
            input.paths.clear();
        }
    }

    std::optional<FoundServer> server = find_server(job, console);
    if (!server) {
        throw busy_port(job.port);
    }
    check_agreement(job, demands, *server);
    run_client(std::move(server->channel), job.port, model, request, console, input,
               handover.sent());
}

}  // namespace vfd::cmd
