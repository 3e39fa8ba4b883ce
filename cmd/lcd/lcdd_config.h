#pragma once

#include <string>

#include "vfd/raster/geometry.h"

namespace vfd::cmd {

/// The lines of LCDd.conf for a display of so many `cells` at `link`. Throws UsageError for a path
/// that the file cannot hold.
std::string lcdd_config(const std::string& link, Size cells);

}  // namespace vfd::cmd
