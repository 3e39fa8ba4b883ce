#pragma once

#include <exception>

#include "vfd/base/input_file.h"

namespace vfd::cmd {

/// Thrown once a signal may take effect. The program then ends by that signal.
struct Interrupted : std::exception {
    explicit Interrupted(int number) : signal(number) {}

    int signal;
};

/// What a shell reports for a program that a signal ended.
constexpr int status_after_signal(int signal) {
    return 128 + signal;
}

/// Holds back SIGINT, SIGTERM and SIGHUP, so that a program can first finish what it is doing.
class StopSignal {
public:
    /// What else stops a program. A filter stops once nobody reads its output, even if it has
    /// nothing to write: all that can throw Interrupted then throws ClosedPipe.
    enum class Also { Nothing, ClosedOutput };

    explicit StopSignal(Also also = Also::Nothing);
    StopSignal(const StopSignal&) = delete;
    StopSignal& operator=(const StopSignal&) = delete;
    ~StopSignal();

    /// The signal that has come, or 0. Throws Interrupted for a second one: the user insists.
    int received();
    Duration received_at() const { return received_at_; }
    bool is_insistent() const { return is_insistent_; }
    /// Throws Interrupted if one has.
    void check();
    /// Throws Interrupted if one comes first.
    void sleep_for(Duration time);
    /// The same, but it ends early, giving true, once `input` can be read.
    bool wait_for_input(int input, Duration time);

    int descriptor() const { return pending_.get(); }

private:
    Descriptor pending_;
    int watched_output_ = -1;  ///< poll passes over a negative descriptor.
    int received_ = 0;
    Duration received_at_{};
    bool is_insistent_ = false;
};

/// An input whose waiting ends with Interrupted when a signal comes.
class StoppableInput final : public ByteSource {
public:
    /// `stop` must outlive it.
    StoppableInput(const std::string& path, StopSignal& stop) : file_(path), stop_(&stop) {}

    const std::string& name() const override { return file_.name(); }
    ByteSpan read_some() override;
    bool wait(Duration patience) override;
    std::optional<std::uint64_t> bytes_left() const override { return file_.bytes_left(); }

    bool is_regular() const { return file_.is_regular(); }

private:
    InputFile file_;
    StopSignal* stop_;
};

}  // namespace vfd::cmd
