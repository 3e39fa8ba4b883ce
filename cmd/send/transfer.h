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
    /// A server that comes is to be told all that was sent, and the rest of the input if any.
    enum class Ending { Done, ServerCameDuringInput, ServerCameAfterInput };

    /// In a `rehearsal`, time is not real and replies are dropped.
    Transfer(const Model& model, Bus& bus, bool rehearsal, const SendOptions& options,
             const Console& console);

    /// Sends all, and with `listens` goes on printing replies until it is stopped. A `handover`
    /// is checked whenever all has been sent, or all that standard input has so far.
    Ending run(const Input& input, bool listens, Handover* handover = nullptr);

    const Sender& sender() const { return sender_; }

private:
    SendHooks hooks();
    /// These three give false if a server has come.
    bool send_files(const Input& input);
    bool send_file(const std::string& path, Guard& guard);
    bool await(std::optional<int> descriptor);
    void send_checked(const Input& input);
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
