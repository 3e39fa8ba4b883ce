#include "vfd/plan/painter.h"

#include "vfd/plan/gu7000/painter.h"
#include "vfd/plan/k61x/painter.h"

namespace vfd {

std::unique_ptr<Painter> Painter::create(const Model& model, const PlanOptions& options) {
    if (model.family == Family::K61x) {
        return std::make_unique<k61x::Painter>(model, options);
    }
    return std::make_unique<gu7000::Painter>(model, options);
}

}  // namespace vfd
