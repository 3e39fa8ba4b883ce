#pragma once

#include <string>
#include <utility>

#include "vfd/serve/client_session.h"

namespace vfd::cmd {

/// Lets a run that has the port give way to a server, however late that starts.
class Handover {
public:
    static constexpr Duration look_interval = 200ms;

    /// `session` must outlive it.
    Handover(ClientSession& session, std::string port)
        : session_(&session), port_(std::move(port)) {}

    /// Says that these bytes of the input have been read.
    void note_read(ByteSpan bytes) { append(unsent_, bytes); }
    /// Says that so many more of them have gone to the module.
    void note_sent(std::size_t count);

    /// True if the port has a server.
    bool is_due();
    /// The same, but it looks only now and then.
    bool has_come_due();

    /// Gives the session what was read and never sent.
    void pass_on_the_rest();

private:
    ClientSession* session_;
    std::string port_;
    Bytes unsent_;
    Duration next_look_{};
    bool is_due_ = false;
};

}  // namespace vfd::cmd
