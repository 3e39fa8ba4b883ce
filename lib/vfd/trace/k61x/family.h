#pragma once

#include "vfd/trace/trace_family.h"

namespace vfd::k61x {

const TraceFamily& family_traces();

}  // namespace vfd::k61x
