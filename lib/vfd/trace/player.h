#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "vfd/emulator/emulator.h"
#include "vfd/trace/sink.h"

namespace vfd {

/// Plays a trace on an emulator.
class Player final : public TraceSink {
public:
    using ShowFrame = std::function<void(const Bitmap&)>;

    /// `show`, if given, gets the screen each time that a command or an effect changes it.
    explicit Player(const Model& model, ShowFrame show = {});

    void item(const Item& item, const Modes& modes, const std::optional<Duration>& time) override;
    void remark(const Remark& remark, std::optional<Duration> time) override;

    /// Plays what it has held back.
    void catch_up();

    /// Switches the module off and on, keeping its EEPROM and the hooks. `show` gets the screens
    /// from here on.
    void restart(ShowFrame show = {});

    /// Lets effects end, and endless ones go on for `endless_time`.
    void finish(Duration endless_time);

    /// After all the items so far.
    Emulator& emulator() {
        catch_up();
        return *emulator_;
    }

private:
    void watch(ShowFrame show);
    void play(ByteSpan bytes);
    void show_change();

    std::unique_ptr<Emulator> emulator_;
    ShowFrame show_;
    std::optional<Bitmap> shown_;
    /// From the first use of a user window, items wait until the trace shows which corner its
    /// cursor positions count from.
    std::vector<Bytes> held_;
    bool knows_firmware_ = false;
};

}  // namespace vfd
