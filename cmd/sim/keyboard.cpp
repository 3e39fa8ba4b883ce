#include "sim/keyboard.h"

#include "vfd/base/descriptor.h"

namespace vfd::cmd {

Keyboard::Keyboard() {
    termios settings{};
    // A job in the background would be stopped for touching the terminal.
    if (::tcgetpgrp(STDIN_FILENO) == ::getpgrp() && ::tcgetattr(STDIN_FILENO, &settings) == 0) {
        saved_ = settings;
        settings.c_lflag &= ~(ICANON | ECHO);
        ::tcsetattr(STDIN_FILENO, TCSANOW, &settings);
    }
}

Keyboard::~Keyboard() {
    if (saved_) {
        ::tcsetattr(STDIN_FILENO, TCSANOW, &*saved_);
    }
}

std::optional<char> Keyboard::key() const {
    char typed = 0;
    const bool has_key = saved_ &&
                         (poll_for(STDIN_FILENO, POLLIN, Duration::zero()) & POLLIN) != 0 &&
                         ::read(STDIN_FILENO, &typed, 1) == 1;
    return has_key ? std::optional(typed) : std::nullopt;
}

}  // namespace vfd::cmd
