#include "vfd/trace/stats.h"

#include <fmt/core.h>

#include <algorithm>

namespace vfd {

void Stats::item(const Item& item, const Modes& /*modes*/,
                 const std::optional<Duration>& /*time*/) {
    Row& row = rows_[item.runs ? item.command.spec->name : "(faulty)"];
    const bool is_text = item.runs && item.command.spec->payload == Payload::Characters;
    row.count += is_text ? item.plain.size() : 1;
    row.bytes += item.wire.size();
    row.busy += emulator_->play(item.wire);
}

std::string Stats::report() const {
    std::vector<std::pair<std::string_view, Row>> rows(rows_.begin(), rows_.end());
    std::stable_sort(rows.begin(), rows.end(),
                     [](auto& a, auto& b) { return a.second.bytes > b.second.bytes; });
    Row total;
    for (const auto& [name, row] : rows) {
        total = {total.count + row.count, total.bytes + row.bytes, total.busy + row.busy};
    }
    rows.emplace_back("total", total);
    std::string table = fmt::format("{:<20} {:>8} {:>9} {:>6} {:>11} {:>11}\n", "command", "count",
                                    "bytes", "share", "line ms", "busy ms");
    for (const auto& [name, row] : rows) {
        const auto bytes = static_cast<double>(row.bytes);
        table +=
            fmt::format("{:<20} {:>8} {:>9} {:>5.0f}% {:>11.1f} {:>11.1f}\n", name, row.count,
                        row.bytes, 100 * bytes / std::max(1.0, static_cast<double>(total.bytes)),
                        bytes * to_seconds(byte_time(baud_)) * 1000, to_seconds(row.busy) * 1000);
    }
    return table +
           fmt::format("Line time is at {} baud; busy time is the {}'s, with ordered waits.\n",
                       baud_, emulator_->model().name);
}

}  // namespace vfd
