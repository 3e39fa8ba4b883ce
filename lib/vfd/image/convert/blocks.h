#pragma once

#include <optional>
#include <vector>

#include "vfd/image/picture.h"

// Pictures that are made of equal square blocks, as QR codes and enlarged pixel art are.

namespace vfd {

/// This many edges on one grid are no accident. The smallest QR code has 22.
inline constexpr int certain_block_edges = 12;

struct BlockGrid {
    /// The middle pixel of each column of blocks, and of each row.
    std::vector<int> columns;
    std::vector<int> rows;
    double pitch = 1;              ///< Pixels from one block to the next. It need not be whole.
    std::array<double, 2> edge{};  ///< Where one edge between blocks is, across and down.
    int edge_count = 0;  ///< At how many places the colours change, in the direction with fewer.

    Size size() const { return {static_cast<int>(columns.size()), static_cast<int>(rows.size())}; }
};

/// Nothing unless the picture's colours change at `least_edges` places or more each way, all on
/// one grid.
std::optional<BlockGrid> find_block_grid(const Picture& picture, int least_edges);

/// A block for each pixel, if the picture is square and has just two colours: a QR code at its
/// smallest.
std::optional<BlockGrid> grid_of_single_pixels(const Picture& picture);

/// True for a square patch in a plain margin, as a QR code is however blurred.
bool is_square_in_margin(const Picture& picture);

/// True if `picture` is made of the blocks of `grid`, which was found for a picture of its size.
bool follows_grid(const Picture& picture, const BlockGrid& grid);

/// `grid` without as much of its plain margin as it takes to fit in `room` blocks, if that can be.
std::optional<BlockGrid> trimmed_to_fit(const Picture& picture, BlockGrid grid, Size room);

/// The picture afresh, with each block exactly `side` pixels square.
Picture redraw_blocks(const Picture& picture, const BlockGrid& grid, int side);

}  // namespace vfd
