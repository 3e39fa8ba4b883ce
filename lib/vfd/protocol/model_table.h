#pragma once

#include <optional>
#include <string>
#include <vector>

#include "vfd/protocol/model.h"
#include "vfd/protocol/part_number.h"

// What the model table knows beyond the models that it lists.

namespace vfd {

/// Every firmware code that is known, such as K610A8 and 7003B.
std::vector<std::string> known_firmwares();

/// The same in a few words, for a message.
std::string describe_known_firmwares();

/// Nothing if the firmware is not known. The size of the glass is not checked.
std::optional<Model> inferred_model(const PartNumber& part);

}  // namespace vfd
