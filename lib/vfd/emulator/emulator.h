#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <string>

#include "vfd/emulator/eeprom.h"
#include "vfd/emulator/timers.h"
#include "vfd/protocol/decoder.h"
#include "vfd/raster/bitmap.h"

namespace vfd {

/// A module's firmware: bytes in, a screen out, on a clock of its own that starts at zero.
class Emulator {
public:
    struct Hooks {
        /// After each command that runs, those in macros too.
        std::function<void(const Command&)> ran;
        /// After each step of something timed.
        std::function<void()> stepped;
        /// When it does something that a user would not expect.
        std::function<void(const std::string&)> notice;
    };

    static std::unique_ptr<Emulator> create(const Model& model);

    Emulator(const Emulator&) = delete;
    Emulator& operator=(const Emulator&) = delete;
    virtual ~Emulator() = default;

    /// Switches on with this in EEPROM, and starts what it says to do at power-up.
    virtual void power_up(const Eeprom& stored) { eeprom_ = stored; }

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

    /// What the glass shows now.
    virtual Bitmap screen() const = 0;
    /// 1 is the usual full brightness.
    virtual double brightness() const = 0;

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
    virtual bool has_finite_effect() const { return false; }
    virtual void step_effects() = 0;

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
};

}  // namespace vfd
