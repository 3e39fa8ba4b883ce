#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "vfd/emulator/eeprom.h"
#include "vfd/emulator/surface.h"
#include "vfd/emulator/timers.h"
#include "vfd/protocol/decoder.h"
#include "vfd/raster/bitmap.h"

namespace vfd {

/// What a stream has done to the screen, leaving out the effects that only cover it.
struct Paint {
    Bitmap dots;                           ///< The part of memory that is in view.
    Bitmap painted;                        ///< Since the last Paint was taken.
    std::vector<OwnCharacter> characters;  ///< Those wholly in view.
    std::optional<int> brightness;         ///< The level, if it was set since then.
    std::optional<bool> power;             ///< Likewise.
};

/// A module's firmware: bytes in, a screen out, on a clock of its own that starts at zero.
class Emulator {
public:
    struct Hooks {
        /// Before and after each command that runs, those in macros too.
        std::function<void(const Command&)> about_to_run;
        std::function<void(const Command&)> ran;
        /// After each step of something timed.
        std::function<void()> stepped;
        /// When it does something that a user would not expect.
        std::function<void(const std::string&)> notice;
        /// When it is told to run a macro that is not stored here.
        std::function<void(int)> missing_macro;
    };

    static std::unique_ptr<Emulator> create(const Model& model);

    Emulator(const Emulator&) = delete;
    Emulator& operator=(const Emulator&) = delete;
    virtual ~Emulator() = default;

    /// Switches on with this in EEPROM, and starts what it says to do at power-up.
    virtual void power_up(const Eeprom& stored) { eeprom_ = stored; }

    /// Replaces what is in EEPROM, and starts nothing.
    void set_eeprom(const Eeprom& stored) { eeprom_ = stored; }

    /// From now on it gives these answers to the open questions.
    void set_behaviour(const FirmwareBehaviour& behaviour) { model_.behaviour = behaviour; }

    /// Takes a byte now. It must not be busy.
    void accept(Byte byte);

    /// Takes the bytes one by one, letting time pass until each is dealt with. Gives that time.
    Duration play(ByteSpan bytes);
    Duration play(Byte byte) { return play({&byte, 1}); }

    /// Lets time pass until it is not busy and every effect that has an end has ended.
    void settle();

    void advance_to(Duration time);

    Duration now() const { return now_; }
    bool busy() const { return ready_at_ > now_ || !work_.empty(); }
    /// When it may stop being busy. Nothing if it is not busy.
    NextTime next_ready() const { return busy() ? NextTime(ready_at_) : std::nullopt; }

    /// When an effect next takes a step, or it may stop being busy.
    NextTime next_change() const { return earliest({next_effect_step(), next_ready()}); }
    /// True while an effect runs that will end by itself.
    virtual bool has_finite_effect() const { return false; }

    /// What the glass shows now.
    virtual Bitmap screen() const = 0;
    /// 1 is the usual full brightness.
    virtual double brightness() const = 0;

    /// From now on it keeps what take_paint() needs, which costs time and memory.
    void record_paint() { surface().start_recording(); }
    Paint take_paint();
    /// Lays the cursor, windows, blinks and the like over `screen`.
    virtual void cover(Bitmap& screen) const = 0;
    /// Holds every dot that an effect covers or will change. Empty if there is no such effect.
    virtual Rect effect_area() const = 0;

    /// The commands that would bring it to the state that streams end in.
    virtual std::vector<Command> commands_to_rest() const = 0;

    const Model& model() const { return model_; }
    const Decoder& decoder() const { return decoder_; }
    const Eeprom& eeprom() const { return eeprom_; }

    Hooks hooks;
    /// Charged for running a macro that is not stored here, when a real module may have it.
    Duration missing_macro_time{};

protected:
    explicit Emulator(Model model) : model_(std::move(model)), decoder_(model_) {}

    /// Called before each byte from the line.
    virtual void wake() = 0;
    virtual void execute(const Command& command) = 0;

    virtual NextTime next_effect_step() const = 0;
    virtual void step_effects() = 0;

    virtual Surface& surface() = 0;
    /// Fills in the dots, the painted dots and the characters.
    virtual Paint paint_in_view() const = 0;
    void record_brightness(int level) { brightness_set_ = level; }
    void record_power(bool on) { power_set_ = on; }

    /// Passes a byte through `decoder`, and runs the command that it completes.
    void interpret(Decoder& decoder, Byte byte);

    /// Stays busy for that much longer.
    void occupy(Duration time) { ready_at_ = std::max(ready_at_, now_) + time; }

    /// Calls `step` each time the busy time is over, and takes no byte, until it returns false.
    /// Work begun inside a step ends before that step is called again.
    void begin_work(std::function<bool()> step) { work_.push_back(std::move(step)); }

    void notice(const std::string& message) const;

    const Modes& modes() const { return decoder_.modes(); }
    void set_modes(const Modes& modes) { decoder_.set_modes(modes); }
    Eeprom& writable_eeprom() { return eeprom_; }

private:
    void finish_work();
    void do_work();

    Model model_;
    Decoder decoder_;
    Eeprom eeprom_;
    Duration now_{};
    Duration ready_at_{};
    std::deque<std::function<bool()>> work_;
    std::optional<int> brightness_set_;
    std::optional<bool> power_set_;
};

}  // namespace vfd
