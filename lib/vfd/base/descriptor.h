#pragma once

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <span>
#include <utility>

#include "vfd/base/duration.h"

namespace vfd {

/// Owns a file descriptor.
class Descriptor {
public:
    Descriptor() = default;
    explicit Descriptor(int number) : number_(number) {}
    Descriptor(Descriptor&& other) noexcept : number_(other.release()) {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~Descriptor() {
        if (number_ >= 0) {
            ::close(number_);
        }
    }

    int get() const { return number_; }
    int release() { return std::exchange(number_, -1); }
    explicit operator bool() const { return number_ >= 0; }

private:
    int number_ = -1;
};

/// Waits for any of `watched`, for at most `patience`, and sets their `revents`.
inline void poll_for(std::span<pollfd> watched, Duration patience) {
    patience = std::max(patience, Duration::zero());
    const timespec time{.tv_sec = static_cast<time_t>(patience / 1s),
                        .tv_nsec = static_cast<long>((patience % 1s).count())};
    ::ppoll(watched.data(), watched.size(), &time, nullptr);
}

/// The events that came, which may include POLLERR and POLLHUP.
inline int poll_for(int descriptor, short events, Duration patience) {
    pollfd watched{.fd = descriptor, .events = events};
    poll_for({&watched, 1}, patience);
    return watched.revents;
}

}  // namespace vfd
