// Box drawing: each character is up to four arms, from the middle of the cell to its sides.

#include <algorithm>
#include <string_view>
#include <utility>

#include "vfd/font/cell_graphics.h"

namespace vfd {
namespace {

enum class Weight { None, Light, Heavy, Double };

bool is_one_of(std::u32string_view characters, char32_t character) {
    return characters.find(character) != std::u32string_view::npos;
}

/// The characters that have an arm in one direction, by its weight.
struct ArmTable {
    std::u32string_view light;
    std::u32string_view heavy;
    std::u32string_view doubled;

    Weight of(char32_t character) const {
        if (is_one_of(light, character)) {
            return Weight::Light;
        }
        if (is_one_of(heavy, character)) {
            return Weight::Heavy;
        }
        return is_one_of(doubled, character) ? Weight::Double : Weight::None;
    }
};

constexpr ArmTable up_arms{
    .light = U"│┆┊└┕┘┙├┝┟┢┤┥┧┪┴┵┶┷┼┽┾┿╁╅╆╈╎╘╛╞╡╧╪╯╰╵╽",
    .heavy = U"┃┇┋┖┗┚┛┞┠┡┣┦┨┩┫┸┹┺┻╀╂╃╄╇╉╊╋╏╹╿",
    .doubled = U"║╙╚╜╝╟╠╢╣╨╩╫╬",
};
constexpr ArmTable down_arms{
    .light = U"│┆┊┌┍┐┑├┝┞┡┤┥┦┩┬┭┮┯┼┽┾┿╀╃╄╇╎╒╕╞╡╤╪╭╮╷╿",
    .heavy = U"┃┇┋┎┏┒┓┟┠┢┣┧┨┪┫┰┱┲┳╁╂╅╆╈╉╊╋╏╻╽",
    .doubled = U"║╓╔╖╗╟╠╢╣╥╦╫╬",
};
constexpr ArmTable left_arms{
    .light = U"─┄┈┐┒┘┚┤┦┧┨┬┮┰┲┴┶┸┺┼┾╀╁╂╄╆╊╌╖╜╢╥╨╫╮╯╴╼",
    .heavy = U"━┅┉┑┓┙┛┥┩┪┫┭┯┱┳┵┷┹┻┽┿╃╅╇╈╉╋╍╸╾",
    .doubled = U"═╕╗╛╝╡╣╤╦╧╩╪╬",
};
constexpr ArmTable right_arms{
    .light = U"─┄┈┌┎└┖├┞┟┠┬┭┰┱┴┵┸┹┼┽╀╁╂╃╅╉╌╓╙╟╥╨╫╭╰╶╾",
    .heavy = U"━┅┉┍┏┕┗┝┡┢┣┮┯┲┳┶┷┺┻┾┿╄╆╇╈╊╋╍╺╼",
    .doubled = U"═╒╔╘╚╞╠╤╦╧╩╪╬",
};

/// A range of columns or of rows.
struct Stretch {
    int start = 0;
    int end = 0;
};

/// The two arms of a character that are in line: left and right, or up and down.
struct Axis {
    bool is_horizontal = true;
    Weight first = Weight::None;
    Weight second = Weight::None;

    Weight heaviest() const { return std::max(first, second); }
    bool is_single_throughout() const { return first == Weight::Light && second == Weight::Light; }
};

class BoxPen {
public:
    BoxPen(Size cell, int stroke) : dots_(cell), stroke_(stroke) {}

    void draw_arms(const Axis& axis, const Axis& crossing);
    void hollow_double_arms(const Axis& axis, const Axis& crossing);
    void cut_into_dashes(const Axis& axis, int dashes);
    void round_corner(const Axis& horizontal, const Axis& vertical);
    void draw_diagonal(bool rises);

    const Bitmap& dots() const { return dots_; }

private:
    int length(const Axis& axis) const {
        return axis.is_horizontal ? dots_.width() : dots_.height();
    }
    int thickness(Weight weight) const;
    Stretch middle(const Axis& axis, Weight weight) const;
    void fill(const Axis& axis, Stretch along, Stretch across, bool lit);

