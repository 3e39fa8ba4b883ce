#pragma once

#include <vector>

#include "vfd/protocol/link_figures.h"

namespace vfd {

/// When a module that was idle will be done with some bytes, if they are sent as soon as it has
/// room for them. It is an estimate of what link/flow.h does, and is never used to pace.
class Timeline {
public:
    explicit Timeline(const LinkFigures& link) : link_(link) {}

    /// Sends `count` bytes, each of which keeps the module busy for `work`.
    void add(int count, Duration work);

    /// When the module is done with the last byte.
    Duration done_at() const { return done_.empty() ? Duration::zero() : done_.back(); }

    const LinkFigures& link() const { return link_; }

private:
    Duration next_arrival() const;

    LinkFigures link_;
    std::vector<Duration> done_;  ///< For each byte.
    Duration arrived_{};          ///< The last byte.
};

}  // namespace vfd
