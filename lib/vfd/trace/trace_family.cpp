#include "vfd/trace/trace_family.h"

#include <algorithm>

#include "vfd/protocol/interface.h"
#include "vfd/trace/gu7000/family.h"
#include "vfd/trace/k61x/family.h"

namespace vfd {

const TraceFamily& trace_family(Family family) {
    return family == Family::K61x ? k61x::family_traces() : gu7000::family_traces();
}

std::vector<int> i2c_addresses(const std::optional<Model>& model) {
    std::vector<int> addresses;
    // The whole family counts, as people often name a sibling of the module that they have.
    for (const Model& each : all_models()) {
        for (const Interface& interface : interfaces_of(each)) {
            if (interface.bus == BusKind::I2c && (!model || model->family == each.family)) {
                addresses.push_back(interface.address);
                addresses.push_back(interface.address << 1);  // As some analysers show it.
                addresses.insert(addresses.end(), interface.other_addresses.begin(),
                                 interface.other_addresses.end());
            }
        }
    }
    std::sort(addresses.begin(), addresses.end());
    addresses.erase(std::unique(addresses.begin(), addresses.end()), addresses.end());
    return addresses;
}

}  // namespace vfd
