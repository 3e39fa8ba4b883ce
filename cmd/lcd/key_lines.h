#pragma once

#include "vfd/base/line_reader.h"

namespace vfd::cmd {

/// The keys that `vfd-send --listen` prints, as they come on standard input.
class KeyLines {
public:
    KeyLines();

    /// The display's codes for the keys that have come. It does not wait.
    Bytes take();

private:
    InputFile input_{"-"};
    LineReader lines_{input_, LineReader::Invalid::Tolerate};
    bool has_ended_;
};

}  // namespace vfd::cmd
