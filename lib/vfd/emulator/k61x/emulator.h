#pragma once

#include "vfd/emulator/emulator.h"
#include "vfd/emulator/k61x/drawing.h"
#include "vfd/emulator/k61x/scroller.h"
#include "vfd/emulator/k61x/window.h"

namespace vfd::k61x {

class Emulator final : public vfd::Emulator {
public:
    /// Where macros that call each other without end are stopped.
    static constexpr int deepest_macro = 16;
    static constexpr int most_macro_bytes = 16384;

    explicit Emulator(const Model& module)
        : vfd::Emulator(module), state_{Drawing(model(), Surface(model().screen))} {}

    void power_up(const Eeprom& stored) override;
    Bitmap screen() const override;
    double brightness() const override;
    bool has_finite_effect() const override;
    void cover(Bitmap& screen) const override;
    Rect effect_area() const override;
    std::vector<Command> commands_to_rest() const override;

private:
    /// All that a reset puts back.
    struct State {
        Drawing drawing;
        std::array<Window, 2> windows;
        int window = 0;
        Scroller scroller;
        Blinker cursor = cursor_blinker();
        Stepper fade{0};
        int level = 7;
        int fade_target = 7;
        bool powered = true;
        bool testing = false;
    };

    void wake() override;
    void execute(const Command& command) override;
    NextTime next_effect_step() const override;
    void step_effects() override;
    Surface& surface() override { return state_.drawing.memory(); }
    Paint paint_in_view() const override;

    /// Effects keep the datasheet's times on a clock of their own, which may run fast or slow.
    Duration effect_time() const;
    NextTime next_in_effect_time() const;

    void control(const Command& command);
    void reset();
    void write_eeprom(const Command& command);
    void store_macro(int number, const Bytes& body);
    void run_macro(int number);
    void start_fade(int operand);
    void wait(int operand);
    bool still_running(int effect) const;

    State state_;
    int macro_depth_ = 0;
    int macro_bytes_left_ = most_macro_bytes;
};

}  // namespace vfd::k61x
