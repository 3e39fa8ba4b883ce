#pragma once

#include <optional>

#include "vfd/serve/layer.h"
#include "vfd/serve/message.h"

namespace vfd {

Message layer_message(const LayerUpdate& update);
/// Nothing unless it is a layer that `model` can show.
std::optional<LayerUpdate> layer_in(const Message& message, const Model& model);

}  // namespace vfd
