#pragma once

#include <exception>

#include "common/console.h"
#include "common/stop_signal.h"
#include "send/handover.h"
#include "send/input_reader.h"
#include "send/progress.h"
#include "send/reply_output.h"
#include "vfd/link/sender.h"

namespace vfd::cmd {

/// One run of vfd-send on an open port.
class Transfer {
public:
    enum class Ending { Done, ServerCame };

    /// In a `rehearsal`, time is not real and replies are dropped.
    Transfer(const Model& model, Bus& bus, bool rehearsal, const SendOptions& options,
             const Console& console);

    /// Sends all, and with `listens` goes on printing replies until it is stopped. With a
    /// `handover`, it stops between two commands if a server comes.
    Ending run(const Input& input, InputReader& reader, bool listens, Handover* handover = nullptr);

    const Sender& sender() const { return sender_; }

private:
    SendHooks hooks();
    /// These three give false if a server has come.
    bool send_files(InputReader& reader);
    bool send_guarded(ByteSpan bytes, Guard& guard);
    bool await(std::optional<int> descriptor);
    void send_checked(const Input& input);
    bool has_server_come() { return handover_ != nullptr && handover_->has_come_due(); }
    void explain_slow_stop();
    void warn(std::string_view message);
    void stop_if_asked();

    const Console* console_;
    Bus* bus_;
    bool rehearsal_;
    bool raw_;
    bool verifies_;
    bool listens_ = false;
    Handover* handover_ = nullptr;
    bool has_explained_stop_ = false;
    StopSignal stop_;
    std::exception_ptr output_failure_;  ///< Held until the command in flight is finished.
    std::optional<Progress> progress_;
    std::optional<ReplyOutput> replies_;
    Sender sender_;
};

}  // namespace vfd::cmd
