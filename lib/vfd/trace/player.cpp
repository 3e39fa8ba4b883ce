#include "vfd/trace/player.h"

namespace vfd {

Player::Player(const Model& model, ShowFrame show)
    : emulator_(Emulator::create(model)), show_(std::move(show)) {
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

void Player::item(const Item& item, const Modes& /*modes*/,
                  const std::optional<Duration>& /*time*/) {
    emulator_->play(item.wire);
    if (show_) {
        show_change();
    }
}

void Player::finish(Duration endless_time) {
    emulator_->settle();
    emulator_->advance_to(emulator_->now() + endless_time);
    if (show_ && !shown_) {
        show_(emulator_->screen());
    }
}

}  // namespace vfd
