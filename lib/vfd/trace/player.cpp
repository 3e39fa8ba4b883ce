#include "vfd/trace/player.h"

#include <utility>

namespace vfd {

Player::Player(const Model& model, ShowFrame show) : emulator_(Emulator::create(model)) {
    watch(std::move(show));
}

void Player::watch(ShowFrame show) {
    show_ = std::move(show);
    if (show_) {
        emulator_->hooks.stepped = [this] { show_change(); };
        emulator_->hooks.ran = [this](const Command& command) {
            if (command.spec->payload != Payload::Characters) {
                show_change();
            }
        };
    }
}

void Player::show_change() {
    Bitmap screen = emulator_->screen();
    if (shown_ ? screen != *shown_ : screen.count_lit() > 0) {
        show_(screen);
        shown_ = std::move(screen);
    }
}

void Player::item(const Item& item, const Modes& modes, const std::optional<Duration>& /*time*/) {
    constexpr std::size_t most_held = 10'000;
    if (held_.size() == most_held) {
        catch_up();
    }
    if (!knows_firmware_ && (modes.window != 0 || !held_.empty())) {
        held_.push_back(item.wire);
    } else {
        play(item.wire);
    }
}

void Player::remark(const Remark& remark, std::optional<Duration> /*time*/) {
    if (remark.behaviour) {
        emulator_->set_behaviour(*remark.behaviour);
        knows_firmware_ = true;
        catch_up();
    }
}

void Player::catch_up() {
    for (const Bytes& bytes : std::exchange(held_, {})) {
        play(bytes);
    }
}

void Player::play(ByteSpan bytes) {
    emulator_->play(bytes);
    if (show_) {
        show_change();
    }
}

void Player::restart(ShowFrame show) {
    catch_up();
    const std::unique_ptr<Emulator> old =
        std::exchange(emulator_, Emulator::create(emulator_->model()));
    emulator_->hooks = old->hooks;
    watch(std::move(show));
    emulator_->power_up(old->eeprom());
}

void Player::finish(Duration endless_time) {
    catch_up();
    emulator_->settle();
    emulator_->advance_to(emulator_->now() + endless_time);
    if (show_ && !shown_) {
        show_(emulator_->screen());
    }
}

}  // namespace vfd
