#pragma once

#include "vfd/capture/parser.h"

namespace vfd {

/// Turns the events on an I2C bus into records whose channel is the device's address.
class I2cTraffic {
public:
    explicit I2cTraffic(const CaptureSample& opening)
        : module_addresses_(opening.module_addresses.begin(), opening.module_addresses.end()) {}

    /// Starts a transfer. An address above 7FH is taken to include the direction bit.
    void address(Byte value, bool is_read);

    /// A byte of the current transfer.
    Record data(Byte value) const;

    /// Makes `record`, a written byte that the device did not acknowledge, a line error without it.
    static void mark_refused(Record& record);

private:
    std::vector<int> module_addresses_;
    std::optional<int> address_;
    bool is_read_ = false;
};

}  // namespace vfd
