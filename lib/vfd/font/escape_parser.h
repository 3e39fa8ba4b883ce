#pragma once

#include <array>
#include <cstddef>
#include <optional>

namespace vfd {

/// ESC [, up to two numbers and a final character, such as ESC [ 20 G.
struct ControlSequence {
    char32_t final = 0;
    std::array<int, 2> numbers{};  ///< 0 where one is left out.
};

/// Finds a terminal's escape sequences in text, after ECMA-48. Any control character ends a
/// sequence, so that a broken one hides no more than the rest of its line.
class EscapeParser {
public:
    /// True if the character is part of a sequence, and so no text.
    bool swallows(char32_t character);

    /// The sequence that the last character completed, unless it is private to some terminal.
    /// ESC 7 and ESC 8, which save and restore the cursor, are given as ESC [ s and ESC [ u,
    /// and ESC c, a reset, as ESC [ 2 J.
    const std::optional<ControlSequence>& completed() const { return completed_; }

private:
    enum class State { Text, Escape, Intermediate, Control, PrivateControl, String };

    State start_control();
    State after_escape(char32_t character);
    State in_control(char32_t character);

    State state_ = State::Text;
    ControlSequence sequence_;
    std::size_t number_index_ = 0;
    std::optional<ControlSequence> completed_;
};

}  // namespace vfd
