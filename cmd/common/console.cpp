#include "common/console.h"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "vfd/base/output_file.h"
#include "vfd/base/strings.h"
#include "vfd/base/utf8.h"

namespace vfd::cmd {
namespace {

winsize window_size() {
    winsize size{};
    ::ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
    return size;
}

}  // namespace

std::string_view environment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

void Console::note(std::string_view message) const {
    std::fputs(fmt::format("{}: {}\n", program_, printable(message)).c_str(), stderr);
}

void Console::warn(std::string_view message) const {
    note(fmt::format("warning: {}", message));
}

void Console::fail(const Error& error) const {
    note(error.what());
    for (const std::string_view line : split_lines(error.remedy())) {
        std::fputs(fmt::format("  {}\n", printable(line)).c_str(), stderr);
    }
}

void print(std::string_view text) {
    write_all(STDOUT_FILENO, as_bytes(text), "standard output");
}

bool output_is_window() {
    termios settings{};
    if (::tcgetattr(STDOUT_FILENO, &settings) != 0) {
        return false;
    }
    const char* name = ::ttyname(STDOUT_FILENO);
    const bool is_pty = name != nullptr && std::string_view(name).starts_with("/dev/pts/");
    const bool is_ours = ::tcgetpgrp(STDOUT_FILENO) >= 0;
    // A pty that stands for a module is raw and has no size.
    return is_ours || window_size().ws_col > 0 || (is_pty && (settings.c_lflag & ECHO) != 0);
}

void refuse_waiting_for_keyboard(std::string_view what) {
    if (::tcgetpgrp(STDIN_FILENO) >= 0) {
        throw UsageError(fmt::format("{} is needed", what),
                         "name a file or pipe one in; --help has examples");
    }
}

void ScreenView::show(const Bitmap& screen, double brightness) {
    const bool redraws = output_is_window() && environment("TERM") != "dumb";
    std::string text = to_terminal_text(
        screen,
        {.columns = window_size().ws_col, .colour = redraws && environment("NO_COLOR").empty()},
        brightness);
    if (text == last_) {
        return;
    }
    last_ = text;
    const auto lines = static_cast<int>(std::count(text.begin(), text.end(), '\n'));
    if (redraws && screen.width() / 2 + 2 > window_size().ws_col && window_size().ws_col > 0) {
        text = "\x1B[?7l" + text + "\x1B[?7h";  // Cut off at the right, as wrapping would ruin it.
    }
    print(redraws && lines_ > 0 ? fmt::format("\x1B[{}A\r{}", lines_, text) : text);
    lines_ = lines;
}

}  // namespace vfd::cmd
