#pragma once

#include <string>

#include "vfd/base/bytes.h"
#include "vfd/protocol/model.h"

namespace vfd::cmd {

/// What the file `name` seems to be, by its `opening` bytes, and which program it is meant for.
/// Empty if it may well be a stream for `model`. Throws InputError for a picture.
std::string name_wrong_input(const std::string& name, ByteSpan opening, const Model& model);

}  // namespace vfd::cmd
