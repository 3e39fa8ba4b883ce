#pragma once

#include <cstdint>
#include <span>
#include <utility>

#include "vfd/serve/scene.h"

namespace vfd {

/// A change that would hold the line for long, such as a picture under --verify. It goes in parts,
/// from left to right, and small changes that come meanwhile go with the next part.
class PartialUpdate {
public:
    /// `goal` is the scene at `version`.
    PartialUpdate(Scene goal, std::uint64_t version) : goal_(std::move(goal)), version_(version) {}

    /// The scene to show after `shown`: about `part_bytes` bytes of dots nearer the goal, and as in
    /// `newest` within those of `boxes` where that takes only a few times as many.
    Scene next_part(const Scene& shown, const Scene& newest, std::span<const Rect> boxes,
                    int part_bytes);

    bool is_over() const { return next_x_ == std::ssize(goal_.dots); }
    std::uint64_t version() const { return version_; }

private:
    Scene goal_;
    std::uint64_t version_;
    int next_x_ = 0;
};

}  // namespace vfd
