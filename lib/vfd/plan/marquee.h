#pragma once

#include <functional>
#include <optional>
#include <string>

#include "vfd/plan/frame_clock.h"
#include "vfd/plan/planner.h"

namespace vfd {

struct MarqueeOptions {
    TextStyle style;
    double dots_per_second = 35;
    /// For a byte. Nothing for a preview, which takes no time to send and is shown each step.
    std::optional<Duration> wire_time;
};

/// Runs a line that is too long for its box across it. The module scrolls it where it can do so
/// evenly. Otherwise each step is written on time. Right-to-left text comes in from the left.
class Marquee {
public:
    using Write = std::function<void(ByteSpan)>;
    /// Says whether the next screen is waiting. An empty one means that none can cut the line
    /// short.
    using NextScreenWaits = std::function<bool()>;

    static constexpr int for_ever = 0;

    /// All the references must outlive it.
    Marquee(const Model& model, Planner& planner, const Layout& layout, MarqueeOptions options,
            Playback& world, Write write);
    Marquee(const Marquee&) = delete;
    Marquee& operator=(const Marquee&) = delete;

    /// Gives true, with the box blank, after `passes`. Gives false as soon as the next screen
    /// waits; if the next call has the same `text`, it goes on from there, as for a title that is
    /// polled.
    bool run(const std::u32string& text, const Row& line, int passes,
             const NextScreenWaits& next_screen_waits);

    /// Says that something else has been drawn since it gave way.
    void forget() { progress_.reset(); }

private:
    struct Progress {
        std::u32string text;
        FrameClock clock;
        bool by_module = false;
        long long passes_made = 0;
        /// While the module scrolls: when it will have finished this pass.
        std::optional<Duration> pass_ends;
        /// While the host steps: the dots that the line has moved in this pass, and how many of
        /// them have been drawn.
        int dots_moved = 0;
        int dots_drawn = 0;
    };

    void start(const std::u32string& text);
    bool start_module_pass(const Row& line, bool may_be_cut_short);
    bool await_module_pass(const NextScreenWaits& next_screen_waits);
    bool step_through_pass(const Row& line, const NextScreenWaits& next_screen_waits);
    Bytes draw_step(const Row& line, int x, int dots);
    void write_step(const Bytes& bytes);

    const Model* model_;
    Planner* planner_;
    const Layout* layout_;
    MarqueeOptions options_;
    Playback* world_;
    Write write_;
    std::optional<Progress> progress_;
};

}  // namespace vfd
