#pragma once

#include <termios.h>

#include <optional>

namespace vfd::cmd {

/// The terminal's keys, one at a time and without echo, if standard input is our terminal.
class Keyboard {
public:
    Keyboard();
    Keyboard(const Keyboard&) = delete;
    Keyboard& operator=(const Keyboard&) = delete;
    ~Keyboard();

    bool is_present() const { return saved_.has_value(); }

    /// Without waiting.
    std::optional<char> key() const;

private:
    std::optional<termios> saved_;
};

}  // namespace vfd::cmd
