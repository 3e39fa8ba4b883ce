// Saleae Logic's CSV: an analyser's own export, or the data table.

#include <fmt/core.h>

#include <algorithm>

#include "vfd/base/error.h"
#include "vfd/base/names.h"
#include "vfd/capture/formats.h"

namespace vfd {
namespace {

/// Quotes protect separators, and are dropped.
std::vector<std::string> split_csv(std::string_view line, char separator) {
    std::vector<std::string> cells(1);
    bool quoted = false;
    for (const char character : line) {
        if (character == '"') {
            quoted = !quoted;
        } else if (character == separator && !quoted) {
            cells.emplace_back();
        } else {
            cells.back() += character;
        }
    }
    for (std::string& cell : cells) {
        cell = trim(cell);
    }
    return cells;
}

struct CsvLayout {
    char separator = ',';
    std::vector<std::string> titles;
    std::size_t time = 0;
    std::size_t value = 0;

    std::size_t column(std::initializer_list<std::string_view> names) const {
        return std::find_first_of(titles.begin(), titles.end(), names.begin(), names.end()) -
               titles.begin();
    }

    static std::optional<CsvLayout> from_header(std::string_view line) {
        for (const char separator : {',', ';', '\t', '|'}) {
            CsvLayout layout{separator, split_csv(lower_case(line), separator)};
            layout.time = layout.column({"time [s]", "time[s]", "start_time", "start time"});
            layout.value = layout.column({"value", "data"});
            if (std::max(layout.time, layout.value) < layout.titles.size()) {
                return layout;
            }
        }
        return std::nullopt;
    }
};

class Saleae final : public CaptureParser {
public:
    void parse(std::string_view line, Records& out) override {
        if (const auto header = CsvLayout::from_header(line)) {
            layout_ = header;
            return;
        }
        std::vector<std::string> cells = split_csv(line, layout_ ? layout_->separator : ',');
        // A row that starts with #VALUE! or #### is a spreadsheet's damage, and no remark.
        if (!layout_ || (is_remark(line) && cells.size() < layout_->titles.size()) ||
            std::all_of(cells.begin(), cells.end(), [](auto& cell) { return cell.empty(); })) {
            return;
        }
        cells.resize(std::max(cells.size(), layout_->titles.size()) + 1);
        Record record{.time = time_of(cells[layout_->time]),
                      .channel = cells[layout_->column({"name", "analyzer name"})]};
        for (std::size_t i = 0; i < layout_->titles.size(); ++i) {
            if (layout_->titles[i].ends_with("error") && !cells[i].empty()) {
                record.warning =
                    fmt::format("the analyser reports: {} ({})", layout_->titles[i], cells[i]);
            }
        }
        // Logic 1 may give both forms, as in "A (0x41)".
        const std::string value = lower_case(cells[layout_->value]);
        const std::size_t start = value.rfind("0x");
        const std::string word =
            start == std::string::npos ? "" : value.substr(start, value.find(')', start) - start);
        if ((!append_hex_word(record.bytes, word) || record.bytes.size() != 1) &&
            record.warning.empty()) {
            throw InputError(
                fmt::format("'{}' is not a byte in hex", cells[layout_->value].substr(0, 20)),
                "set the analyser's radix to hexadecimal and export again, as text loses bytes");
        }
        out.push_back(std::move(record));
    }

    void finish(Records& /*out*/) override {
        if (!layout_) {
            throw InputError("it has no header with a time and a value or data column");
        }
    }

private:
    static Duration time_of(std::string_view cell) {
        const std::size_t clock = cell.find('T');
        const auto time = clock == std::string_view::npos
                              ? parse_seconds(cell)
                              : parse_clock_time(cell.substr(clock + 1));
        if (!time) {
            throw InputError(fmt::format("'{}' is not a time in seconds", cell.substr(0, 30)));
        }
        return *time;
    }

    std::optional<CsvLayout> layout_;
};

}  // namespace

CaptureFormat saleae_format() {
    return {.name = "saleae",
            .recognises =
                [](SampleLines lines) {
                    return starts_like(lines, [](std::string_view line) {
                        return CsvLayout::from_header(line).has_value();
                    });
                },
            .make_parser = make_parser<Saleae>,
            .other_channels_reply = true,
            .has_wire_times = true};
}

}  // namespace vfd
