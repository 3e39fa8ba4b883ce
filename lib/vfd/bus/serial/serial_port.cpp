#include "vfd/bus/serial/serial_port.h"

#include <fmt/core.h>
#include <libserialport.h>
#include <sys/file.h>

#include <filesystem>

namespace vfd {

std::unique_ptr<SerialPort> SerialPort::open(const std::string& name, Descriptor& lock,
                                             const SerialSettings& settings) {
    std::error_code ignored;
    const std::string device = std::filesystem::canonical(name, ignored);  // 0.1.1 refuses links.
    sp_port* found = nullptr;
    if (sp_get_port_by_name(device.c_str(), &found) != SP_OK) {
        return nullptr;
    }
    std::unique_ptr<SerialPort> port(new SerialPort(name, found, settings));
    port->lock_ = std::move(lock);
    port->start();
    return port;
}

void SerialPort::start() {
    int result = try_to_open();
    if (result == SP_ERR_FAIL && errno == EWOULDBLOCK) {
        // From 0.1.2 the library takes the same lock itself. Another sender may get in between.
        ::flock(lock_.get(), LOCK_UN);
        result = try_to_open();
    }
    if (result == SP_ERR_FAIL && (errno == EWOULDBLOCK || errno == EBUSY)) {
        throw busy_port(name());
    }
    checked(result, "open it");
    checked(sp_get_port_handle(port_, &descriptor_), "open it");
    // The library's own settings leave HUPCL on, and its RTS/CTS setting does nothing on Linux.
    set_up();
}

/// When 0.1.2 fails to get its lock, it leaves the descriptor open.
int SerialPort::try_to_open() {
    const int result = sp_open(port_, SP_MODE_READ_WRITE);
    const int cause = errno;
    if (int left = -1; result != SP_OK && sp_get_port_handle(port_, &left) == SP_OK && left >= 0) {
        sp_close(port_);
    }
    errno = cause;
    return result;
}

SerialPort::~SerialPort() {
    if (descriptor_ >= 0) {
        prepare_to_close();
        sp_close(port_);
    }
    sp_free_port(port_);
}

int SerialPort::checked(int result, std::string_view action) const {
    if (result < 0) {
        errno = result == SP_ERR_FAIL ? errno : EINVAL;
        fail(action);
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

void SerialPort::flush_output() {
    sp_flush(port_, SP_BUF_OUTPUT);
}

bool SerialPort::is_asserted() {
    sp_signal lines{};
    checked(sp_get_signals(port_, &lines), "read its modem lines");
    return (lines & (watches_dsr() ? SP_SIG_DSR : SP_SIG_CTS)) != 0;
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
