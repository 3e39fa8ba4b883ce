#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "vfd/serve/layer.h"
#include "vfd/serve/pages.h"
#include "vfd/serve/scene.h"

namespace vfd {

struct Layer {
    ClientId id{};
    int process = 0;
    LayerOptions options;
    LayerContent content;
    Rect box;              ///< Around the dots that it may change.
    Duration drawn_at{};   ///< When its latest screen came.
    Duration raised_at{};  ///< When it last came to the top.
    NextTime expires_at;   ///< Of a notice whose time has started.
    /// The stack's versions at which it last set these.
    std::uint64_t brightness_version = 0;
    std::uint64_t power_version = 0;
    bool is_final = false;  ///< Its content will never change again.
};

/// The rules of a shared screen. It shows the layers that have no page, and those of one page.
/// The layer with the latest screen lies on top, but notices lie above all others.
class LayerStack {
public:
    static constexpr std::size_t most_layers = 128;
    static constexpr std::size_t most_pages = 32;

    /// `blank` is the scene without layers.
    LayerStack(Scene blank, std::optional<Duration> page_time);

    /// Puts the layer on top, in place of any other of its name. Only its id, process and options
    /// are taken from `layer`. Throws LinkError if there is no room for it or for its page.
    void put(Layer layer, LayerUpdate screen, Duration now);
    /// Changes a layer where it lies, if it is there.
    void change(ClientId id, LayerUpdate update);
    /// Says that a layer will not change again. Its effects end.
    void finish(ClientId id, Duration now);
    /// Does nothing unless it is a notice whose time has not started.
    void start_notice_time(ClientId id, Duration now);

    /// Takes away the layer of that name, or else the page. Gives what has gone. Throws InputError
    /// if there is neither.
    std::vector<Layer> remove(const std::string& name, Duration now);
    void remove_notices(Duration now);
    /// Turns to a page, and raises it if it could not be seen. Throws InputError if there is none.
    void show(const std::string& page, Duration now);

    /// Ends notices and turns pages.
    void advance(Duration now);
    NextTime next_time() const;

    Scene scene() const;
    /// Goes up whenever the scene may have changed.
    std::uint64_t version() const { return version_; }

    /// From the bottom up.
    const std::vector<Layer>& layers() const { return layers_; }
    /// Null if it is not there.
    const Layer* find(ClientId id) const;
    const Pages& pages() const { return pages_; }
    bool is_shown(const LayerOptions& options) const {
        return options.page.empty() || options.page == pages_.shown();
    }

private:
    using Position = std::vector<Layer>::iterator;

    Position position_of(ClientId id);
    void take_content(Layer& layer, LayerUpdate update);
    void restack();
    void note_change(Duration now);
    template <class Predicate>
    std::vector<Layer> take_out(Predicate is_taken, Duration now);

    void check_room_for_page(const LayerOptions& options) const;
    bool is_page_hidden() const;
    void drop_hidden(Duration now);
    bool merge_two();

    Scene blank_;
    std::vector<Layer> layers_;
    Pages pages_;
    std::uint64_t version_ = 0;
};

}  // namespace vfd
