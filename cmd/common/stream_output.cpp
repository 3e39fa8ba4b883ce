#include "common/stream_output.h"

#include <unistd.h>

namespace vfd::cmd {

StreamOutput::StreamOutput(const Model& model) {
    termios settings{};
    if (output_is_window()) {
        preview_ = Emulator::create(model);
    } else if (::tcgetattr(STDOUT_FILENO, &settings) == 0 && (settings.c_oflag & OPOST) != 0) {
        // A port in its default state would turn each 0AH into 0DH 0AH.
        port_settings_ = settings;
        settings.c_oflag &= ~OPOST;
        ::tcsetattr(STDOUT_FILENO, TCSANOW, &settings);
    }
}

StreamOutput::~StreamOutput() {
    if (port_settings_) {
        ::tcsetattr(STDOUT_FILENO, TCSANOW, &*port_settings_);
    }
}

void StreamOutput::write(ByteSpan bytes) {
    has_written_ = true;
    if (preview_) {
        preview_->play(bytes);
        show();
    } else {
        print(as_text(bytes));
    }
}

void StreamOutput::preview_power_up() {
    if (preview_) {
        const Eeprom stored = preview_->eeprom();
        preview_ = Emulator::create(Model(preview_->model()));
        preview_->power_up(stored);
        show();
    }
}

void StreamOutput::show() {
    preview_->settle();
    view_.show(mounting_.turn(preview_->screen()), preview_->brightness());
}

}  // namespace vfd::cmd
