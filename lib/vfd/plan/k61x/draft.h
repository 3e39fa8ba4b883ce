#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "vfd/plan/draft.h"
#include "vfd/plan/k61x/strokes.h"

namespace vfd::k61x {

/// The write mode's pen that replaces what is there.
inline constexpr int pen_overwrite = 0;

/// A draft that follows the cursor and the write mode. It keeps the bytes that stray_writes.h warns
/// of out of cursor moves and graphic data.
class Draft : public vfd::Draft {
public:
    using vfd::Draft::Draft;

    /// False if move_to has to go to the column before and step from there.
    bool can_name(Point position) const;
    bool is_at(Point position) const { return cursor_ == position; }
    void move_to(Point to);
    /// Says where the last command left the cursor.
    void cursor_is(std::optional<Point> at) { cursor_ = at; }

    /// Selects a pen, with the cursor moving across as text needs.
    void use_pen_across(int pen);

    void draw_shape(const Stroke& shape);
    /// Sends the part of `data` under `run` with `pen`. `wanted` is what that is meant to give.
    void draw_bytes(const Stroke& run, const Columns& data, int pen, const Columns& wanted);

    /// Says which strokes drew the latest change to the picture.
    void last_change_is(std::vector<Stroke> strokes) { last_change_ = std::move(strokes); }
    /// Whether `run` starts where one of those left the cursor, and goes the same way.
    bool continues_last_change(const Stroke& run) const;

    /// True while it spends bytes on doing without 60H.
    bool avoids_hex_prefix() const { return avoids_hex_prefix_; }
    /// For when hex mode is worth setting, or is set anyway.
    void allow_hex_prefix() { avoids_hex_prefix_ = false; }

    void put_to_rest();

private:
    void use_mode(int mode);
    void use_pen(int pen);
    std::vector<Point> hold_back_dots(Bytes& bytes, const Stroke& run, int pen);
    std::size_t safe_length(ByteSpan bytes) const;

    std::optional<Point> cursor_;
    std::optional<int> mode_;
    std::vector<Stroke> last_change_;
    bool avoids_hex_prefix_ = true;
    int dots_held_back_ = 0;
};

}  // namespace vfd::k61x
