#include "vfd/lcd/matrix_orbital.h"

#include <fmt/core.h>

#include <algorithm>

namespace vfd {
namespace {

constexpr Byte command_prefix = 0xFE;

enum Code : Byte {
    LightOn = 0x42,
    LightOff = 0x46,
    Move = 0x47,
    ShowCursor = 0x4A,
    HideCursor = 0x4B,
    Define = 0x4E,
    Contrast = 0x50,
    Clear = 0x58,
    Brightness = 0x99,
};

/// Questions about the type, which LCDd does without; wrapping, scrolling, blinking and an output.
constexpr auto ignored_codes = std::to_array<Byte>(
    {0x35, 0x36, 0x37, 0x43, 0x44, Contrast, 0x51, 0x52, 0x53, 0x54, 0x56, 0x57});

std::size_t operand_count(Byte code) {
    switch (code) {
        case LightOn:
        case Contrast:
        case Brightness:
            return 1;
        case Move:
            return 2;
        case Define:
            return 1 + custom_character_size.height;
        default:
            return 0;
    }
}

}  // namespace

MatrixOrbital::MatrixOrbital(Size cells, std::function<void(const std::string&)> warn)
    : warn_(std::move(warn)),
      frame_{.size = cells, .codes = Bytes(cells.width * cells.height, ' ')} {}

void MatrixOrbital::feed(ByteSpan bytes) {
    for (const Byte byte : bytes) {
        if (command_.empty() && byte != command_prefix) {
            put_character(byte);
            continue;
        }
        command_.push_back(byte);
        if (command_.size() >= 2 && command_.size() == 2 + operand_count(command_[1])) {
            run_command(command_[1], ByteSpan(command_).subspan(2));
            command_.clear();
        }
    }
}

void MatrixOrbital::note_quiet(Duration time) {
    if (time >= longest_command) {
        command_.clear();  // The next LCDd's first bytes are not its operands.
    }
    if (time >= frame_gap && command_.empty()) {
        end_frame();
    }
}

std::optional<Byte> MatrixOrbital::code_of_key(long long key) {
    constexpr int most_keys = 25;
    return key >= 1 && key <= most_keys ? std::optional(static_cast<Byte>('A' + key - 1))
                                        : std::nullopt;
}

void MatrixOrbital::put_character(Byte code) {
    const Size size = frame_.size;
    if (!Rect::at({}, size).contains(cursor_)) {
        warn_once(fmt::format("LCDd writes outside the {}x{} cells", size.width, size.height));
        return;
    }
    frame_.codes[cursor_.y * size.width + cursor_.x++] = code;
    is_frame_open_ = true;
}

void MatrixOrbital::run_command(Byte code, ByteSpan operands) {
    switch (code) {
        case LightOn:
        case LightOff:
            end_frame();
            frame_.brightness = code == LightOn ? LcdFrame::full_brightness : 0;
            break;
        case Brightness:
            end_frame();
            frame_.brightness = operands[0];
            break;
        case Move:
            cursor_ = {operands[0] - 1, operands[1] - 1};
            // LCDd places the cursor before it writes a frame's text, and does not put it back.
            if (last_code_ == ShowCursor) {
                frame_.underline = cursor_;
            }
            break;
        case ShowCursor:
        case HideCursor:
            frame_.underline = code == ShowCursor ? std::optional(cursor_) : std::nullopt;
            break;
        case Define:
            std::ranges::copy(operands.subspan(1),
                              frame_.custom[operands[0] % frame_.custom.size()].begin());
            break;
        case Clear:
            std::ranges::fill(frame_.codes, ' ');
            cursor_ = {};
            break;
        default:
            if (std::ranges::count(ignored_codes, code) == 0) {
                warn_once(fmt::format("LCDd sends the unknown command FE {:02X}", code));
            }
    }
    last_code_ = code;
    is_frame_open_ = true;
}

void MatrixOrbital::end_frame() {
    if (std::exchange(is_frame_open_, false)) {
        whole_ = frame_;
    }
}

void MatrixOrbital::warn_once(const std::string& message) {
    if (const auto warn = std::exchange(warn_, nullptr)) {
        warn(message);
    }
}

}  // namespace vfd
