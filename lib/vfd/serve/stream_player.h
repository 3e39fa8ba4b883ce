#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "vfd/emulator/emulator.h"
#include "vfd/serve/layer.h"
#include "vfd/serve/server_commands.h"

namespace vfd {

/// One stream, played on an emulator of its own. Only the waits that it orders take time. Its
/// layer changes when the stream has finished a screen, as far as that can be told.
class StreamPlayer {
public:
    /// Beyond this, it should be given no more until it has played some.
    static constexpr std::size_t most_queued = std::size_t{16} * 1024;

    /// `family` must outlive it. A fade starts from `brightness`.
    StreamPlayer(const Model& model, const ServerCommands& family, const Eeprom& stored,
                 int brightness, Duration now);
    StreamPlayer(const StreamPlayer&) = delete;
    StreamPlayer& operator=(const StreamPlayer&) = delete;

    bool has_room() const { return queue_.size() < most_queued; }
    void write(ByteSpan bytes, Duration now);
    /// Plays whole commands that the module has had already, so their waits take no time and
    /// nothing passes through. Gives a macro that they ran, and whose body is not known.
    std::optional<int> skip(ByteSpan bytes, Duration now);
    void set_eeprom(const Eeprom& stored);
    /// Its source has nothing more for now.
    void pause() { is_paused_ = true; }
    void end() { has_ended_ = true; }
    /// Ends it where it stands, with its waits and effects.
    void stop();

    /// Plays what is due, but only so much that others get their turn.
    void advance(Duration now);
    NextTime next_time() const;

    /// True once the stream has ended and all of it is in the layer. Effects may run on.
    bool is_done() const { return has_ended_ && !is_playing() && !unshown_since_; }
    bool is_playing() const;
    bool has_effects() const { return !content_.effects.reach.empty() || has_finite_effect(); }
    bool has_finite_effect() const { return emulator_ && emulator_->has_finite_effect(); }
    /// True while it holds back a screen that it is about to finish.
    bool is_holding() const { return unshown_since_.has_value(); }

    const LayerContent& content() const { return content_; }
    /// Nothing if nothing has happened to the layer since the last call.
    std::optional<LayerUpdate> take_update();

    /// CommandList that the module itself must get. It plays no further until they have gone.
    const std::deque<Command>& commands_to_pass() const { return to_pass_; }
    void forget_first_command_to_pass() { to_pass_.pop_front(); }

    std::vector<std::string> take_warnings() { return std::exchange(warnings_, {}); }
    /// A macro that the stream ran, and whose body is not known. The stream stops there.
    std::optional<int> missing_macro() const { return missing_macro_; }

private:
    void watch_emulator();
    void before(const Command& command);
    void play(Duration until);
    bool is_blank() const;
    void choose_time_to_show();
    void show();
    EffectMasks effect_masks() const;

    const ServerCommands* family_;
    std::unique_ptr<Emulator> emulator_;  ///< Null once stopped.
    Duration origin_;                     ///< When the emulator's clock read zero.
    Duration now_;
    std::deque<Byte> queue_;
    bool is_paused_ = false;
    bool has_ended_ = false;
    int work_left_ = 0;

    NextTime unshown_since_;
    NextTime redrawn_since_;  ///< When it first paused with something lit, after a clear.
    NextTime show_at_;
    bool has_run_commands_ = false;  ///< These are since it was last shown.
    bool has_cleared_ = false;
    bool has_just_cleared_ = false;
    bool has_repeated_ = false;
    bool has_set_power_ = false;

    LayerContent content_;
    std::optional<LayerEvents> events_;
    std::deque<Command> to_pass_;
    std::vector<std::string> warnings_;
    std::string last_warning_;
    std::optional<int> missing_macro_;
};

InputError unknown_macro(int number);

/// `model` with no busy times, so that only ordered waits and effects take any.
Model without_busy_times(Model model);

}  // namespace vfd
