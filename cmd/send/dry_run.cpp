#include "vfd/bus/dry_run.h"

#include <fmt/core.h>

#include "send/modes.h"
#include "send/transfer.h"
#include "vfd/bus/serial/port_driver.h"

namespace vfd::cmd {

void dry_run(const Job& job, const Connection& connection, const Console& console) {
    const Model& model = connection.model;
    const Input input(job, model, console);
    const ModuleSettings module = module_settings_for(model, connection.serial, connection.send);
    const std::unique_ptr<Bus> bus =
        open_dry_run(model, module, connection.wiring, connection.serial,
                     expected_driver(job.port, connection.serial));
    Transfer transfer(model, *bus, true, input.options_for(connection), console);
    InputReader reader(input, model, job.raw);
    transfer.run(input, reader, false);
    const Sender& sender = transfer.sender();
    print(fmt::format("{} bytes, {} on the wire, {} packets, {:.3f} s at {}\n",
                      sender.stream_bytes(), sender.bytes_written(), sender.packets(),
                      to_seconds(bus->now()), bus->describe_settings()));
}

}  // namespace vfd::cmd
