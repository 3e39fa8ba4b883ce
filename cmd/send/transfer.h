#pragma once

#include <exception>

#include "common/console.h"
#include "common/stop_signal.h"
#include "send/input.h"
#include "send/progress.h"
#include "send/serve_handover.h"
#include "vfd/link/sender.h"

namespace vfd::cmd {

/// One run of vfd-send on an open port.
class Transfer {
public:
    /// In a `rehearsal`, time is not real and replies are dropped.
    Transfer(const Model& model, Bus& bus, bool rehearsal, const SendOptions& options,
             const Console& console);

    /// Sends all, and with `listens` goes on printing replies until it is stopped. A `handover`
    /// is checked whenever all has been sent, or all that standard input has so far.
    void run(const Input& input, bool listens, Handover* handover = nullptr);

    const Sender& sender() const { return sender_; }

private:
    SendHooks hooks();
    void send_files(const Input& input);
    void send_checked(const Input& input);
    void send_file(const std::string& path, Guard& guard);
    void await(std::optional<int> descriptor);
    void explain_slow_stop();
    void stop_if_asked();

    const Model* model_;
    const Console* console_;
    Bus* bus_;
    bool rehearsal_;
    bool raw_;
    bool listens_ = false;
    Handover* handover_ = nullptr;
    bool reads_only_standard_input_ = false;
    bool has_explained_stop_ = false;
    StopSignal stop_;
    std::exception_ptr output_failure_;  ///< Held until the command in flight is finished.
    std::optional<Progress> progress_;
    Sender sender_;
};

}  // namespace vfd::cmd
