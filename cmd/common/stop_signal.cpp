#include "common/stop_signal.h"

#include <sys/signalfd.h>

#include <array>
#include <csignal>

namespace vfd::cmd {
namespace {

sigset_t stop_signals() {
    sigset_t set{};
    sigemptyset(&set);
    sigaddset(&set, SIGINT);
    sigaddset(&set, SIGTERM);
    struct sigaction on_hangup {};
    if (::sigaction(SIGHUP, nullptr, &on_hangup) == 0 && on_hangup.sa_handler != SIG_IGN) {
        sigaddset(&set, SIGHUP);  // Unless under nohup.
    }
    return set;
}

void mask_stop_signals(int how) {
    const sigset_t set = stop_signals();
    ::sigprocmask(how, &set, nullptr);
}

}  // namespace

StopSignal::StopSignal() {
    const sigset_t set = stop_signals();
    pending_ = Descriptor(::signalfd(-1, &set, SFD_NONBLOCK | SFD_CLOEXEC));
    if (pending_) {
        mask_stop_signals(SIG_BLOCK);
    }
}

StopSignal::~StopSignal() {
    mask_stop_signals(SIG_UNBLOCK);
}

int StopSignal::received() {
    // `timeout` signals a program and then its whole group, which is still one request.
    constexpr Duration same_request = 300ms;
    signalfd_siginfo info{};
    while (::read(pending_.get(), &info, sizeof info) == sizeof info) {
        if (received_ != 0 && now() - received_at_ > same_request) {
            is_insistent_ = true;
            throw Interrupted(static_cast<int>(info.ssi_signo));
        }
        received_ = static_cast<int>(info.ssi_signo);
        received_at_ = now();
    }
    return received_;
}

void StopSignal::check() {
    if (received() != 0) {
        throw Interrupted(received_);
    }
}

void StopSignal::sleep_for(Duration time) {
    check();
    poll_for(descriptor(), POLLIN, time);
    check();
}

bool StoppableInput::wait(Duration patience) {
    stop_->check();
    std::array<pollfd, 2> watched{{{.fd = file_.descriptor(), .events = POLLIN},
                                   {.fd = stop_->descriptor(), .events = POLLIN}}};
    poll_for(watched, patience);
    stop_->check();
    return watched[0].revents != 0;
}

ByteSpan StoppableInput::read_some() {
    while (!wait(1h)) {
    }
    return file_.read_some();
}

Duration now() {
    return std::chrono::steady_clock::now().time_since_epoch();
}

}  // namespace vfd::cmd