    Bitmap dots_;
    int stroke_;
};

/// Each is the stroke plus an even number, so that all share their middle.
int BoxPen::thickness(Weight weight) const {
    if (weight == Weight::Double) {
        return 3 * stroke_;
    }
    return weight == Weight::Heavy ? stroke_ + 2 * std::max(1, stroke_ / 2) : stroke_;
}

/// Where along `axis` a line of this weight crosses it.
Stretch BoxPen::middle(const Axis& axis, Weight weight) const {
    const int start = (length(axis) - stroke_) / 2 - (thickness(weight) - stroke_) / 2;
    return {start, start + thickness(weight)};
}

void BoxPen::fill(const Axis& axis, Stretch along, Stretch across, bool lit) {
    const auto [x, y] = axis.is_horizontal ? std::pair(along, across) : std::pair(across, along);
    dots_.fill({x.start, y.start, x.end - x.start, y.end - y.start}, lit);
}

/// Each arm reaches to the far side of the line that crosses it. A double one is solid for now.
void BoxPen::draw_arms(const Axis& axis, const Axis& crossing) {
    const Stretch junction = middle(axis, crossing.heaviest());
    if (axis.first != Weight::None) {
        fill(axis, {0, junction.end}, middle(crossing, axis.first), true);
    }
    if (axis.second != Weight::None) {
        fill(axis, {junction.start, length(axis)}, middle(crossing, axis.second), true);
    }
}

void BoxPen::hollow_double_arms(const Axis& axis, const Axis& crossing) {
    const Stretch centre = middle(axis, Weight::Light);
    const Stretch gap = middle(crossing, Weight::Light);
    // As in ╒, a single line closes a double one that ends at it.
    const bool is_closed = axis.first != axis.second && crossing.heaviest() != Weight::Double;
    if (axis.first == Weight::Double) {
        fill(axis, {0, is_closed ? centre.start : centre.end}, gap, false);
    }
    if (axis.second == Weight::Double) {
        fill(axis, {is_closed ? centre.end : centre.start, length(axis)}, gap, false);
    }
}

void BoxPen::cut_into_dashes(const Axis& axis, int dashes) {
    const int count = std::min(dashes, length(axis) / 2);  // A dash and its gap need a dot each.
    const int whole = std::max(dots_.width(), dots_.height());
    for (int dash = 1; dash <= count; ++dash) {
        const int end = length(axis) * dash / count;
        const int gap = std::max(1, length(axis) / count / 3);
        fill(axis, {end - gap, end}, {0, whole}, false);
    }
}

/// Takes off the outermost dot, which is all the curve that so few dots can show.
void BoxPen::round_corner(const Axis& horizontal, const Axis& vertical) {
    const auto outside = [&](const Axis& axis) {
        const Stretch centre = middle(axis, Weight::Light);
        return axis.first == Weight::None ? centre.start : centre.end - 1;
    };
    dots_.set(outside(horizontal), outside(vertical), false);
}

void BoxPen::draw_diagonal(bool rises) {
    const int steps = std::max(dots_.width(), dots_.height());
    for (int step = 0; step < steps; ++step) {
        const int x = step * (dots_.width() - stroke_ + 1) / steps;
        const int y = step * dots_.height() / steps;
        dots_.fill({x, rises ? dots_.height() - 1 - y : y, stroke_, 1}, true);
    }
}

int dashes_in(char32_t character) {
    if (is_one_of(U"╌╍╎╏", character)) {
        return 2;
    }
    if (is_one_of(U"┄┅┆┇", character)) {
        return 3;
    }
    return is_one_of(U"┈┉┊┋", character) ? 4 : 0;
}

}  // namespace

Bitmap draw_box_lines(char32_t character, Size cell, int stroke) {
    const Axis horizontal{true, left_arms.of(character), right_arms.of(character)};
    const Axis vertical{false, up_arms.of(character), down_arms.of(character)};
    BoxPen pen(cell, stroke);
    pen.draw_arms(horizontal, vertical);
    pen.draw_arms(vertical, horizontal);
    pen.hollow_double_arms(horizontal, vertical);
    pen.hollow_double_arms(vertical, horizontal);
    // As in ╪, a single line crosses the gap of a double one.
    if (horizontal.is_single_throughout()) {
        pen.draw_arms(horizontal, vertical);
    }
    if (vertical.is_single_throughout()) {
        pen.draw_arms(vertical, horizontal);
    }
    if (const int dashes = dashes_in(character)) {
        pen.cut_into_dashes(horizontal.first != Weight::None ? horizontal : vertical, dashes);
    }
    if (is_one_of(U"╭╮╯╰", character)) {
        pen.round_corner(horizontal, vertical);
    }
    if (is_one_of(U"╱╳", character)) {
        pen.draw_diagonal(true);
    }
    if (is_one_of(U"╲╳", character)) {
        pen.draw_diagonal(false);
    }
    return pen.dots();
}

}  // namespace vfd
