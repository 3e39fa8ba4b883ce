#include "vfd/capture/tools/i2c.h"

#include <fmt/core.h>

#include <algorithm>

namespace vfd {

void I2cTraffic::address(Byte value, bool is_read) {
    constexpr int highest_address = 0x7F;
    address_ = value > highest_address ? value >> 1 : value;
    is_read_ = is_read;
}

Record I2cTraffic::data(Byte value) const {
    Record record{.bytes = {value}, .is_reply = is_read_, .is_clocked = true};
    if (!address_) {
        // The capture began inside a transfer, or shows no addresses at all.
        record.channel = "i2c";
        return record;
    }
    record.alias = fmt::format("{:02X}", *address_);
    record.channel = "0x" + record.alias;
    if (std::count(module_addresses_.begin(), module_addresses_.end(), *address_) > 0) {
        record.rank = Record::Rank::Certain;
    }
    return record;
}

void I2cTraffic::mark_refused(Record& record) {
    if (!record.is_reply && !record.bytes.empty()) {
        record.line_error =
            fmt::format("{:02X}H was not acknowledged, and is left out", record.bytes[0]);
        record.bytes.clear();
    }
}

}  // namespace vfd
