// Saleae Logic's CSV for serial, SPI, I2C and parallel buses: an analyser's own export, Logic 2's
// data table, or Logic 1's search results.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/capture/characters.h"
#include "vfd/capture/dump/dump_words.h"
#include "vfd/capture/formats.h"
#include "vfd/capture/tools/i2c.h"

namespace vfd {
namespace {

using Titles = std::initializer_list<std::string_view>;

const Titles time_titles{"time [s]", "time[s]", "start_time", "start time"};
const Titles value_titles{"value", "data", "decoded protocol result"};
const Titles byte_titles{"value", "data", "decoded protocol result", "mosi", "miso"};

struct CsvHeader {
    char separator = ',';
    std::vector<std::string> titles;  ///< In small letters.

    /// One past the last column if there is no such title.
    std::size_t column(Titles names) const {
        return std::find_first_of(titles.begin(), titles.end(), names.begin(), names.end()) -
               titles.begin();
    }

    bool has(Titles names) const { return column(names) < titles.size(); }

    static std::optional<CsvHeader> from(std::string_view line) {
        const std::string lower = lower_case(line);
        if (!contains(lower, "time")) {
            return std::nullopt;
        }
        for (const char separator : {',', ';', '\t', '|'}) {
            const auto cells = split_cells(lower, separator);
            const CsvHeader header{separator, {cells.begin(), cells.end()}};
            if (header.has(time_titles) && header.has(byte_titles)) {
                return header;
            }
        }
        return std::nullopt;
    }
};

class CsvRow {
public:
    CsvRow(const CsvHeader& header, std::string_view line)
        : header_(&header), cells_(split_cells(line, header.separator)) {
        // Logic 1 does not quote its last cell, which may be a comma or a quote itself.
        if (cells_.size() > header.titles.size() && header.has({"decoded protocol result"})) {
            const std::size_t last = header.titles.size() - 1;
            cells_[last] = line.substr(cells_[last].begin() - line.begin());
        }
    }

    /// Empty if there is no such column.
    std::string_view cell(Titles names) const {
        const std::size_t column = header_->column(names);
        return column < std::min(cells_.size(), header_->titles.size()) ? cells_[column] : "";
    }

    bool says(Titles names, std::string_view word) const {
        return equal_ignoring_case(cell(names), word);
    }

    bool is_short() const { return cells_.size() < header_->titles.size(); }

    bool is_empty() const {
        return std::all_of(cells_.begin(), cells_.end(), [](auto cell) { return cell.empty(); });
    }

    /// What the analyser saw go wrong, or nothing.
    std::string line_error() const {
        for (const std::string& title : header_->titles) {
            if (title.ends_with("error") && !cell({title}).empty()) {
                return fmt::format("the analyser reports: {} ({})", title, cell({title}));
            }
        }
        if (contains(cell({"decoded protocol result"}), " error")) {
            return fmt::format("the analyser reports: {}", cell({"decoded protocol result"}));
        }
        return says({"type"}, "error") ? "the analyser reports an error" : "";
    }

private:
    const CsvHeader* header_;
    std::vector<std::string_view> cells_;
};

/// Logic 1 may give two forms, as in "A (0x41)". The parallel analyser gives 16 bits.
std::optional<Byte> hex_byte_in(std::string_view cell) {
    const std::string text = lower_case(cell);
    const std::size_t start = text.rfind("0x");
    if (start == std::string::npos) {
        return std::nullopt;
    }
    const std::size_t end = text.find_first_of(" )];", start);
    const auto value = offset_value(std::string_view(text).substr(start, end - start), 16);
    return value && *value <= 0xFF ? std::optional(static_cast<Byte>(*value)) : std::nullopt;
}

Byte byte_in(std::string_view cell) {
    if (const auto byte = hex_byte_in(cell)) {
        return *byte;
    }
    throw InputError(fmt::format("'{}' is not a byte in hex", cell.substr(0, 20)),
                     "set the analyser's radix to hexadecimal and export again, as text loses "
                     "bytes; on a parallel bus, give it only D0 to D7");
}

Duration time_in_cell(std::string_view cell) {
    const std::size_t clock = cell.find('T');
    const auto time = clock == std::string_view::npos ? parse_seconds(cell)
                                                      : parse_clock_time(cell.substr(clock + 1));
    if (!time) {
        throw InputError(fmt::format("'{}' is not a time in seconds", cell.substr(0, 30)),
                         "export the capture again, and do not save it from a spreadsheet");
    }
    return *time;
}

class Saleae final : public CaptureParser {
public:
    explicit Saleae(const CaptureSample& opening) : i2c_(opening) {}

