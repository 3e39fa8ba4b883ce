#pragma once

#include <memory>
#include <optional>

#include "vfd/serve/refresh.h"

namespace vfd {

/// What the module is taken to show, and the bytes that change it or put it right. Each call gives
/// whole commands.
class ScreenUpdater {
public:
    /// `model` must outlive it.
    ScreenUpdater(const Model& model, const Techniques& techniques);

    /// A stream that stands alone and draws `scene`.
    static Bytes snapshot(const Model& model, const Techniques& techniques, const Scene& scene);

    const ServerCommands& family() const { return *family_; }

    const Scene& shown() const { return shown_; }
    /// It counts from the next repaint.
    void plan_for(const LinkFigures& link) { family_->plan_for(link); }

    /// The difference from what is shown.
    Bytes update(Scene scene);
    /// Takes `scene` as shown, for a refresh to make it so.
    void assume(Scene scene);

    /// A step will take about as long as `step_bytes` bytes.
    void begin_refresh(int step_bytes) { refresh_.emplace(*model_, *family_, step_bytes); }
    /// Has the refresh that was just begun stop the module's effects too.
    void stop_effects_too() { refresh_.value().stop_effects_too(); }
    /// A refresh that stops effects, for straight after end_any_command().
    void begin_repaint(int step_bytes);
    bool is_refreshing() const { return refresh_ && !refresh_->is_over(); }
    Bytes refresh_step();

    /// Ends any command that the module is inside, with `times` the usual number of fillers.
    Bytes end_any_command(int times);
    Bytes reset();
    /// A few bytes that only move the cursor.
    Bytes harmless_bytes();
    /// Sending it moves the cursor.
    StepCheck step_check();
    /// Leaves the module in the state that streams end in.
    Bytes put_to_rest();

    /// A command that is not about the screen.
    Bytes pass(const Command& command);

private:
    void drop_unwritable(Scene& scene) const;
    void follow_scroll(const Scene& scene);
    void draw(const Scene& scene);
    std::vector<Character> characters_to_write(const Scene& scene);
    bool is_shown(const Character& character) const;
    Target target_for(const Scene& scene, std::span<const Character> written) const;
    void learn(std::span<const Character> written);
    Bytes take();
    /// What the painter has, and then these, after which it must start afresh.
    Bytes take_with(const CommandList& commands);
    void renew_painter();

    const Model* model_;
    std::unique_ptr<ServerCommands> family_;
    Scene shown_;
    std::optional<Refresh> refresh_;
};

}  // namespace vfd
