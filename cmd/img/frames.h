#pragma once

#include <deque>
#include <memory>

#include "common/stop_signal.h"
#include "vfd/image/convert.h"
#include "vfd/image/picture_reader.h"

namespace vfd::cmd {

struct Frame {
    Bitmap dots;
    std::optional<Duration> delay;
};

/// The frames of all the input files, as dots. Everything throws InputError.
class Frames {
public:
    /// Reads ahead as far as the input is at hand, so that a bad file is refused before any
    /// output. It goes through the frames `passes` times, or for ever if that is 0.
    Frames(std::vector<std::string> paths, const ConvertOptions& options, int passes,
           StopSignal& stop);

    std::optional<Frame> next();

    /// True if next() would give a frame without waiting for a live source.
    bool has_next_at_hand();

private:
    struct Stored {
        Bytes rows;
        std::optional<Duration> delay;
    };

    bool read_one();
    bool source_is_at_hand();

    std::deque<std::string> paths_;
    Converter converter_;
    Size size_;
    int passes_left_;
    StopSignal* stop_;
    std::optional<StoppableInput> input_;
    std::optional<PictureReader> reader_;
    bool is_animation_;
    std::deque<Stored> stored_;
    std::size_t next_ = 0;
};

}  // namespace vfd::cmd