    void parse(std::string_view line, Records& out) override {
        if (auto header = CsvHeader::from(line)) {
            header_ = std::move(header);
            return;
        }
        if (!header_) {
            return;
        }
        const CsvRow row(*header_, line);
        // A whole row that starts with #VALUE! or #### is a spreadsheet's damage, and no remark.
        if (row.is_empty() || (is_remark(line) && row.is_short())) {
            return;
        }
        const Duration time = time_in_cell(row.cell(time_titles));
        const std::size_t before = out.size();
        take_row(row, out);
        for (Record& record : std::span(out).subspan(before)) {
            record.time = time;
        }
    }

    void finish(Records& /*out*/) override {
        if (!header_) {
            throw InputError("it has no header with a time and a value, data or MOSI column");
        }
    }

private:
    void take_row(const CsvRow& row, Records& out) {
        const std::string_view result = row.cell({"decoded protocol result"});
        const bool is_i2c = !row.cell({"address"}).empty() || !row.cell({"ack", "ack/nak"}).empty();
        const bool is_spi = !row.cell({"mosi"}).empty() || !row.cell({"miso"}).empty();
        const std::string_view packet = row.cell({"packet id"});
        const bool is_next_packet = packet_ && *packet_ != packet;
        packet_ = packet;
        is_newly_selected_ = is_newly_selected_ || is_next_packet || row.says({"type"}, "enable");
        if (is_one_of(lower_case(row.cell({"type"})), "start stop enable disable")) {
            return;
        }
        if (is_i2c) {
            take_i2c(row, out);
        } else if (is_spi) {
            take_spi(row.cell({"mosi"}), row.cell({"miso"}), row.cell({"name"}), out);
        } else if (result.starts_with("MOSI: ")) {
            take_spi(result.substr(0, result.find("MISO: ")), "", "", out);
        } else if (result.starts_with("Setup ") || result.ends_with("ACK") ||
                   result.ends_with("NAK")) {
            take_i2c_result(result, out);
        } else {
            take_serial(row, out);
        }
    }

    static void take_serial(const CsvRow& row, Records& out) {
        Record record{.channel = std::string(row.cell({"name", "analyzer name"})),
                      .is_one_of_two_ways = true,
                      .line_error = row.line_error()};
        const std::string_view value = row.cell(value_titles);
        if (record.line_error.empty() || hex_byte_in(value)) {
            record.bytes = {byte_in(value)};
        }
        out.push_back(std::move(record));
    }

    /// MISO is no reply: it has a value for every byte, whether or not the module had one to give.
    void take_spi(std::string_view mosi, std::string_view miso, std::string_view analyser,
                  Records& out) {
        const std::string prefix =
            analyser.empty() || analyser == "SPI" ? "" : std::string(analyser) + "-";
        if (!mosi.empty()) {
            out.push_back({.bytes = {byte_in(mosi)},
                           .channel = prefix + "mosi",
                           .is_clocked = true,
                           .is_spi = true,
                           .opens_selection = std::exchange(is_newly_selected_, false)});
        }
        if (!miso.empty()) {
            out.push_back({.bytes = {byte_in(miso)},
                           .channel = prefix + "miso",
                           .rank = Record::Rank::Unlikely,
                           .is_clocked = true});
        }
    }

    void take_i2c(const CsvRow& row, Records& out) {
        if (const std::string_view address = row.cell({"address"}); !address.empty()) {
            i2c_.address(byte_in(address),
                         row.says({"read"}, "true") || row.says({"read/write"}, "read"));
        }
        if (const std::string_view data = row.cell({"data"}); !data.empty()) {
            out.push_back(i2c_.data(byte_in(data)));
            if (row.says({"ack"}, "false") || row.says({"ack/nak"}, "nak")) {
                I2cTraffic::mark_refused(out.back());
            }
        }
    }

    /// "Setup Write to [0x50] + ACK", and then "0x1B + ACK".
    void take_i2c_result(std::string_view result, Records& out) {
        if (result.starts_with("Setup ")) {
            i2c_.address(byte_in(result), contains(result, "Read"));
            return;
        }
        out.push_back(i2c_.data(byte_in(result)));
        if (result.ends_with("+ NAK")) {
            I2cTraffic::mark_refused(out.back());
        }
    }

    std::optional<CsvHeader> header_;
    I2cTraffic i2c_;
    std::optional<std::string> packet_;
    bool is_newly_selected_ = false;
};

bool is_saleae_header(std::string_view line) {
    return CsvHeader::from(line).has_value();
}

}  // namespace

CaptureFormat saleae_format() {
    return {.name = "saleae",
            .has_signature = [](SampleLines lines) { return starts_like(lines, is_saleae_header); },
            .make_parser = make_parser<Saleae>,
            .has_wire_times = true};
}

}  // namespace vfd
