#pragma once

#include <termios.h>

#include <memory>
#include <optional>

#include "common/console.h"
#include "vfd/emulator/emulator.h"
#include "vfd/raster/mounting.h"

namespace vfd::cmd {

/// A filter's standard output: the bytes, or in a terminal window the screen that they draw.
class StreamOutput {
public:
    explicit StreamOutput(const Model& model);
    StreamOutput(const StreamOutput&) = delete;
    StreamOutput& operator=(const StreamOutput&) = delete;
    ~StreamOutput();

    /// Says how the module is mounted. The bytes are not changed by it.
    void preview_as(Mounting mounting) { mounting_ = mounting; }

    void write(ByteSpan bytes);

    /// In a window, shows what the module would show after being switched off and on.
    void preview_power_up();

    bool is_preview() const { return preview_ != nullptr; }
    bool has_written() const { return has_written_; }

private:
    void show();

    std::unique_ptr<Emulator> preview_;
    ScreenView view_;
    Mounting mounting_;
    std::optional<termios> port_settings_;
    bool has_written_ = false;
};

}  // namespace vfd::cmd
