#pragma once

#include <cstdint>
#include <string>

#include "vfd/bus/bus.h"
#include "vfd/serve/message.h"

namespace vfd {

class Guests;

/// Later guests have higher numbers.
enum class GuestId : std::uint64_t {};

/// The world around a server: its clock, its port, its guests and its log.
class Host {
public:
    virtual ~Host() = default;

    /// The same clock as the bus's.
    virtual Duration now() const = 0;

    /// Throws LinkError. The bus is valid until close_bus().
    virtual Bus& open_bus() = 0;
    virtual void close_bus() = 0;

    /// Waits up to `patience` for a guest, for the bus or for a request to stop, and passes on
    /// what the guests that have room say. False if none said anything.
    virtual bool exchange(Guests& guests, Duration patience) = 0;
    /// Must not wait, and must not call back.
    virtual void tell(GuestId guest, const Message& message) = 0;

    virtual bool is_stopping() = 0;
    virtual void log(const std::string& line) = 0;
};

}  // namespace vfd
