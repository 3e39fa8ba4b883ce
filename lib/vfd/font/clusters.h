#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace vfd {

/// A visible character and the marks on it.
struct Cluster {
    std::u32string characters;
    /// Its place in the line, with the invisible characters that follow it.
    std::size_t first = 0;
    std::size_t end = 0;
};

/// An emoji sequence gives its first picture, and a mark that starts the line stands on a space.
std::vector<Cluster> clusters_of(std::u32string_view line);

}  // namespace vfd
