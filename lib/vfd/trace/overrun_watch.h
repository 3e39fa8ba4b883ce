#pragma once

#include <memory>

#include "vfd/emulator/virtual_module.h"
#include "vfd/trace/sink.h"

namespace vfd {

/// Plays timed bytes into a virtual module, to see which of them meet a full receive buffer.
class OverrunWatch {
public:
    /// `baud` spaces out bytes that were written together. Without it, each has its own time.
    OverrunWatch(const Model& model, bool packets, std::optional<int> baud);

    void sent(Byte byte, std::uint64_t offset, Duration time);

    /// Describes the bytes that were lost since the last call, if any were.
    std::optional<Remark> take_overrun();

private:
    std::unique_ptr<VirtualModule> module_;
    int buffer_size_;
    std::optional<int> baud_;
    Duration line_free_{};  ///< In the capture's time.
    Duration skipped_{};    ///< How far the module's clock is behind the capture's.
    std::uint64_t reported_ = 0;
    std::optional<std::uint64_t> first_lost_;
};

}  // namespace vfd
