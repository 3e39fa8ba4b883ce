#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "vfd/base/error.h"
#include "vfd/serve/layer_stack.h"
#include "vfd/serve/stream_player.h"

namespace vfd {

/// Plays the writers' streams into the stack of layers.
class Compositor {
public:
    /// `model` and `family` must outlive it.
    Compositor(const Model& model, const ServerCommands& family, std::optional<Duration> page_time);

    /// The player is valid until leave().
    StreamPlayer& add(ClientId id, int process, const LayerOptions& options, const Eeprom& stored,
                      Duration now);
    /// For a writer that plays its stream itself.
    void put(ClientId id, LayerUpdate update, Duration now);
    /// The writer's layer stays, and the effects of a stream that has ended run on.
    void leave(ClientId id, Duration now);

    void advance(Duration now);
    NextTime next_time() const;
    /// True while a writer is about to finish a screen.
    bool is_expecting_change() const;
    /// Says that the scene has been delivered up to `version`, which starts the notices' times.
    void note_delivery(std::uint64_t version, Duration now);

    /// The stack's version at the writer's latest screen, or 0.
    std::uint64_t screen_version(ClientId id) const;
    /// The writers whose screens found no room, since the last call.
    std::vector<std::pair<ClientId, Error>> take_refusals() { return std::exchange(refusals_, {}); }
    /// True if a layer that is shown has switched the power on since the last call.
    bool take_wake() { return std::exchange(has_woken_, false); }

    LayerStack& stack() { return stack_; }
    const LayerStack& stack() const { return stack_; }

private:
    struct Source {
        std::unique_ptr<StreamPlayer> player;
        int process = 0;
        LayerOptions options;
        std::uint64_t screen_version = 0;
        bool has_left = false;
    };

    void take_update(ClientId id, Duration now);
    void stop_effects_under(const Layer& layer);
    void forget_finished(Duration now);

    const Model* model_;
    const ServerCommands* family_;
    LayerStack stack_;
    std::map<ClientId, Source> sources_;
    std::vector<std::pair<ClientId, Error>> refusals_;
    bool has_woken_ = false;
};

}  // namespace vfd
