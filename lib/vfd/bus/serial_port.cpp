#include "vfd/bus/serial_port.h"

#include <fmt/core.h>
#include <libserialport.h>
#include <sys/file.h>

#include <filesystem>

namespace vfd {

std::unique_ptr<SerialPort> SerialPort::open(const std::string& name, Descriptor& lock,
                                             const PortSettings& settings) {
    std::error_code ignored;
    const std::string device = std::filesystem::canonical(name, ignored);  // 0.1.1 refuses links.
    sp_port* found = nullptr;
    if (sp_get_port_by_name(device.c_str(), &found) != SP_OK) {
        return nullptr;
    }
    std::unique_ptr<SerialPort> port(new SerialPort(name, found));
    port->lock_ = std::move(lock);
    port->start(settings);
    return port;
}

void SerialPort::start(const PortSettings& settings) {
    int result = sp_open(port_, SP_MODE_READ_WRITE);
    if (result == SP_ERR_FAIL && errno == EWOULDBLOCK) {
        // From 0.1.2 the library takes the same lock itself.
        ::flock(lock_.get(), LOCK_UN);
        result = sp_open(port_, SP_MODE_READ_WRITE);
    }
    checked(result, "open it");
    checked(sp_get_port_handle(port_, &descriptor_), "open it");
    // The library's own settings leave HUPCL on, and its RTS/CTS setting does nothing on Linux.
    finish_setup(settings);
}

SerialPort::~SerialPort() {
    if (descriptor_ >= 0) {
        // Closing would wait up to 30 s for output that is stuck.
        if (sp_output_waiting(port_) > 0) {
            sp_flush(port_, SP_BUF_OUTPUT);
        }
        sp_close(port_);
    }
    sp_free_port(port_);
}

int SerialPort::checked(int result, std::string_view action) const {
    if (result < 0) {
        errno = result == SP_ERR_FAIL ? errno : EINVAL;
        throw failure(action);
    }
    return result;
}

std::size_t SerialPort::write(ByteSpan bytes) {
    const int result = sp_nonblocking_write(port_, bytes.data(), bytes.size());
    return result == SP_ERR_FAIL && errno == EAGAIN ? 0 : checked(result, "write");
}

std::size_t SerialPort::read_now(std::span<Byte> to) {
    return checked(sp_nonblocking_read(port_, to.data(), to.size()), "read");
}

std::size_t SerialPort::queued() {
    return checked(sp_output_waiting(port_), "ask for its queue");
}

void SerialPort::discard_queued() {
    sp_flush(port_, SP_BUF_OUTPUT);
}

std::optional<bool> SerialPort::signal(Signal which) {
    sp_signal lines{};
    checked(sp_get_signals(port_, &lines), "read its modem lines");
    return (lines & (which == Signal::Cts ? SP_SIG_CTS : SP_SIG_DSR)) != 0;
}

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
