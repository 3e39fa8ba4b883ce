#pragma once

#include <set>

#include "common/console.h"
#include "img/frame_source.h"
#include "vfd/base/line_reader.h"
#include "vfd/chart/chart.h"
#include "vfd/chart/numbers.h"

namespace vfd::cmd {

struct ChartOptions {
    ChartKind kind = ChartKind::Bar;
    Size box;
    ChartRange range;
    Align align = Align::Centre;
    bool invert = false;
    /// False to draw lines that come together as one frame, which saves their bytes.
    bool frame_for_each_line = false;
};

/// A chart of the lines of numbers in the input files. A bad line is named and passed over, since
/// one hiccup of a sensor should not end a display that runs for days.
class ChartFrames final : public FrameSource {
public:
    /// `console` must outlive it.
    ChartFrames(const std::vector<std::string>& paths, const ChartOptions& options,
                const Console& console, StopSignal& stop);

    std::optional<Frame> read() override;
    bool wait(Duration patience) override;
    bool has_next_at_hand() override { return wait(Duration::zero()) && next_values_.has_value(); }

    bool met_bad_lines() const { return bad_lines_ > 0; }

private:
    enum class Doubt { Comma, Label, Count, Merging, Range };

    void read_line();
    void take_lines_until_output_is_ready();
    void refuse_line(const std::string& cause);
    void warn_once(Doubt doubt, const std::string& message);
    void warn_of_doubts(const NumberLine& line, std::string_view text);
    std::string place() const;

    ChartOptions options_;
    const Console* console_;
    Chart chart_;
    StoppableInput* input_ = nullptr;
    std::optional<LineReader> lines_;
    std::optional<std::vector<double>> next_values_;
    bool has_ended_ = false;
    bool has_drawn_ = false;
    long long bad_lines_ = 0;
    std::string last_label_;
    std::size_t last_count_ = 0;
    std::set<Doubt> doubts_told_;
};

}  // namespace vfd::cmd
