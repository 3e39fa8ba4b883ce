#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "vfd/base/input_file.h"
#include "vfd/protocol/model.h"

namespace vfd {

struct CompiledScript {
    Bytes stream;
    std::vector<std::string> warnings;
};

/// Gives the model to compile for. Its argument is the one that the script names, if any.
using ChooseModel = std::function<Model(const std::optional<Model>& named)>;

/// Compiles the language of vfd-script(5). `folder` goes before the names of included files.
/// Throws InputError with the place of the first mistake.
CompiledScript compile_script(ByteSource& script, const std::string& folder,
                              const ChooseModel& choose_model);

/// True if `text` compiles to some commands, for the model that it names or else for `model`.
bool is_script(ByteSpan text, const Model& model);

}  // namespace vfd
