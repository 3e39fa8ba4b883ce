#pragma once

#include <optional>
#include <string>
#include <vector>

#include "vfd/serve/layer.h"

namespace vfd {

struct PortStatus {
    std::string name;
    std::optional<std::string> absence;  ///< Why it is away.
    std::optional<int> held_by;          ///< The process that has it to itself.
    bool is_blanked = false;
};

struct LayerStatus {
    LayerOptions options;
    Rect box;  ///< Around all the dots that it may change.
    int process = 0;
    bool is_live = false;  ///< Its writer may still draw.
    bool is_shown = false;
    Duration age{};  ///< Of its latest screen.
    std::optional<Duration> time_left;
};

/// The answer to --status.
struct ServerStatus {
    std::string model;
    PortStatus port;
    std::size_t writers = 0;
    std::vector<std::string> pages;
    std::string shown_page;
    std::vector<LayerStatus> layers;  ///< From the top down.

    std::string as_table() const;
    /// One object, on one line.
    std::string as_json() const;
};

}  // namespace vfd
