#include "vfd/trace/trace_family.h"

#include "vfd/trace/gu7000/family.h"
#include "vfd/trace/k61x/family.h"

namespace vfd {

const TraceFamily& trace_family(Family family) {
    return family == Family::K61x ? k61x::family_traces() : gu7000::family_traces();
}

std::vector<int> i2c_addresses(const std::optional<Model>& model) {
    std::vector<int> addresses;
    for (const Family family : all_families) {
        if (!model || model->family == family) {
            const std::vector<int>& more = trace_family(family).i2c_addresses;
            addresses.insert(addresses.end(), more.begin(), more.end());
        }
    }
    return addresses;
}

}  // namespace vfd
