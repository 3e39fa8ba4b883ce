#pragma once

#include "img/chart_frames.h"
#include "options/command_line.h"
#include "options/filter_options.h"
#include "vfd/image/c_array/array_picture.h"
#include "vfd/image/convert/convert.h"

namespace vfd::cmd {

/// The options that only vfd-img has.
class ImgOptions {
public:
    explicit ImgOptions(CommandLine& line);

    /// After parsing. Throws UsageError for options that do not go together.
    void check() const;

    ConvertOptions for_pictures(const Model& model, Size box, const FilterOptions& filter) const;
    const ArrayOptions& for_arrays() const { return arrays_; }

    /// Nothing without --chart.
    std::optional<ChartOptions> for_chart(Size box, const FilterOptions& filter) const;

    bool plays() const { return play_ || loop_ || fps_ || count_; }

    /// How many times to go through the frames, or 0 for ever.
    int passes() const { return count_.value_or(loop_ ? 0 : 1); }

    Duration duration_of(const Frame& frame) const;

private:
    void add_picture_options(CommandLine& line);
    void add_array_options(CommandLine& line);
    void add_chart_options(CommandLine& line);
    void add_play_options(CommandLine& line);

    ConvertOptions convert_;
    bool has_threshold_ = false;
    bool true_aspect_ = false;
    bool no_hold_ = false;
    ArrayOptions arrays_;
    std::optional<ChartKind> chart_;
    ChartRange range_;
    bool play_ = false;
    bool loop_ = false;
    std::optional<double> fps_;
    std::optional<int> count_;
};

}  // namespace vfd::cmd
