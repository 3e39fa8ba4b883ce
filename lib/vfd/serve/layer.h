#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "vfd/base/duration.h"
#include "vfd/emulator/own_character.h"
#include "vfd/plan/columns.h"

namespace vfd {

/// A client, and the layer that it draws. Later clients have higher numbers.
enum class ClientId : std::uint64_t {};

/// What running effects now do to the dots beneath them: a dot is ANDed with `keeps`, and then
/// XORed with `inverts`. All three are empty if no effect runs.
struct EffectMasks {
    Columns reach;  ///< Every dot that the effects cover or will change.
    Columns keeps;
    Columns inverts;

    bool operator==(const EffectMasks&) const = default;
};

/// All that one writer has put on the screen.
struct LayerContent {
    Columns painted;
    Columns dots;  ///< Where a dot is not painted, a set bit inverts what lies beneath.
    std::vector<OwnCharacter> characters;  ///< Some may be spoiled. No two overlap.
    EffectMasks effects;
    std::optional<int> brightness;
    std::optional<bool> power;

    static LayerContent empty(int width) { return {Columns(width), Columns(width)}; }

    /// The dots that it may change.
    Columns reach() const;
    /// Adds the dots and characters of `upper`, as its effects leave them now.
    void lay_over(const LayerContent& upper);

    bool operator==(const LayerContent&) const = default;
};

/// What a stream has just done, beyond what its layer shows.
struct LayerEvents {
    bool is_new_screen = false;  ///< False for a step of an effect that runs on.
    bool sets_brightness = false;
    bool sets_power = false;
    bool wakes = false;  ///< It gave the command that switches the power on.
};

struct LayerUpdate {
    LayerContent content;
    LayerEvents events;
    Duration age{};  ///< Not zero for a screen that was drawn before its writer joined.
};

/// What a writer asks of its layer. An empty name or page is none.
struct LayerOptions {
    std::string name;
    std::string page;
    std::optional<Duration> notice_time;

    bool is_notice() const { return notice_time.has_value(); }
    /// True if the layer stays for as long as `other` can be seen, and is shown whenever that is.
    bool always_shows_with(const LayerOptions& other) const {
        return name.empty() && !is_notice() && !other.is_notice() && page == other.page;
    }
};

}  // namespace vfd
