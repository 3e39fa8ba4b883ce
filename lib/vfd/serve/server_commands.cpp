#include "vfd/serve/server_commands.h"

#include "vfd/serve/gu7000/server_commands.h"
#include "vfd/serve/k61x/server_commands.h"

namespace vfd {

std::unique_ptr<ServerCommands> ServerCommands::create(const Model& model,
                                                       const Techniques& techniques) {
    PlanOptions options{.box = model.screen_rect(), .techniques = techniques};
    // Each of these leaves state in the module that only a reset, which blinks, could put right.
    options.techniques.avoid(Technique::ViewScroll).avoid(Technique::Tiles);
    options.techniques.avoid(Technique::BinaryMode);
    options.techniques = options.techniques.on(model);
    if (model.family == Family::K61x) {
        return std::make_unique<k61x::ServerCommands>(model, options);
    }
    return std::make_unique<gu7000::ServerCommands>(model, options);
}

}  // namespace vfd
