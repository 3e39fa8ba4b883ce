#include "common/stop_signal.h"

#include <sys/signalfd.h>
#include <sys/stat.h>

#include <array>
#include <csignal>

#include "vfd/base/clock.h"
#include "vfd/base/error.h"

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

bool has_a_reader(int descriptor) {
    struct stat status {};
    return ::fstat(descriptor, &status) == 0 &&
           (S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode));
}

}  // namespace

StopSignal::StopSignal(Also also) {
    if (also == Also::ClosedOutput && has_a_reader(STDOUT_FILENO)) {
        watched_output_ = STDOUT_FILENO;
    }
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
        if (received_ != 0 && steady_now() - received_at_ > same_request) {
            is_insistent_ = true;
            throw Interrupted(static_cast<int>(info.ssi_signo));
        }
        received_ = static_cast<int>(info.ssi_signo);
        received_at_ = steady_now();
    }
    return received_;
}

void StopSignal::check() {
    if (received() != 0) {
        throw Interrupted(received_);
    }
    // Asked for no event, poll reports only an error or a hang-up.
    if (watched_output_ >= 0 && poll_for(watched_output_, 0, Duration::zero()) != 0) {
        throw ClosedPipe();
    }
}

void StopSignal::sleep_for(Duration time) {
    wait_for_input(-1, time);
}

bool StopSignal::wait_for_input(int input, Duration time) {
    check();
    std::array<pollfd, 3> watched{{{.fd = input, .events = POLLIN},
                                   {.fd = descriptor(), .events = POLLIN},
                                   {.fd = watched_output_}}};
    poll_for(watched, time);
    check();
    return watched[0].revents != 0;
}

bool StoppableInput::wait(Duration patience) {
    return stop_->wait_for_input(file_.descriptor(), patience);
}

ByteSpan StoppableInput::read_some() {
    while (!wait(1h)) {
    }
    return file_.read_some();
}

}  // namespace vfd::cmd
