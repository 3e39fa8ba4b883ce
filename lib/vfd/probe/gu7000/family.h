#pragma once

#include "vfd/probe/probe_family.h"

namespace vfd::gu7000 {

const ProbeFamily& probe_family();

}  // namespace vfd::gu7000
