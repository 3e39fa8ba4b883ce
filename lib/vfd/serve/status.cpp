#include "vfd/serve/status.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chrono>

#include "vfd/base/json.h"
#include "vfd/base/utf8.h"

namespace vfd {
namespace {

using StatusRow = std::array<std::string, 6>;

/// As --box takes it. Empty for a layer that only sets the brightness or the power.
std::string box_text(Rect box) {
    return box.empty() ? "" : fmt::format("{}x{}+{}+{}", box.width, box.height, box.x, box.y);
}

/// In the two largest units: "42s", "5m07s", "3h05m", "2d01h".
std::string rough_time(Duration time) {
    const auto seconds = std::chrono::round<std::chrono::seconds>(time).count();
    const auto minutes = seconds / 60;
    const auto hours = minutes / 60;
    if (hours >= 24) {
        return fmt::format("{}d{:02}h", hours / 24, hours % 24);
    }
    if (hours > 0) {
        return fmt::format("{}h{:02}m", hours, minutes % 60);
    }
    return minutes > 0 ? fmt::format("{}m{:02}s", minutes, seconds % 60)
                       : fmt::format("{}s", seconds);
}

std::string port_state_text(const PortStatus& port) {
    if (port.absence) {
        return fmt::format("away ({})", printable(*port.absence));
    }
    if (port.held_by) {
        return fmt::format("held by process {}", *port.held_by);
    }
    return port.is_blanked ? "open, with the screen switched off by --blank-after" : "open";
}

StatusRow row_of(const LayerStatus& layer) {
    const auto or_dash = [](const std::string& text) { return text.empty() ? "-" : text; };
    std::string state = layer.is_live ? "live" : "ended";
    if (layer.time_left) {
        state += fmt::format(", notice for {} more", rough_time(*layer.time_left));
    }
    return {or_dash(layer.options.name),  or_dash(layer.options.page),
            or_dash(box_text(layer.box)), std::to_string(layer.process),
            rough_time(layer.age),        state};
}

std::string aligned(const std::vector<StatusRow>& rows) {
    std::array<std::size_t, std::tuple_size_v<StatusRow>> widths{};
    for (const StatusRow& row : rows) {
        for (std::size_t column = 0; column + 1 < row.size(); ++column) {
            widths[column] = std::max(widths[column], from_utf8(row[column]).size() + 2);
        }
    }
    std::string text;
    for (const StatusRow& row : rows) {
        for (std::size_t column = 0; column + 1 < row.size(); ++column) {
            text += row[column] + std::string(widths[column] - from_utf8(row[column]).size(), ' ');
        }
        text += row.back() + "\n";
    }
    return text;
}

std::string json_or_null(const std::string& text) {
    return text.empty() ? "null" : json_string(text);
}

std::string json_seconds(Duration time) {
    return fmt::format("{:.3f}", to_seconds(time));
}

std::string layer_json(const LayerStatus& layer) {
    return fmt::format(
        R"({{"name":{},"page":{},"box":{},"process":{},"age":{},"live":{},"shown":{},"time_left":{}}})",
        json_or_null(layer.options.name), json_or_null(layer.options.page),
        json_or_null(box_text(layer.box)), layer.process, json_seconds(layer.age), layer.is_live,
        layer.is_shown, layer.time_left ? json_seconds(*layer.time_left) : "null");
}

}  // namespace

std::string ServerStatus::as_table() const {
    std::string text = fmt::format("model: {}\nport: {}, {}\nwriters: {}\n", model,
                                   printable(port.name), port_state_text(port), writers);
    std::vector<std::string> names;
    names.reserve(pages.size());
    for (const std::string& page : pages) {
        names.push_back(page == shown_page ? page + " (shown)" : page);
    }
    if (!names.empty()) {
        text += fmt::format("pages: {}\n", fmt::join(names, ", "));
    }
    if (layers.empty()) {
        return text + "layers: none\n";
    }
    std::vector<StatusRow> rows{{"NAME", "PAGE", "BOX", "PROCESS", "AGE", "STATE"}};
    for (const LayerStatus& layer : layers) {
        rows.push_back(row_of(layer));
    }
    return text + "\n" + aligned(rows);
}

std::string ServerStatus::as_json() const {
    std::vector<std::string> page_list(pages.size());
    std::ranges::transform(pages, page_list.begin(), json_string);
    std::vector<std::string> layer_list(layers.size());
    std::ranges::transform(layers, layer_list.begin(), layer_json);
    const char* usable_state = port.held_by ? "held" : "open";
    return fmt::format(
        R"({{"model":{},"port":{},"state":"{}","reason":{},"held_by":{},"blanked":{},"writers":{},)"
        R"("page":{},"pages":[{}],"layers":[{}]}})"
        "\n",
        json_string(model), json_string(port.name), port.absence ? "away" : usable_state,
        json_or_null(port.absence.value_or("")),
        port.held_by ? std::to_string(*port.held_by) : "null", port.is_blanked, writers,
        json_or_null(shown_page), fmt::join(page_list, ","), fmt::join(layer_list, ","));
}

}  // namespace vfd
