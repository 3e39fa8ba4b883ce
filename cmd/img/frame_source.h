#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "common/stop_signal.h"
#include "vfd/raster/bitmap.h"

namespace vfd::cmd {

struct Frame {
    Bitmap dots;
    std::optional<Duration> delay;
};

/// Makes frames from the input files, one after another. Everything throws InputError.
class FrameSource {
public:
    /// `stop` must outlive it.
    FrameSource(const std::vector<std::string>& paths, StopSignal& stop)
        : paths_(paths.begin(), paths.end()), stop_(&stop) {}
    FrameSource(const FrameSource&) = delete;
    FrameSource& operator=(const FrameSource&) = delete;
    virtual ~FrameSource() = default;

    /// Nothing at the end of the last file. The first call gives a frame or throws.
    virtual std::optional<Frame> read() = 0;

    /// True once read() would not have to wait for a live source, be it for a frame or the end.
    /// Only after a first read(), as are the others.
    virtual bool wait(Duration patience) = 0;

    /// True if there is a frame, not the end, that read() would give without waiting.
    virtual bool has_next_at_hand() = 0;

    /// True if the next frame comes from a pipe or the like, which may never end.
    virtual bool may_be_endless() const { return !input_->is_regular(); }

    const std::string& name() const { return input_->name(); }

protected:
    bool has_more_files() const { return !paths_.empty(); }

    /// Closes the file before it.
    StoppableInput& open_next_file() {
        input_.emplace(paths_.front(), *stop_);
        paths_.pop_front();
        return *input_;
    }

    StopSignal& stop() { return *stop_; }

private:
    std::deque<std::string> paths_;
    StopSignal* stop_;
    std::optional<StoppableInput> input_;
};

}  // namespace vfd::cmd
