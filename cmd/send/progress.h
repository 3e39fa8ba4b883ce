#pragma once

#include <cstdint>
#include <optional>

#include "vfd/base/duration.h"

namespace vfd::cmd {

/// A line on standard error, if that is a terminal, once a transfer has run for a second.
class Progress {
public:
    explicit Progress(std::optional<std::uint64_t> total);
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress() { erase(); }

    void show(std::uint64_t sent);

    /// Takes the line away, and starts counting the second again.
    void erase();

private:
    std::optional<std::uint64_t> total_;
    bool enabled_;
    bool shown_ = false;
    std::optional<Duration> next_;
};

}  // namespace vfd::cmd
