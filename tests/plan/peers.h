#pragma once

#include <array>
#include <string_view>
#include <utility>
#include <vector>

#include "support/modules.h"
#include "vfd/plan/runs.h"

// How other drivers update a screen. Their rules are computed here, and none of their code is run.

namespace vfd::test {

/// Gives the rectangles, on whole bands, that a driver sends for the dots that have `changed`.
using UpdateRule = std::vector<Rect> (*)(const Bitmap& changed);

inline std::vector<Rect> whole_frame(const Bitmap& changed) {
    return {changed.bounds()};
}

inline std::vector<Rect> bounding_box(const Bitmap& changed) {
    const Rect tight = changed.lit_bounds();
    if (tight.empty()) {
        return {};
    }
    const int top = tight.y / band_height * band_height;
    return {{tight.x, top, tight.width, bands_in(tight.bottom()) * band_height - top}};
}

inline std::vector<Rect> runs_in_each_band(const Bitmap& changed, int widest_gap) {
    std::vector<Rect> rects;
    for (int y = 0; y < changed.height(); y += band_height) {
        RunJoiner runs(widest_gap, [&](int left, int right) {
            rects.push_back({left, y, right - left, band_height});
        });
        const Bytes columns = pack_columns(changed.crop({0, y, changed.width(), band_height}));
        for (int x = 0; x < changed.width(); ++x) {
            if (columns[x] != 0) {
                runs.add(x);
            }
        }
        runs.finish();
    }
    return rects;
}

inline std::vector<Rect> band_spans(const Bitmap& changed) {
    return runs_in_each_band(changed, changed.width());
}

inline std::vector<Rect> dirty_runs(const Bitmap& changed) {
    constexpr int widest_gap = 5;
    return runs_in_each_band(changed, widest_gap);
}

struct Peer {
    std::string_view name;
    UpdateRule rule;
};

/// The rules that drivers for the model's family use. Noritake's library sends whole frames;
/// shufflebits and pydisplay send no less than the bounding box; graphlcd sends band spans, and
/// Klipper dirty runs.
inline std::vector<Peer> peers_for(const Model& model) {
    std::vector<Peer> peers{{"full_frame", whole_frame}, {"bounding_box", bounding_box}};
    if (model.family == Family::K61x) {
        peers.insert(peers.end(), {{"band_spans", band_spans}, {"dirty_runs", dirty_runs}});
    }
    return peers;
}

/// The commands that draw `area` of `picture`, once a K61x is set to column bytes.
inline std::vector<Command> commands_to_draw(const Model& model, const Bitmap& picture, Rect area) {
    if (model.family == Family::Gu7000) {
        return {gu7000::command(gu7000::Op::Cursor, {area.x, area.y / band_height}),
                gu7000::command(gu7000::Op::Image, {area.width, bands_in(area.height)},
                                pack_columns(picture.crop(area)))};
    }
    std::vector<Command> commands;
    for (int y = area.y; y < area.bottom(); y += band_height) {
        commands.push_back(k61x::command(k61x::Op::Cursor, {area.x, y}));
        commands.push_back(
            k61x::command(k61x::Op::Graphic, {},
                          pack_columns(picture.crop({area.x, y, area.width, band_height}))));
    }
    return commands;
}

/// The modes that a peer's stream relies on.
inline Bytes peer_set_up(const Model& model) {
    return compile(model, model.family == Family::K61x ? "hex-mode off\nwrite-mode columns" : "");
}

/// From a dark screen, with no set-up and no 60H doubled.
inline Bytes peer_stream(const Model& model, UpdateRule rule, std::span<const Bitmap> frames) {
    Bytes stream;
    Bitmap shown(model.screen);
    for (const Bitmap& frame : frames) {
        shown.draw(frame, {}, Mix::Xor);
        for (const Rect& area : rule(shown)) {
            for (const Command& command : commands_to_draw(model, frame, area)) {
                append_plain(stream, command);
            }
        }
        shown = frame;
    }
    return stream;
}

struct BestPeer {
    std::string_view name;
    Bytes stream;
};

inline BestPeer best_peer(const Model& model, std::span<const Bitmap> frames) {
    BestPeer best;
    for (const Peer& peer : peers_for(model)) {
        Bytes stream = peer_stream(model, peer.rule, frames);
        if (best.name.empty() || stream.size() < best.stream.size()) {
            best = {peer.name, std::move(stream)};
        }
    }
    return best;
}

}  // namespace vfd::test
