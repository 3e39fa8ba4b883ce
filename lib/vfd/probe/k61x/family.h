#pragma once

#include "vfd/probe/probe_family.h"

namespace vfd::k61x {

const ProbeFamily& probe_family();

}  // namespace vfd::k61x
