#pragma once

#include "options/technique_options.h"
#include "send/connection.h"
#include "send/input.h"
#include "vfd/serve/server.h"
#include "vfd/serve/socket/client_session.h"

namespace vfd::cmd {

/// The options for serving a display, and the two ends of doing so.
class ServeOptions {
public:
    /// Adds the options. The arguments must outlive it.
    ServeOptions(CommandLine& line, Settings& settings, Connection& connection,
                 const Console& console);

    /// Once the line is parsed. Throws UsageError for options that do not go together.
    void check(bool has_files) const;

    bool serves() const { return serves_; }
    bool takes_snapshot() const { return takes_snapshot_; }

    /// Fills in the part of `request` that these options give.
    Request complete(Request request) const;

    /// The port's server, if it has one. Throws LinkError if there is none and one is needed.
    std::optional<FoundServer> find_server(Duration patience) const;
    bool is_served() const;
    /// The server that is_served() saw, once its options are found to agree.
    FoundServer find_late_server(Duration patience) const;

    /// The server's model. Throws UsageError if an option contradicts the server's.
    Model agree_with(const FoundServer& server) const;

    /// Serves the port until a signal comes, with `input` as the first writer.
    void serve(const Model& model, const SendOptions& options, const Input& input,
               const Request& request) const;

private:
    ServerOptions server_options(SendOptions send) const;
    Message welcome(const Model& model) const;

    const CommandLine* line_;
    Settings* settings_;
    Connection* connection_;
    const Console* console_;
    bool serves_ = false;
    bool takes_snapshot_ = false;
    double refresh_ = 10;
    double blank_after_ = 0;
    std::optional<double> notice_time_;
    std::optional<std::string> macros_path_;
    std::optional<TechniqueOptions> techniques_;
};

}  // namespace vfd::cmd
