#include "vfd/serve/stream_player.h"

#include <fmt/core.h>

#include "vfd/protocol/encode.h"

namespace vfd {
namespace {

/// How long the drawing after a clear gets to finish: less than a viewer notices as delay.
constexpr Duration redraw_time = 10ms;
/// How long a blank screen waits for drawing: enough for a shell to start the next program.
constexpr Duration blank_time = 60ms;
/// A stream that never pauses, and never clears, is shown this often.
constexpr Duration flood_time = 30ms;
/// One that clears is shown just before a clear, unless the next is further off than this.
constexpr Duration longest_hold = 200ms;

/// The work of one turn, a few milliseconds at most. A byte is one unit.
constexpr int work_per_turn = 32 * 1024;
constexpr int work_per_command = 32;

}  // namespace

InputError unknown_macro(int number) {
    return InputError(
        fmt::format("the server cannot run macro {}, as it has not seen it stored", number),
        "give the server the stream that stores it, with --macros FILE");
}

Model without_busy_times(Model model) {
    model.timing = {.tick = model.timing.tick};
    return model;
}

StreamPlayer::StreamPlayer(const Model& model, const ServerCommands& family, const Eeprom& stored,
                           int brightness, Duration now)
    : family_(&family),
      emulator_(Emulator::create(without_busy_times(model))),
      origin_(now),
      now_(now),
      content_(LayerContent::empty(model.screen.width)) {
    emulator_->set_eeprom(stored);
    emulator_->record_paint();
    emulator_->play(plain_bytes(family.brightness(brightness)));
    emulator_->take_paint();
    watch_emulator();
}

void StreamPlayer::watch_emulator() {
    Emulator::Hooks& hooks = emulator_->hooks;
    hooks.about_to_run = [this](const Command& command) { before(command); };
    hooks.stepped = [this] { unshown_since_ = unshown_since_.value_or(now_); };
    hooks.missing_macro = [this](int number) { missing_macro_ = number; };
    hooks.notice = [this](const std::string& message) {
        if (std::exchange(last_warning_, message) != message) {
            warnings_.push_back(message);
        }
    };
}

void StreamPlayer::before(const Command& command) {
    const ServerCommands::Role role = family_->role_of(command);
    const bool clears = role == ServerCommands::Role::Clears;
    // In a stream that never pauses, a clear is the one sign that a screen has just ended.
    if (clears && !has_just_cleared_ && unshown_since_ && now_ >= *unshown_since_ + redraw_time &&
        !is_blank()) {
        show();
    }
    if (role == ServerCommands::Role::PassesThrough) {
        to_pass_.push_back(command);
    }
    has_just_cleared_ = clears;
    has_cleared_ = has_cleared_ || clears;
    has_repeated_ = has_repeated_ || role == ServerCommands::Role::Repeats;
    has_set_power_ = has_set_power_ || role == ServerCommands::Role::SetsPower;
    has_run_commands_ = true;
    unshown_since_ = unshown_since_.value_or(now_);
    work_left_ -= work_per_command;
}

void StreamPlayer::write(ByteSpan bytes, Duration now) {
    if (has_ended_) {
        return;
    }
    if (queue_.empty()) {
        now_ = now;
        emulator_->advance_to(now - origin_);
    }
    queue_.insert(queue_.end(), bytes.begin(), bytes.end());
    is_paused_ = false;
}

std::optional<int> StreamPlayer::skip(ByteSpan bytes, Duration now) {
    now_ = now;
    emulator_->advance_to(now - origin_);
    emulator_->play(bytes);
    origin_ = now - emulator_->now();
    is_paused_ = true;
    to_pass_.clear();
    warnings_.clear();
    return std::exchange(missing_macro_, std::nullopt);
}

void StreamPlayer::set_eeprom(const Eeprom& stored) {
    if (emulator_) {
        emulator_->set_eeprom(stored);
    }
}

void StreamPlayer::stop() {
    if (emulator_ && unshown_since_) {
        show();
    }
    if (!std::exchange(content_.effects, {}).reach.empty() && !events_) {
        events_.emplace();
    }
    emulator_.reset();
    queue_.clear();
    to_pass_.clear();
    has_ended_ = true;
}

bool StreamPlayer::is_playing() const {
    return emulator_ && (!queue_.empty() || emulator_->busy() || !to_pass_.empty());
}

void StreamPlayer::advance(Duration now) {
    if (!emulator_) {
        return;
    }
    now_ = now;
    play(now - origin_);
    if (missing_macro_) {
        stop();
    } else if (unshown_since_) {
        choose_time_to_show();
        if (now >= show_at_) {
            show();
        }
    }
}

/// A byte that waited in the queue is played at the moment when the emulator was ready for it.
void StreamPlayer::play(Duration until) {
    for (work_left_ = work_per_turn; work_left_ > 0 && !missing_macro_; --work_left_) {
        const NextTime ready = emulator_->next_ready();
        if (ready && *ready <= until) {
            emulator_->advance_to(*ready);
        } else if (!ready && !queue_.empty() && to_pass_.empty()) {
            emulator_->accept(queue_.front());
            queue_.pop_front();
        } else {
            emulator_->advance_to(until);
            return;
        }
    }
}

bool StreamPlayer::is_blank() const {
    return emulator_->screen().count_lit() == 0;
}

void StreamPlayer::choose_time_to_show() {
    const bool waits = emulator_->busy() || !to_pass_.empty();
    const bool has_played_all = queue_.empty() && (is_paused_ || has_ended_);
    if (waits || !has_run_commands_ || (has_played_all && (has_ended_ || !has_cleared_))) {
        show_at_ = now_;
    } else if (!has_played_all) {
        show_at_ = *unshown_since_ + (has_cleared_ ? longest_hold : flood_time);
    } else if (is_blank()) {
        show_at_ = *unshown_since_ + blank_time;
    } else {
        redrawn_since_ = redrawn_since_.value_or(now_);
        show_at_ = *redrawn_since_ + redraw_time;
    }
}

NextTime StreamPlayer::next_time() const {
    if (!emulator_) {
        return std::nullopt;
    }
    if (!queue_.empty() && !emulator_->busy() && to_pass_.empty()) {
        return now_;
    }
    const NextTime change = emulator_->next_change();
    return earliest({show_at_, change ? NextTime(*change + origin_) : std::nullopt});
}

void StreamPlayer::show() {
    Paint paint = emulator_->take_paint();
    const int width = paint.dots.width();
    const Columns painted = to_columns(paint.painted, {}, width);
    Columns dots = to_columns(paint.dots, {}, width);
    const bool has_drawn =
        any_in(painted) || dots != content_.dots || paint.brightness || paint.power;
    for (int x = 0; x < width; ++x) {
        content_.painted[x] |= painted[x];
    }
    content_.dots = std::move(dots);
    content_.characters = std::move(paint.characters);
    content_.brightness = paint.brightness ? paint.brightness : content_.brightness;
    content_.power = paint.power ? paint.power : content_.power;
    const EffectMasks effects_before = std::exchange(content_.effects, effect_masks());

    // The commands that only put the modes to rest, as a filter ends, are no screen.
    const bool is_new_screen = has_run_commands_ && (has_drawn || has_repeated_ || has_effects());
    if (is_new_screen || has_drawn || content_.effects != effects_before) {
        const LayerEvents earlier = events_.value_or(LayerEvents{});
        events_ = {.is_new_screen = earlier.is_new_screen || is_new_screen,
                   .sets_brightness = earlier.sets_brightness || paint.brightness,
                   .sets_power = earlier.sets_power || paint.power,
                   .wakes = earlier.wakes || (has_set_power_ && paint.power == true)};
    }
    has_run_commands_ = has_cleared_ = has_repeated_ = has_set_power_ = false;
    unshown_since_ = redrawn_since_ = show_at_ = std::nullopt;
}

std::optional<LayerUpdate> StreamPlayer::take_update() {
    const std::optional<LayerEvents> events = std::exchange(events_, std::nullopt);
    return events ? std::optional(LayerUpdate{content_, *events}) : std::nullopt;
}

/// An effect on the whole screen, such as a blink, keeps to the writer's own dots if it has any.
EffectMasks StreamPlayer::effect_masks() const {
    const Rect area = emulator_->effect_area();
    const Size screen = emulator_->model().screen;
    if (area.empty()) {
        return {};
    }
    const auto covered = [&](bool lit) {
        Bitmap plain(screen, lit);
        emulator_->cover(plain);
        return to_columns(plain, {}, screen.width);
    };
    EffectMasks masks{Columns(screen.width), covered(true), covered(false)};
    if (area.size() == screen && any_in(content_.painted)) {
        masks.reach = content_.painted;
    } else {
        set_rect(masks.reach, area);
    }
    for (int x = 0; x < screen.width; ++x) {
        masks.keeps[x] = (masks.keeps[x] ^ masks.inverts[x]) | ~masks.reach[x];
        masks.inverts[x] &= masks.reach[x];
    }
    return masks;
}

}  // namespace vfd
