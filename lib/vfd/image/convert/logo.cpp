#include "vfd/image/convert/logo.h"

#include <algorithm>
#include <map>
#include <vector>

#include "vfd/image/convert/flat_palette.h"

namespace vfd {
namespace {

// Past these it is no logo, and the work would be slow.
constexpr long long most_logo_pixels = 4'000'000;
constexpr std::size_t most_shapes = 4096;

/// A connected patch of one colour. Shape 0 is all that has the background's colour.
struct Shape {
    int colour = 0;
    int area = 0;
    Rect bounds;
    std::map<int, int> borders;  ///< How long a border it has with each other shape.
    int lies_on = -1;            ///< Not set for the background.
    bool is_lit = false;

    int border_with(int other) const {
        const auto found = borders.find(other);
        return found == borders.end() ? 0 : found->second;
    }
};

class ShapeMap {
public:
    ShapeMap(const Picture& picture, const FlatPalette& palette, Size size)
        : size_(size), palette_(palette.colours()) {
        Rgba last_pixel = palette.colours().front();
        int last_index = 0;
        // Each sample is from the middle of its share of the picture.
        const auto place = [](int sample, int samples, int pixels) {
            return static_cast<int>((2LL * sample + 1) * pixels / (2LL * samples));
        };
        for (int y = 0; y < size.height; ++y) {
            for (int x = 0; x < size.width; ++x) {
                const Rgba pixel = picture.colour(place(x, size.width, picture.size.width),
                                                  place(y, size.height, picture.size.height));
                if (pixel != last_pixel) {
                    last_pixel = pixel;
                    last_index = palette.index_of(pixel);
                }
                colours_.push_back(static_cast<Byte>(last_index));
            }
        }
    }

    /// False if there are too many.
    bool find_shapes() {
        shape_at_.assign(colours_.size(), 0);
        shapes_.assign(1, {});
        for (int y = 0; y < size_.height; ++y) {
            for (int x = 0; x < size_.width; ++x) {
                if (colours_[index({x, y})] != 0 && shape_at_[index({x, y})] == 0) {
                    if (shapes_.size() == most_shapes) {
                        return false;
                    }
                    flood({x, y});
                }
            }
        }
        measure_borders();
        return true;
    }

    /// Works inwards from the background, making each shape the opposite of what it lies on.
    void light_shapes(bool background_is_lit) {
        // A shape that only grazes an outer one lies on something else.
        constexpr double least_border_share = 0.15;
        shapes_[0].is_lit = background_is_lit;
        while (place_next_layer(least_border_share) || place_next_layer(0)) {
        }
    }

    /// True if some shape would merge with what it lies on, were each lit by its colour.
    bool threshold_loses_a_shape(const std::vector<bool>& is_bright) const {
        int inked = 0;
        int lost = 0;
        for (const Shape& shape : shapes_) {
            if (shape.lies_on < 0) {
                continue;
            }
            inked += shape.area;
            if (!is_speck(shape) && !only_frames_others(shape, is_bright) &&
                is_bright[shape.colour] == is_bright[shapes_[shape.lies_on].colour]) {
                lost += shape.area;
            }
        }
        // Less than 2% is the fringe of a JPEG or of a smooth edge.
        return lost * 50 > inked;
    }

    Picture to_picture() const {
        Bytes pixels(shape_at_.size());
        std::transform(shape_at_.begin(), shape_at_.end(), pixels.begin(),
                       [&](int shape) -> Byte { return shapes_[shape].is_lit ? 255 : 0; });
        return Picture::from(size_, 1, std::move(pixels));
    }

private:
    std::size_t index(Point at) const {
        return static_cast<std::size_t>(at.y) * size_.width + at.x;
    }

    bool is_inside(Point at) const { return Rect::at({}, size_).contains(at); }

    static bool is_speck(const Shape& shape) { return shape.area < 4; }

    void flood(Point start) {
        const int number = static_cast<int>(shapes_.size());
        Shape& shape = shapes_.emplace_back(Shape{.colour = colours_[index(start)]});
        Point least = start;
        Point most = start;
        for (std::vector<Point> pending{start}; !pending.empty();) {
            const Point at = pending.back();
            pending.pop_back();
            if (!is_inside(at) || colours_[index(at)] != shape.colour ||
                shape_at_[index(at)] != 0) {
                continue;
            }
            shape_at_[index(at)] = number;
            ++shape.area;
            least = {std::min(least.x, at.x), std::min(least.y, at.y)};
            most = {std::max(most.x, at.x), std::max(most.y, at.y)};
            pending.insert(
                pending.end(),
                {{at.x - 1, at.y}, {at.x + 1, at.y}, {at.x, at.y - 1}, {at.x, at.y + 1}});
        }
        shape.bounds = Rect::spanning(least, most);
    }

