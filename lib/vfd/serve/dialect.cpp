#include "vfd/serve/dialect.h"

#include "vfd/serve/gu7000/dialect.h"
#include "vfd/serve/k61x/dialect.h"

namespace vfd {

std::unique_ptr<Dialect> Dialect::create(const Model& model, const Techniques& techniques) {
    PlanOptions options{.box = model.screen_rect(), .techniques = techniques};
    // Each of these leaves state in the module that only a reset, which blinks, could put right.
    options.techniques.avoid(Technique::ViewScroll).avoid(Technique::Tiles);
    options.techniques.avoid(Technique::BinaryMode);
    options.techniques = options.techniques.on(model);
    if (model.family == Family::K61x) {
        return std::make_unique<k61x::Dialect>(model, options);
    }
    return std::make_unique<gu7000::Dialect>(model, options);
}

}  // namespace vfd
