#include "vfd/bus/serial/port_list.h"

#include <libserialport.h>

#include <filesystem>
#include <memory>

#include "vfd/base/error.h"

namespace vfd {

std::vector<PortDescription> list_serial_ports() {
    sp_port** list = nullptr;
    if (sp_list_ports(&list) != SP_OK) {
        throw LinkError("cannot list the serial ports: " + system_message());
    }
    const std::unique_ptr<sp_port*, void (*)(sp_port**)> owner(list, sp_free_port_list);
    std::vector<PortDescription> ports;
    for (sp_port** port = list; *port != nullptr; ++port) {
        const char* description = sp_get_port_description(*port);
        ports.push_back({sp_get_port_name(*port), "", description != nullptr ? description : ""});
        std::error_code ignored;
        for (const auto& link : std::filesystem::directory_iterator("/dev/serial/by-id", ignored)) {
            if (std::filesystem::canonical(link, ignored) == ports.back().path) {
                ports.back().stable_path = link.path();
            }
        }
    }
    return ports;
}

}  // namespace vfd
