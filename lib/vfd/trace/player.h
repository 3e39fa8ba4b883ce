#pragma once

#include <functional>
#include <memory>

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

    /// Lets effects end, and endless ones go on for `endless_time`.
    void finish(Duration endless_time);

    Emulator& emulator() { return *emulator_; }

private:
    void show_change();

    std::unique_ptr<Emulator> emulator_;
    ShowFrame show_;
    std::optional<Bitmap> shown_;
};

}  // namespace vfd
