#include "img/chart_frames.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "common/live_playback.h"
#include "vfd/base/strings.h"

namespace vfd::cmd {
namespace {

/// A source that never pauses is still drawn this often.
constexpr int most_lines_a_frame = 4096;

/// More would bury everything else on the terminal.
constexpr int most_lines_named = 10;

std::string_view shortened(std::string_view word) {
    return word.substr(0, 40);
}

}  // namespace

ChartFrames::ChartFrames(const std::vector<std::string>& paths, const ChartOptions& options,
                         const Console& console, StopSignal& stop)
    : FrameSource(paths, stop),
      options_(options),
      console_(&console),
      chart_(options.kind, options.box, options.range, options.align) {}

std::string ChartFrames::place() const {
    return fmt::format("{}:{}", lines_->name(), lines_->number());
}

void ChartFrames::refuse_line(const std::string& cause) {
    if (++bad_lines_ <= most_lines_named) {
        console_->note(fmt::format("{}: {}, so the line is left out", place(), cause));
    } else if (bad_lines_ == most_lines_named + 1) {
        console_->note("further bad lines are left out without a word");
    }
}

void ChartFrames::warn_once(Doubt doubt, const std::string& message) {
    if (doubts_told_.insert(doubt).second) {
        console_->warn(fmt::format("{}: {}", place(), message));
    }
}

void ChartFrames::warn_of_doubts(const NumberLine& line, std::string_view text) {
    const std::size_t count = line.values.size();
    const auto reading = [&] {
        return fmt::format(
            "'{}' is read as {}", shortened(trim(text)),
            count == 1 ? fmt::format("{}", line.values.front()) : fmt::format("{} numbers", count));
    };
    if (line.has_doubtful_comma) {
        warn_once(Doubt::Comma, reading() +
                                    "; part numbers with spaces, write a decimal point, and "
                                    "do not group thousands");
    }
    // 900M and then 1.2G, or an error message that has a number in it.
    if (last_count_ > 0 && line.label != last_label_) {
        warn_once(Doubt::Label,
                  reading() + ", though its words or unit differ from the last line's");
    }
    if (count < last_count_) {
        warn_once(Doubt::Count, fmt::format("{}, where the last line had {}; it is drawn from the "
                                            "first place on",
                                            reading(), last_count_));
    }
    last_label_ = line.label;
    last_count_ = count;
    if (std::cmp_greater(count, chart_.most_values())) {
        warn_once(Doubt::Merging,
                  fmt::format("{} numbers share the box's {} columns; each shows the highest of "
                              "those in it",
                              count, chart_.most_values()));
    }
    const ChartRange range = options_.range;
    const auto outside = std::find_if(line.values.begin(), line.values.end(),
                                      [&](double value) { return !range.contains(value); });
    if (outside != line.values.end()) {
        warn_once(Doubt::Range, fmt::format("{} is outside --range {}:{}, and is drawn at its end",
                                            *outside, range.low, range.high));
    }
}

/// Reads one line, or moves on to the next file.
void ChartFrames::read_line() {
    const auto text = lines_ ? lines_->next() : std::nullopt;
    if (!text) {
        has_ended_ = !has_more_files();
        if (!has_ended_) {
            lines_.reset();
            input_ = &open_next_file();
            lines_.emplace(*input_, LineReader::Invalid::Tolerate);
        }
        return;
    }
    NumberLine line = parse_number_line(*text);
    if (!line.fault.empty()) {
        refuse_line(line.fault);
    } else if (std::ssize(line.values) > chart_.most_values() &&
               options_.kind != ChartKind::ColumnRow) {
        refuse_line(fmt::format("{} numbers are more than the {} that the box has room for",
                                line.values.size(), chart_.most_values()));
    } else if (!line.values.empty()) {
        warn_of_doubts(line, *text);
        next_values_ = std::move(line.values);
    }
}

bool ChartFrames::wait(Duration patience) {
    for (int lines = 0; !next_values_ && !has_ended_; ++lines) {
        const bool has_line =
            !lines_ || lines_->has_next() || (input_->wait(patience) && lines_->has_next());
        if (!has_line || lines == most_lines_a_frame) {
            return false;
        }
        read_line();
    }
    return true;
}

/// While the line is still busy with the last frame, drawing another would only add to the lag.
void ChartFrames::take_lines_until_output_is_ready() {
    constexpr Duration backlog_poll = 2ms;
    constexpr Duration longest_hold = 1s;
    const LivePlayback output(stop());
    const Duration deadline = output.now() + longest_hold;
    for (int lines = 1; !has_ended_;) {
        const bool is_behind = has_drawn_ && output.now() < deadline && output.has_backlog();
        const bool has_line = wait(is_behind ? backlog_poll : Duration::zero()) && next_values_;
        if (has_line) {
            chart_.update(*std::exchange(next_values_, std::nullopt));
            ++lines;
        }
        if (!is_behind && (!has_line || lines >= most_lines_a_frame)) {
            return;
        }
    }
}

std::optional<Frame> ChartFrames::read() {
    while (!next_values_ && !has_ended_) {
        read_line();
    }
    if (!next_values_ && !has_drawn_) {
        throw InputError(fmt::format("{}: it has no line of numbers to chart", name()),
                         "write a line such as 42, 42.5% or 10 20 30 for each update");
    }
    if (!next_values_) {
        return std::nullopt;
    }
    chart_.update(*std::exchange(next_values_, std::nullopt));
    if (!options_.frame_for_each_line) {
        take_lines_until_output_is_ready();
    }
    has_drawn_ = true;
    return Frame{options_.invert ? chart_.draw().inverted() : chart_.draw()};
}

}  // namespace vfd::cmd
