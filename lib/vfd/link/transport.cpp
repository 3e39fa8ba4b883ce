#include "vfd/link/transport.h"

#include "vfd/link/gu7000/transport.h"
#include "vfd/link/k61x/transport.h"

namespace vfd {

std::unique_ptr<Transport> Transport::create(const Model& model, Bus& bus,
                                             const SendOptions& options, const SendHooks& hooks) {
    if (model.family == Family::K61x) {
        return std::make_unique<k61x::Transport>(model, bus, options, hooks);
    }
    if (model.has(Feature::Replies)) {
        return std::make_unique<gu7000::Transport>(model, bus, options, hooks);
    }
    return std::make_unique<Transport>(bus, Pacing::for_options(model, options), options.timeout,
                                       hooks);
}

}  // namespace vfd
