#pragma once

#include <string>

#include "vfd/base/bytes.h"
#include "vfd/protocol/model.h"

// A K61x module's serial settings, and what it sends back.

namespace vfd::k61x {

namespace comms_bit {
inline constexpr int baud = 0x0B;
// Assumed (comms-parity-bit): bit 2, as the datasheets say. Two libraries for the A8 use bit 3.
inline constexpr int even_parity = 0x04;
inline constexpr int buffer = 0x20;
inline constexpr int packets = 0x40;
inline constexpr int auto_send = 0x80;
}  // namespace comms_bit

struct Comms {
    int baud = 0;
    bool even_parity = false;
    bool buffer = false;
    bool packets = false;
    bool auto_send = false;
};

/// What the comms command's operand means to `model`.
Comms read_comms(Byte settings, const Model& model);

/// Why `model` may not take these settings as meant. Empty if they are certain.
std::string doubt_about_comms(Byte settings, const Model& model);

/// What comes before a reply's value while the receive buffer is on.
inline constexpr Byte checksum_tag = 0x43;
inline constexpr Byte port_tag = 0x49;

inline constexpr int key_count = 16;

/// The port value for a key from 1 to 16.
Byte key_code(int key, const Model& model);

/// "port 0x3F", or "key 1 0x11" for a key's code that came `unasked`.
std::string describe_port(Byte value, bool unasked, const Model& model);

}  // namespace vfd::k61x
