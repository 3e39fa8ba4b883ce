#include "common/program.h"

#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <new>

#include "common/stop_signal.h"

namespace vfd::cmd {
namespace {

/// A file that we open must not become standard output. Using a closed one still fails.
void hold_closed_descriptors() {
    for (const int number : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
        if (::fcntl(number, F_GETFD) < 0) {
            ::open("/dev/null", number == STDIN_FILENO ? O_WRONLY : O_RDONLY);
        }
    }
}

/// So that a shell sees why we stopped, and ends a loop on Ctrl-C.
int die_by(int signal) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
    return status_after_signal(signal);
}

}  // namespace

int run_program(const ProgramInfo& info, int argc, char** argv,
                int (*body)(CommandLine&, const Console&)) {
    hold_closed_descriptors();
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
    const Console console(info.name);
    try {
        CommandLine line(info, {argv + 1, argv + argc});
        return body(line, console);
    } catch (const Finished&) {
        return static_cast<int>(Status::Done);
    } catch (const ClosedPipe&) {
        return die_by(SIGPIPE);
    } catch (const Interrupted& stop) {
        return die_by(stop.signal);
    } catch (const Error& error) {
        console.fail(error);
        return static_cast<int>(error.status());
    } catch (const std::bad_alloc&) {
        console.note("out of memory: the input is too large for this machine");
    } catch (const std::exception& error) {
        console.note(std::string("internal error: ") + error.what());
    }
    return static_cast<int>(Status::BadInput);
}

}  // namespace vfd::cmd
