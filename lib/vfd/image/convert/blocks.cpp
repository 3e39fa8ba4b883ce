#include "vfd/image/convert/blocks.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

namespace vfd {
namespace {

/// A step of more levels than this is an edge. A JPEG's noise stays below it.
constexpr int edge_step = 64;

/// Smooth enlargement spreads an edge over up to this many pixels.
constexpr int widest_edge = 3;

constexpr auto is_small_step = [](int from, int to) { return std::abs(to - from) <= edge_step; };

bool differ(const Rgba& a, const Rgba& b) {
    return !std::equal(a.begin(), a.end(), b.begin(), is_small_step);
}

/// The places along one axis at which some line of pixels changes colour.
class Edges {
public:
    explicit Edges(int length) : is_edge_(length) {}

    /// Notes a change just before pixel `at`. False if edges are now too close to part blocks.
    bool add(int at) {
        is_edge_[at] = true;
        int first = at;
        int last = at;
        while (first > 0 && is_edge_[first - 1]) {
            --first;
        }
        while (last + 1 < std::ssize(is_edge_) && is_edge_[last + 1]) {
            ++last;
        }
        return last - first < widest_edge;
    }

    /// The middle of each.
    std::vector<double> places() const {
        std::vector<double> middles;
        for (auto at = is_edge_.begin();
             (at = std::find(at, is_edge_.end(), true)) != is_edge_.end();) {
            const auto end = std::find(at, is_edge_.end(), false);
            middles.push_back(static_cast<double>(at - is_edge_.begin()) +
                              static_cast<double>(end - at - 1) / 2);
            at = end;
        }
        return middles;
    }

private:
    std::vector<bool> is_edge_;
};

/// Across, and down.
using EdgePlaces = std::array<std::vector<double>, 2>;

/// True if the pixel at (x, y) differs from the one `back` before it.
bool changes_at(const Picture& picture, int x, int y, Point back) {
    return differ(picture.colour(x - back.x, y - back.y), picture.colour(x, y));
}

/// False if no pixel of an opaque row differs from the one before it. Every row of a smooth
/// photograph is searched, so this is written for the compiler to do many bytes at a time.
bool may_change_along(const Picture& picture, int y) {
    constexpr int at_a_time = 32;
    const int length = (picture.size.width - 1) * picture.channels;
    if (picture.has_alpha() || length < at_a_time) {
        return true;
    }
    Byte largest = 0;
    for (int start = 0; start < length; start += at_a_time) {
        const Byte* from = picture.pixel(0, y) + std::min(start, length - at_a_time);
        const Byte* to = from + picture.channels;
        for (int i = 0; i < at_a_time; ++i) {
            largest = std::max(largest, static_cast<Byte>(std::abs(to[i] - from[i])));
        }
    }
    return largest > edge_step;
}

/// Nothing for a picture with fine detail, or with fewer than `least` edges either way.
std::optional<EdgePlaces> find_edges(const Picture& picture, int least) {
    // Enough lines to cross every block that could become a dot, and few enough to be quick.
    constexpr int most_lines = 600;
    const Size size = picture.size;
    Edges across(size.width);
    for (int y = 0; y < size.height; y += 1 + size.height / most_lines) {
        if (!may_change_along(picture, y)) {
            continue;
        }
        for (int x = 1; x < size.width; ++x) {
            if (changes_at(picture, x, y, {1, 0}) && !across.add(x)) {
                return std::nullopt;
            }
        }
    }
    EdgePlaces places{across.places()};
    if (std::ssize(places[0]) < least) {
        return std::nullopt;
    }
    Edges down(size.height);
    for (int y = 1; y < size.height; ++y) {
        for (int x = 0; x < size.width; x += 1 + size.width / most_lines) {
            if (changes_at(picture, x, y, {0, 1}) && !down.add(y)) {
                return std::nullopt;
            }
        }
    }
    places[1] = down.places();
    return std::ssize(places[1]) < least ? std::nullopt : std::optional(places);
}

/// The distance that every gap between edges is a multiple of, taking the least to be one block.
double rough_pitch(const EdgePlaces& edges) {
    std::vector<double> gaps;
    for (const std::vector<double>& places : edges) {
        for (std::size_t i = 1; i < places.size(); ++i) {
            gaps.push_back(places[i] - places[i - 1]);
        }
    }
    // The short gaps refine the estimate before it has to count the blocks in the long ones.
    std::sort(gaps.begin(), gaps.end());
    double pixels = 0;
    double blocks = 0;
    for (const double gap : gaps) {
        // Rounding makes one block of 3 pixels as long as 4.
        const bool is_one_block = gap * 3 <= gaps.front() * 4;
        blocks += is_one_block ? 1 : std::round(gap * blocks / pixels);
        pixels += gap;
    }
    return pixels / blocks;
}

/// The slope of the least-squares line through the edges, once `rough` has numbered their blocks.
double refined_pitch(const EdgePlaces& edges, double rough) {
    double covariance = 0;
    double variance = 0;
    for (const std::vector<double>& places : edges) {
        std::vector<double> numbers{0};
        for (std::size_t i = 1; i < places.size(); ++i) {
            numbers.push_back(numbers.back() + std::round((places[i] - places[i - 1]) / rough));
        }
        const double mean = std::accumulate(numbers.begin(), numbers.end(), 0.0) /
                            static_cast<double>(numbers.size());
        for (std::size_t i = 0; i < places.size(); ++i) {
            covariance += (numbers[i] - mean) * places[i];
            variance += (numbers[i] - mean) * (numbers[i] - mean);
        }
    }
    return covariance / variance;
}

/// The place that `edges` are all a whole number of pitches from, starting from a `guess` at it.
std::optional<double> common_edge(const std::vector<double>& edges, double pitch, double guess) {
    double least = 0;
    double most = 0;
    for (const double edge : edges) {
        least = std::min(least, std::remainder(edge - guess, pitch));
        most = std::max(most, std::remainder(edge - guess, pitch));
    }
    // Rounding moves the edges of a pitch that is not whole by about a pixel. With a small pitch
    // or few edges, that much freedom would let any picture pass.
    const bool may_be_rounded = pitch >= 3 && edges.size() >= 8;
    const double slack = may_be_rounded ? std::min(1.5, pitch * 0.4) : 0.01;
    if (most - least > slack) {
        return std::nullopt;
    }
    return guess + (least + most) / 2;
}

/// The middle pixel of each block along one axis.
std::vector<int> block_middles(double edge, double pitch, int length) {
    const double first = std::fmod(edge + pitch / 2, pitch);
    std::vector<int> middles;
    for (int block = 0; first + block * pitch < length; ++block) {
        middles.push_back(static_cast<int>(first + block * pitch));
    }
    return middles;
}

/// False if a block is shaded, which shows no edge.
bool has_plain_blocks(const Picture& picture, const BlockGrid& grid) {
    // The outer pixels of a block may belong to a blurred or rounded edge.
    const int reach = std::max(0, static_cast<int>(grid.pitch * 0.4 - 1));
    const auto colour_near = [&](int x, int y) {
        return picture.colour(std::clamp(x, 0, picture.size.width - 1),
                              std::clamp(y, 0, picture.size.height - 1));
    };
    for (const int y : grid.rows) {
        for (const int x : grid.columns) {
            const Rgba middle = picture.colour(x, y);
            for (const Point corner : {Point{-1, -1}, Point{1, -1}, Point{-1, 1}, Point{1, 1}}) {
                if (differ(middle, colour_near(x + corner.x * reach, y + corner.y * reach))) {
                    return false;
                }
            }
        }
    }
    return true;
}

/// Drops up to `excess` of the plain `lines` at the two ends, leaving the margins as even as it
/// can.
template <class IsPlain>
void trim_ends(std::vector<int>& lines, int excess, IsPlain is_plain) {
    auto before = std::find_if_not(lines.begin(), lines.end(), is_plain) - lines.begin();
    auto after = std::find_if_not(lines.rbegin(), lines.rend() - before, is_plain) - lines.rbegin();
    for (; excess > 0 && before + after > 0; --excess) {
        if (before > after) {
            lines.erase(lines.begin());
            --before;
        } else {
            lines.pop_back();
            --after;
        }
    }
}

}  // namespace

std::optional<BlockGrid> find_block_grid(const Picture& picture, int least_edges) {
    const auto edges = find_edges(picture, std::max(least_edges, 2));
    if (!edges) {
        return std::nullopt;
    }
    const auto& [across, down] = *edges;
    const int edge_count = static_cast<int>(std::min(across.size(), down.size()));
    const double pitch = refined_pitch(*edges, rough_pitch(*edges));
    const auto x = common_edge(across, pitch, across.front());
    const auto y = common_edge(down, pitch, down.front());
    if (!x || !y) {
        return std::nullopt;
    }
    BlockGrid grid{block_middles(*x, pitch, picture.size.width),
                   block_middles(*y, pitch, picture.size.height),
                   pitch,
                   {*x, *y},
                   edge_count};
    if (!has_plain_blocks(picture, grid)) {
        return std::nullopt;
    }
    return grid;
}

std::optional<BlockGrid> grid_of_single_pixels(const Picture& picture) {
    const int side = picture.size.width;
    if (picture.size.height != side) {
        return std::nullopt;
    }
    std::set<Rgba> colours;
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            if (colours.insert(picture.colour(x, y)); colours.size() > 2) {
                return std::nullopt;
            }
        }
    }
    return BlockGrid{.columns = block_middles(0, 1, side),
                     .rows = block_middles(0, 1, side),
                     .edge_count = side};
}

