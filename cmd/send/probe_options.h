#pragma once

#include "send/serve.h"

namespace vfd::cmd {

/// --probe.
class ProbeOptions {
public:
    /// `line` must outlive it.
    explicit ProbeOptions(CommandLine& line);

    bool is_wanted() const { return is_wanted_; }
    /// Throws UsageError for what does not go with a probe.
    void check(bool has_files) const;

    /// Prints the config lines. Throws LinkError if a module that can answer does not.
    void run(Settings& settings, Connection& connection, const ServeOptions& serving,
             const Console& console) const;

private:
    const CommandLine* line_;
    bool is_wanted_ = false;
};

}  // namespace vfd::cmd
