#include <algorithm>
#include <filesystem>
#include <thread>
#include <utility>

#include "send/client.h"
#include "send/modes.h"
#include "send/port.h"
#include "send/transfer.h"
#include "vfd/base/clock.h"

namespace vfd::cmd {
namespace {

/// Null if the port has a server by now.
std::unique_ptr<Bus> open_unless_served(const Job& job, const Connection& connection,
                                        const Console& console) {
    const auto is_served = [&] { return has_server(job.port); };
    try {
        return open_when_free(connection, job.patience, console, is_served);
    } catch (const PortUnavailable&) {
        if (std::error_code ignored; !std::filesystem::exists(job.port, ignored)) {
            throw;
        }
    }
    // Another writer of the same script may have got the port, a moment before their server.
    const Duration deadline = steady_now() + std::min(start_up_grace, job.timeout.value_or(1h));
    for (; steady_now() < deadline; std::this_thread::sleep_for(50ms)) {
        if (is_served()) {
            return nullptr;
        }
    }
    return open_when_free(connection, job.patience, console, is_served);
}

}  // namespace

void send_directly(const Job& job, const Connection& connection, std::vector<Demand> demands,
                   const Console& console) {
    const Model& model = connection.model;
    const Input input(job, model, console);
    const SendOptions options = input.options_for(connection);
    const Request request = job.request(options.verify);
    ClientRun run(job, model, input, request, demands, console);
    if (const auto bus = open_unless_served(job, connection, console)) {
        Handover handover(run.session(), job.port);
        const Transfer::Ending ending = Transfer(model, *bus, false, options, console)
                                            .run(input, run.reader(), job.listens,
                                                 request.is_exclusive() ? nullptr : &handover);
        if (ending == Transfer::Ending::Done) {
            return;
        }
        handover.pass_on_the_rest();
    }

    FoundServer server = find_server(job, "a writer that has given way", console).value();
    check_agreement(job, demands, server);
    run.send_through(std::move(server));
}

}  // namespace vfd::cmd