bool is_square_in_margin(const Picture& picture) {
    const Size size = picture.size;
    const Rgba margin = picture.colour(0, 0);
    Point least{size.width, size.height};
    Point most{-1, -1};
    for (int y = 0; y < size.height; ++y) {
        for (int x = 0; x < size.width; ++x) {
            if (!differ(picture.colour(x, y), margin)) {
                continue;
            }
            if (x == 0 || y == 0 || x == size.width - 1 || y == size.height - 1) {
                return false;
            }
            least = {std::min(least.x, x), std::min(least.y, y)};
            most = {std::max(most.x, x), y};
        }
    }
    return most.x >= 0 && std::abs((most.x - least.x) - (most.y - least.y)) <= widest_edge;
}

bool follows_grid(const Picture& picture, const BlockGrid& grid) {
    const auto edges = find_edges(picture, 0);
    return edges && common_edge((*edges)[0], grid.pitch, grid.edge[0]) &&
           common_edge((*edges)[1], grid.pitch, grid.edge[1]) && has_plain_blocks(picture, grid);
}

std::optional<BlockGrid> trimmed_to_fit(const Picture& picture, BlockGrid grid, Size room) {
    const Rgba margin = picture.colour(grid.columns.front(), grid.rows.front());
    const auto is_margin = [&](int x, int y) { return !differ(picture.colour(x, y), margin); };
    trim_ends(grid.columns, grid.size().width - room.width, [&](int x) {
        return std::all_of(grid.rows.begin(), grid.rows.end(),
                           [&](int y) { return is_margin(x, y); });
    });
    trim_ends(grid.rows, grid.size().height - room.height, [&](int y) {
        return std::all_of(grid.columns.begin(), grid.columns.end(),
                           [&](int x) { return is_margin(x, y); });
    });
    if (grid.size().width > room.width || grid.size().height > room.height) {
        return std::nullopt;
    }
    return grid;
}

Picture redraw_blocks(const Picture& picture, const BlockGrid& grid, int side) {
    const Size size{grid.size().width * side, grid.size().height * side};
    Bytes pixels;
    for (int y = 0; y < size.height; ++y) {
        for (int x = 0; x < size.width; ++x) {
            const Byte* pixel = picture.pixel(grid.columns[x / side], grid.rows[y / side]);
            pixels.insert(pixels.end(), pixel, pixel + picture.channels);
        }
    }
    Picture redrawn = Picture::from(size, picture.channels, std::move(pixels));
    redrawn.orientation = picture.orientation;
    return redrawn;
}

}  // namespace vfd
