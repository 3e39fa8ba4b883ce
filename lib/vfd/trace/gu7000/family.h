#pragma once

#include "vfd/trace/trace_family.h"

namespace vfd::gu7000 {

const TraceFamily& family_traces();

}  // namespace vfd::gu7000