    /// It looks two pixels away too, past any fringe that a smooth edge has of a third colour.
    void measure_borders() {
        for (int y = 0; y < size_.height; ++y) {
            for (int x = 0; x < size_.width; ++x) {
                const int here = shape_at_[index({x, y})];
                for (const Point near :
                     {Point{x + 1, y}, Point{x + 2, y}, Point{x, y + 1}, Point{x, y + 2}}) {
                    const int there = is_inside(near) ? shape_at_[index(near)] : here;
                    if (there != here) {
                        ++shapes_[here].borders[there];
                        ++shapes_[there].borders[here];
                    }
                }
            }
        }
    }

    /// The placed shape that `shape` shares most border with, if that is enough.
    std::optional<int> support_of(const Shape& shape, double least_border_share) const {
        int whole_border = 0;
        std::optional<int> best;
        for (const auto& [other, length] : shape.borders) {
            whole_border += length;
            const bool is_placed = other == 0 || shapes_[other].lies_on >= 0;
            if (is_placed && (!best || length > shape.border_with(*best))) {
                best = other;
            }
        }
        if (best && shape.border_with(*best) < whole_border * least_border_share) {
            return std::nullopt;
        }
        return best;
    }

    /// False if no shape could be placed.
    bool place_next_layer(double least_border_share) {
        std::vector<std::pair<Shape*, int>> layer;
        for (Shape& shape : std::span(shapes_).subspan(1)) {
            if (shape.lies_on >= 0) {
                continue;
            }
            if (const auto support = support_of(shape, least_border_share)) {
                layer.emplace_back(&shape, *support);
            }
        }
        for (const auto& [shape, support] : layer) {
            const bool is_noise = support != 0 && is_speck(*shape);
            shape->lies_on = support;
            shape->is_lit = is_noise ? shapes_[support].is_lit : !shapes_[support].is_lit;
        }
        return !layer.empty();
    }

    /// A GIF's frame that is smaller than its canvas is one.
    bool is_black_rectangle(const Shape& shape) const {
        const Rect box = shape.bounds;
        const auto is_background = [&](int x, int y) { return shape_at_[index({x, y})] == 0; };
        for (int y = box.y; y < box.bottom(); ++y) {
            if (is_background(box.x, y) || is_background(box.right() - 1, y)) {
                return false;
            }
        }
        return palette_[shape.colour] == Rgba{0, 0, 0, 255};
    }

    /// True for an outline around shapes that the threshold keeps, or a black rectangle behind
    /// them. The picture is whole without either.
    bool only_frames_others(const Shape& shape, const std::vector<bool>& is_bright) const {
        constexpr double widest_outline_share = 0.08;  // Of the picture's shorter side.
        int with_kept = 0;
        for (const auto& [other, length] : shape.borders) {
            with_kept += is_bright[shapes_[other].colour] != is_bright[shape.colour] ? length : 0;
        }
        // measure_borders() counts each pixel of a straight border three times.
        const int outside = shape.border_with(shape.lies_on);
        const double width = shape.area * 3.0 / outside;
        const double widest =
            std::max(2.0, std::min(size_.width, size_.height) * widest_outline_share);
        const bool is_outline = with_kept * 2 >= outside && width <= widest;
        return is_outline || (with_kept > 0 && is_black_rectangle(shape));
    }

    Size size_;
    std::vector<Rgba> palette_;
    Bytes colours_;
    std::vector<int> shape_at_;
    std::vector<Shape> shapes_;
};

}  // namespace

std::optional<Picture> separate_logo_shapes(const Light& light, float threshold, int step) {
    const Picture& picture = light.picture();
    const Size size{std::max(1, picture.size.width / step),
                    std::max(1, picture.size.height / step)};
    if (static_cast<long long>(size.width) * size.height > most_logo_pixels) {
        return std::nullopt;
    }
    const auto palette = FlatPalette::of(picture);
    if (!palette) {
        return std::nullopt;
    }
    std::vector<bool> is_bright;
    for (const Rgba colour : palette->colours()) {
        is_bright.push_back(light.of(colour) >= threshold);
    }
    if (is_bright.size() == 2 && is_bright[0] != is_bright[1]) {
        return std::nullopt;
    }
    ShapeMap shapes(picture, *palette, size);
    if (!shapes.find_shapes()) {
        return std::nullopt;
    }
    shapes.light_shapes(is_bright[0]);
    if (!shapes.threshold_loses_a_shape(is_bright)) {
        return std::nullopt;
    }
    Picture separated = shapes.to_picture();
    separated.orientation = picture.orientation;
    return separated;
}

}  // namespace vfd
