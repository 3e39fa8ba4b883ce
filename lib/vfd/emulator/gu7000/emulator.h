#pragma once

#include "vfd/emulator/emulator.h"
#include "vfd/emulator/gu7000/memory.h"

namespace vfd::gu7000 {

class Emulator final : public vfd::Emulator {
public:
    explicit Emulator(const Model& module)
        : vfd::Emulator(module), state_{Memory(model(), Surface(model().memory()))} {}

    Bitmap screen() const override;
    double brightness() const override;
    void cover(Bitmap& screen) const override;
    Rect effect_area() const override;
    std::vector<Command> commands_to_rest() const override;

private:
    enum class Blink { Off, Blank, Reverse };
    enum class Saver { Off, Dark = 2, Lit, Alternate };

    /// All that a reset puts back.
    struct State {
        Memory memory;
        int view = 0;  ///< The first byte of memory that the glass shows.
        int level = 8;
        int slowness = 0;
        bool powered = true;
        std::array<bool, 5> shows_cursor{};  ///< For each cursor_owner().
        Blinker cursor = cursor_blinker();
        Blink blink = Blink::Off;
        Blinker blinker{tick, tick};
        Saver saver = Saver::Off;
        Blinker saver_blinker{2s, 2s};
    };

    void wake() override;
    void execute(const Command& command) override;
    NextTime next_effect_step() const override;
    void step_effects() override;
    Surface& surface() override { return state_.memory.surface(); }
    Paint paint_in_view() const override;

    void control(const Command& command);
    void reset();
    /// The window whose setting decides whether the cursor shows.
    int cursor_owner() const;
    bool cursor_shows() const;
    void finish_slide();
    void scroll_view(int bytes, int count, Duration interval);
    void blink(const Arguments& args);
    Bitmap viewed(const Bitmap& memory) const;

    State state_;
};

}  // namespace vfd::gu7000
