#pragma once

#include <string>

#include "vfd/bus/bus.h"
#include "vfd/serve/message.h"

namespace vfd {

class Clients;

/// The world around a server: its clock, its port, its clients and its log.
class ServerIo {
public:
    virtual ~ServerIo() = default;

    /// The same clock as the bus's.
    virtual Duration now() const = 0;

    /// Throws LinkError. The bus is valid until close_bus().
    virtual Bus& open_bus() = 0;
    virtual void close_bus() = 0;

    /// Waits up to `patience` for a client, for the bus or for a request to stop, and passes on
    /// what the clients that have room say. False if none said anything.
    virtual bool exchange(Clients& clients, Duration patience) = 0;
    /// Must not wait, and must not call back.
    virtual void tell(ClientId client, const Message& message) = 0;

    /// For messages. 0 if it is not known.
    virtual int process_of(ClientId /*client*/) const { return 0; }

    virtual bool is_stopping() = 0;
    virtual void log(const std::string& line) = 0;
};

}  // namespace vfd
