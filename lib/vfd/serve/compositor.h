#pragma once

#include <cstdint>
#include <list>

#include "vfd/serve/stream_player.h"

namespace vfd {

/// Puts the writers' layers together into one scene.
///
/// An ordinary writer paints on a backdrop that all share, so the latest paint wins and stays. An
/// overlay lies on top of that for a time.
class Compositor {
public:
    /// Of the writers that have left, this many may still have an effect running or lie on top.
    static constexpr int most_lingering = 16;

    /// `model` and `family` must outlive it.
    Compositor(const Model& model, const ServerCommands& family);

    /// The writer is valid until it is given to remove(). With `notice_time` it is an overlay,
    /// which gives way that long after its latest screen was delivered.
    StreamPlayer& add(std::optional<Duration> notice_time, const Eeprom& stored, Duration now);
    /// What it painted stays. Its effects run on until they end or are painted over.
    void remove(const StreamPlayer& player);
    void remove_notices();

    void advance(Duration now);
    NextTime next_time() const;
    /// True while a writer is about to finish a screen.
    bool is_expecting_change() const;

    Scene scene() const;
    /// Goes up whenever the scene may have changed.
    std::uint64_t version() const { return version_; }
    /// Says that the scene has been delivered up to `version`, or cannot be.
    void start_notice_times(std::uint64_t version, Duration now);

private:
    struct Entry {
        std::unique_ptr<StreamPlayer> player;
        std::optional<Duration> notice_time;
        bool has_left = false;
        bool is_on_top = false;
        std::uint64_t version = 0;  ///< Of its latest screen.
        std::uint64_t height = 0;   ///< The overlay that came up last lies highest.
        NextTime gives_way_at;
    };

    void take_change(Entry& entry);
    void paint_backdrop(const Layer& layer, const LayerChange& change);
    void stop_effects_under(const Columns& painted, const Entry& painter);
    void clear_away();

    const Model* model_;
    const ServerCommands* family_;
    std::list<Entry> entries_;
    Columns dots_;
    std::vector<OwnCharacter> characters_;  ///< Some may be spoiled. No two overlap.
    int brightness_;
    bool powered_ = true;
    std::uint64_t version_ = 0;
};

}  // namespace vfd
