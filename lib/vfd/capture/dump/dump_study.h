#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "vfd/capture/dump/dump_line.h"
#include "vfd/capture/parser.h"

namespace vfd {

/// What the opening of a dump shows about all of it.
struct DumpStudy {
    DumpLayout layout;
    std::string_view format;  ///< Its name for --input: the tool if that is known, or the radix.
    Confidence confidence = Confidence::None;
    std::string assumption;  ///< What had to be chosen without proof, for a warning.
};

/// Finds the layout that accounts for most of `sample`, in `radix` if that is given.
DumpStudy study_dump(SampleLines sample, std::optional<int> radix = std::nullopt);

std::string_view name_of_radix(int radix);

}  // namespace vfd
