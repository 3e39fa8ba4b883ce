#pragma once

#include <vector>

#include "options/command_line.h"
#include "vfd/plan/techniques.h"

namespace vfd::cmd {

/// --use, --avoid, --conservative and --list-techniques.
class TechniqueOptions {
public:
    /// `line` must outlive it.
    explicit TechniqueOptions(CommandLine& line);
    TechniqueOptions(const TechniqueOptions&) = delete;
    TechniqueOptions& operator=(const TechniqueOptions&) = delete;

    /// Once the line is parsed.
    Techniques chosen() const;

private:
    const CommandLine* line_;
    std::vector<Technique> used_;
    std::vector<Technique> avoided_;
    bool conservative_ = false;
};

}  // namespace vfd::cmd
