#pragma once

#include "img/frame_source.h"
#include "vfd/image/convert/convert.h"
#include "vfd/image/picture_reader.h"

namespace vfd::cmd {

/// The pictures in the input files, as dots.
class PictureFrames final : public FrameSource {
public:
    PictureFrames(const std::vector<std::string>& paths, const ConvertOptions& convert,
                  ArrayOptions arrays, StopSignal& stop);

    std::optional<Frame> read() override;
    bool wait(Duration patience) override;
    bool has_next_at_hand() override;
    bool may_be_endless() const override;

private:
    Converter converter_;
    ArrayOptions arrays_;
    JpegOptions jpeg_;
    std::optional<PictureReader> reader_;
    bool is_animation_;
};

}  // namespace vfd::cmd
