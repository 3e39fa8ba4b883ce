#pragma once

#include "vfd/base/line_reader.h"

namespace vfd::cmd {

/// One line of an --events file.
struct Event {
    enum class Kind { Key, Inputs, PowerCycle, Wait, WaitForData };

    Kind kind;
    int value = 0;
    Duration time{};
};

/// Reads events from a file, or as they are written to a FIFO. Throws InputError.
class EventScript {
public:
    explicit EventScript(const std::string& path);

    /// The next event, other than a wait, whose time has come. `bytes_received` only ever grows.
    std::optional<Event> next(Duration now, std::uint64_t bytes_received);

private:
    std::optional<Event> parse(std::string_view line) const;

    Descriptor fifo_writer_;  ///< Keeps a FIFO from ending when one of its writers does.
    InputFile file_;
    LineReader lines_;
    Duration resume_at_{};
    bool waits_for_data_ = false;
    std::uint64_t bytes_at_last_event_ = 0;
};

}  // namespace vfd::cmd
