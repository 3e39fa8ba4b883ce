#pragma once

#include <string>
#include <string_view>

#include "vfd/base/error.h"
#include "vfd/image/screen_output.h"

namespace vfd::cmd {

/// A program's messages, on standard error. Whatever they quote is made safe for a terminal.
class Console {
public:
    explicit Console(std::string_view program) : program_(program) {}

    void note(std::string_view message) const;
    void warn(std::string_view message) const;
    void fail(const Error& error) const;

    std::string_view program() const { return program_; }

private:
    std::string_view program_;
};

/// An environment variable's value, or nothing.
std::string_view environment(const char* name);

/// Writes to standard output at once. Throws like write_all.
void print(std::string_view text);

/// True if standard output is a terminal that a person looks at, and not a port.
bool output_is_window();

/// Throws UsageError if standard input is a terminal, where nobody could type `what`.
void refuse_waiting_for_keyboard(std::string_view what);

/// Draws screens on standard output: each over the last in a window, else one after another.
class ScreenView {
public:
    void show(const Bitmap& screen, double brightness);

    /// Leaves the last screen where it is, as something else was written below it.
    void keep_last() { lines_ = 0; }

private:
    std::string last_;
    int lines_ = 0;
};

}  // namespace vfd::cmd
