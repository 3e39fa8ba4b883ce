#pragma once

#include <optional>
#include <vector>

#include "options/connection_options.h"
#include "options/technique_options.h"
#include "send/job.h"
#include "send/terms.h"

namespace vfd::cmd {

/// vfd-send's options, variables and config keys, as plain data. No other part of the program asks
/// where a value came from. Mistakes throw UsageError.
class SendCommandLine {
public:
    /// Adds the options, and parses the line. The arguments must outlive it.
    SendCommandLine(CommandLine& line, const Console& console);
    SendCommandLine(const SendCommandLine&) = delete;
    SendCommandLine& operator=(const SendCommandLine&) = delete;

    const Job& job() const { return job_; }

    /// For a run that has no server to do the sending.
    Connection connection() const;

    /// What a server of `model` must have, for this run to join it.
    std::vector<Demand> demands(const Model& model) const;

private:
    void add_common_options(CommandLine& line);
    void add_flashing_options(CommandLine& line);
    void add_sharing_options(CommandLine& line);
    void add_tuning_options(CommandLine& line);
    void settle_sharing();
    void settle_job(std::vector<std::string> paths);
    Connection connection_to(const Model& model) const;

    const CommandLine* line_;
    const Console* console_;
    Settings settings_;
    std::optional<ConnectionOptions> connection_;
    std::optional<TechniqueOptions> techniques_;
    Job job_;
    bool probes_ = false;
    bool is_dry_ = false;
    bool serves_ = false;
    bool takes_snapshot_ = false;
    bool wants_status_ = false;
    std::optional<std::string> name_;
    std::optional<std::string> page_;
    std::optional<std::string> name_to_remove_;
    std::optional<std::string> page_to_show_;
    bool waits_ = false;
    SendOptions send_;  ///< Only its verify, retries and timeout.
};

}  // namespace vfd::cmd
