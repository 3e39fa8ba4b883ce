#pragma once

#include "vfd/probe/probe.h"

namespace vfd::k61x {

/// Asks for the checksum at each setting, and learns the rest from a module that answers.
ProbeResult question_module(ProbeLine& line, const Model& model);

}  // namespace vfd::k61x
