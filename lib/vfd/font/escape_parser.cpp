#include "vfd/font/escape_parser.h"

#include <algorithm>
#include <string_view>
#include <utility>

namespace vfd {
namespace {

constexpr char32_t escape = 0x1B;
constexpr char32_t single_character_csi = 0x9B;

/// Keeps a long run of digits from overflowing.
constexpr int largest_number = 1'000'000;

bool is_intermediate(char32_t character) {
    return character < '0';
}

bool ends_control(char32_t character) {
    return character >= '@';
}

}  // namespace

bool EscapeParser::swallows(char32_t character) {
    completed_.reset();
    if (character == escape || character == single_character_csi) {
        state_ = character == escape ? State::Escape : start_control();
        return true;
    }
    const State state = std::exchange(state_, State::Text);
    if (character < ' ' || (character > '~' && state != State::String)) {
        return false;
    }
    switch (state) {
        case State::Text:
            return false;
        case State::Escape:
            state_ = after_escape(character);
            break;
        case State::Intermediate:
            state_ = is_intermediate(character) ? state : State::Text;
            break;
        case State::Control:
            state_ = in_control(character);
            break;
        case State::PrivateControl:
            state_ = ends_control(character) ? State::Text : state;
            break;
        case State::String:
            state_ = state;
            break;
    }
    return true;
}

EscapeParser::State EscapeParser::start_control() {
    sequence_ = {};
    number_index_ = 0;
    return State::Control;
}

EscapeParser::State EscapeParser::after_escape(char32_t character) {
    if (character == '[') {
        return start_control();
    }
    if (std::u32string_view(U"]PX^_").find(character) != std::u32string_view::npos) {
        return State::String;
    }
    if (character == '7' || character == '8') {
        completed_ = ControlSequence{.final = character == '7' ? U's' : U'u'};
    } else if (character == 'c') {
        completed_ = ControlSequence{.final = 'J', .numbers = {2}};
    }
    return is_intermediate(character) ? State::Intermediate : State::Text;
}

EscapeParser::State EscapeParser::in_control(char32_t character) {
    if (ends_control(character)) {
        sequence_.final = character;
        completed_ = sequence_;
        return State::Text;
    }
    if (character == ';') {
        ++number_index_;
    } else if (character < '0' || character > '9') {
        return State::PrivateControl;
    } else if (number_index_ < sequence_.numbers.size()) {
        int& number = sequence_.numbers[number_index_];
        number = std::min(number * 10 + static_cast<int>(character - '0'), largest_number);
    }
    return State::Control;
}

}  // namespace vfd
