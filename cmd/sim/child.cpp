#include "sim/child.h"

#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "common/stop_signal.h"
#include "vfd/base/error.h"

namespace vfd::cmd {

Child::Child(std::vector<std::string> words) {
    constexpr int not_found = 127;
    constexpr int not_runnable = 126;
    std::vector<char*> arguments;
    arguments.reserve(words.size() + 1);
    for (std::string& word : words) {
        arguments.push_back(word.data());
    }
    arguments.push_back(nullptr);

    // It must not inherit what we block and ignore.
    sigset_t signals{};
    sigemptyset(&signals);
    posix_spawnattr_t attributes{};
    ::posix_spawnattr_init(&attributes);
    ::posix_spawnattr_setsigmask(&attributes, &signals);
    sigaddset(&signals, SIGPIPE);
    sigaddset(&signals, SIGXFSZ);
    ::posix_spawnattr_setsigdefault(&attributes, &signals);
    ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
    std::signal(SIGCHLD, SIG_DFL);
    const int error =
        ::posix_spawnp(&process_, arguments[0], nullptr, &attributes, arguments.data(), environ);
    ::posix_spawnattr_destroy(&attributes);
    if (error != 0) {
        throw Error(static_cast<Status>(error == ENOENT ? not_found : not_runnable),
                    fmt::format("{}: cannot run: {}", words.front(), system_message(error)),
                    "for a pipeline, use: -- sh -c 'COMMAND | COMMAND'");
    }
}

Child::~Child() {
    signal(SIGTERM);
}

std::optional<int> Child::status() {
    int raw = 0;
    if (!status_ && ::waitpid(process_, &raw, WNOHANG) == process_) {
        status_ = WIFEXITED(raw) ? WEXITSTATUS(raw) : status_after_signal(WTERMSIG(raw));
    }
    return status_;
}

void Child::signal(int number) const {
    if (!status_) {
        ::kill(process_, number);
    }
}

}  // namespace vfd::cmd
